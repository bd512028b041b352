#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>

#include "lp/support/stop_token.h"

namespace billhook::python {

// Runs a solve on a thread of its own, while Python's thread waits without the GIL. That thread
// wakes for two things: to run the callbacks, which so see their caller's context, and to let
// Python handle signals, whatever the engine is busy with.
class CallingThread {
 public:
  // A signal handler that raises, as that of Ctrl-C does, stops the solve through `stop`.
  template <typename Solve>
  auto solve(const Solve& solve, StopToken& stop) {
    std::optional<decltype(solve())> result;
    run([&] { result.emplace(solve()); }, stop);
    return std::move(*result);  // NOLINT(bugprone-unchecked-optional-access): or `run` has thrown.
  }

  // For the solve's threads, one at a time. Returns, or throws, once `callback` has.
  void call(const std::function<void()>& callback);

 private:
  void run(const std::function<void()>& solve, StopToken& stop);

  std::mutex mutex_;
  std::condition_variable changed_;
  const std::function<void()>* waiting_callback_ = nullptr;
  std::exception_ptr callback_failure_;
  bool is_done_ = false;
};

}  // namespace billhook::python
