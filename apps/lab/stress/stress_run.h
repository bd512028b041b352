#pragma once

#include <functional>
#include <string>
#include <vector>

#include "apps/lab/stress/stress_result.h"

namespace billhook::lab {

// Solves the LPs of one search under each of several rule sets. They wait in a batch, whose trials
// run in parallel and are counted in order; so all but the seconds is the same for any number of
// threads.
class StressRun {
 public:
  struct Hooks {
    // How many threads the next batch may use.
    std::function<int()> free_threads;
    // After each batch, with the LPs so far.
    std::function<void(std::int64_t)> on_progress;
  };

  // `seed` takes the place of that of the blank report's rule sets.
  StressRun(StressReport blank, std::string model, std::int64_t seed, bool keeps_records,
            const StopToken& stop, Hooks hooks);

  void add(NodeLp lp);
  void flush();

  [[nodiscard]] StressReport& report() { return report_; }

 private:
  void count(const NodeLp& lp, std::span<const Trial> trials);

  StressReport report_;
  std::int64_t seed_;
  bool keeps_records_;
  const StopToken& stop_;
  Hooks hooks_;
  std::vector<NodeLp> batch_;
  Work batch_size_ = 0;
};

}  // namespace billhook::lab
