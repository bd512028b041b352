#include "apps/python/extension/calling_thread.h"

#include <nanobind/nanobind.h>

#include <thread>
#include <utility>

namespace billhook::python {
namespace {

constexpr std::chrono::milliseconds signal_interval(20);

template <typename Action>
std::exception_ptr failure_of(const Action& action) {
  try {
    action();
    return nullptr;
  } catch (...) {
    return std::current_exception();
  }
}

}  // namespace

void CallingThread::run(const std::function<void()>& solve, StopToken& stop) {
  std::exception_ptr failure;
  std::jthread engine([&] {
    failure = failure_of(solve);
    const std::lock_guard lock(mutex_);
    is_done_ = true;
    changed_.notify_all();
  });

  std::exception_ptr interruption;
  while (true) {
    const std::function<void()>* callback = nullptr;
    {
      const nanobind::gil_scoped_release released;
      std::unique_lock lock(mutex_);
      changed_.wait_for(lock, signal_interval, [&] { return is_done_ || waiting_callback_; });
      if (is_done_) break;
      callback = waiting_callback_;
    }
    if (!interruption && PyErr_CheckSignals() != 0) {
      interruption = std::make_exception_ptr(nanobind::python_error());
      stop.request(StopReason::interrupted);
    }
    if (callback != nullptr) {
      callback_failure_ = failure_of(*callback);
      const std::lock_guard lock(mutex_);
      waiting_callback_ = nullptr;
      changed_.notify_all();
    }
  }
  if (interruption) {
    // The request may have come too late for this solve, and is not meant for the next.
    stop.reset();
    std::rethrow_exception(interruption);
  }
  if (failure) std::rethrow_exception(failure);
}

void CallingThread::call(const std::function<void()>& callback) {
  std::unique_lock lock(mutex_);
  waiting_callback_ = &callback;
  changed_.notify_all();
  changed_.wait(lock, [&] { return waiting_callback_ == nullptr; });
  if (callback_failure_) std::rethrow_exception(std::exchange(callback_failure_, nullptr));
}

}  // namespace billhook::python
