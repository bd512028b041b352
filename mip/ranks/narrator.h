#pragma once

#include <functional>
#include <utility>

#include "mip/ranks/messages.h"

namespace billhook::mip::ranks {

// Turns what one search reports into remarks, which another thread then tells to the real observer.
// Solutions are left out, as the coordinator announces those of all searchers.
class Narrator final : public Observer {
 public:
  explicit Narrator(std::function<void(Message)> send) : send_(std::move(send)) {}

  bool is_silent = true;

  void on_presolved(const Problem& reduced) override;
  void on_method(std::string_view remark) override;
  void on_progress(const Progress& progress) override;
  void on_milestone(const Progress& progress, std::string_view step) override;
  void on_stall(const lp::StallEvent& event) override;

 private:
  std::function<void(Message)> send_;
  Stopwatch since_progress_;
};

}  // namespace billhook::mip::ranks
