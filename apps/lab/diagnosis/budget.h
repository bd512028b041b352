#pragma once

#include <algorithm>

#include "mip/model/limit_monitor.h"
#include "mip/model/statistics.h"

namespace billhook::lab::diagnosis {

// The time and the work that a whole diagnosis may take.
class Budget {
 public:
  Budget(double seconds, Work work, const StopToken& stop)
      : seconds_(seconds), work_(work), stop_(stop) {}

  // Both give a share of the whole, or all that is left if that is less.
  [[nodiscard]] double seconds(double share) const {
    return std::min(share * seconds_, seconds_ - clock_.seconds());
  }
  [[nodiscard]] Work work(double share) const {
    if (work_ >= unlimited) return unlimited;
    return std::min(static_cast<Work>(share * static_cast<double>(work_)), work_ - spent_);
  }
  [[nodiscard]] bool has_left(double share) const {
    return seconds(1.0) >= share * seconds_ &&
           static_cast<double>(work(1.0)) >= share * static_cast<double>(work_);
  }
  [[nodiscard]] bool is_spent() const {
    return stop_.requested() || clock_.seconds() >= seconds_ || spent_ >= work_;
  }
  [[nodiscard]] const StopToken& stop() const { return stop_; }
  void charge(Work work) { spent_ += work; }

 private:
  mip::Stopwatch clock_;
  double seconds_;
  Work work_;
  Work spent_ = 0;
  const StopToken& stop_;
};

// One experiment's share of the budget. Its token is raised when its time is up.
class Allowance {
 public:
  Allowance(Budget& budget, double share)
      : budget_(budget),
        work_(budget.work(share)),
        stop_(&budget.stop()),
        monitor_(stop_, budget.seconds(share), infinity) {}

  [[nodiscard]] const StopToken& stop() const { return stop_; }
  [[nodiscard]] Work work_left() const { return std::max<Work>(work_, 0); }
  [[nodiscard]] bool is_spent() const { return work_ <= 0 || stop_.requested(); }
  void charge(Work work) {
    if (work_ < unlimited) work_ -= work;
    budget_.charge(work);
  }

 private:
  Budget& budget_;
  Work work_;
  StopToken stop_;
  mip::LimitMonitor monitor_;
};

}  // namespace billhook::lab::diagnosis
