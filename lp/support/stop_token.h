#pragma once

#include <atomic>

namespace billhook {

enum class StopReason { none, time_limit, memory_limit, solution_limit, interrupted };

// The flag that every long loop polls. Any thread, or a signal handler, may raise it.
class StopToken {
 public:
  StopToken() = default;
  // A token that also stops when `parent` does, to call off one task without ending the solve.
  explicit StopToken(const StopToken* parent) : parent_(parent) {}

  // The first reason given is kept.
  void request(StopReason reason) {
    StopReason expected = StopReason::none;
    reason_.compare_exchange_strong(expected, reason);
  }

  // Lowers this token for another solve; its parent stays as it is.
  void reset() { reason_ = StopReason::none; }

  [[nodiscard]] StopReason reason() const {
    for (const StopToken* token = this; token != nullptr; token = token->parent_) {
      const StopReason reason = token->reason_.load(std::memory_order_relaxed);
      if (reason != StopReason::none) return reason;
    }
    return StopReason::none;
  }

  [[nodiscard]] bool requested() const { return reason() != StopReason::none; }

 private:
  const StopToken* parent_ = nullptr;
  std::atomic<StopReason> reason_ = StopReason::none;
};

}  // namespace billhook
