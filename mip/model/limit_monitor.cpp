#include "mip/model/limit_monitor.h"

#include <condition_variable>
#include <mutex>

#include "lp/system/memory.h"
#include "mip/model/statistics.h"

namespace billhook::mip {
namespace {

constexpr std::chrono::milliseconds polling_interval(5);

}  // namespace

LimitMonitor::LimitMonitor(StopToken& stop, double seconds, double mebibytes) {
  if (!is_finite(seconds) && !is_finite(mebibytes)) return;
  const auto check = [&stop, seconds, mebibytes, clock = Stopwatch()] {
    if (clock.seconds() >= seconds) stop.request(StopReason::time_limit);
    if (is_finite(mebibytes) && system::resident_mebibytes() > mebibytes) {
      stop.request(StopReason::memory_limit);
    }
  };
  check();
  thread_ = std::jthread([check](const std::stop_token& finished) {
    std::mutex mutex;
    std::condition_variable_any wakeup;
    std::unique_lock lock(mutex);
    while (!finished.stop_requested()) {
      wakeup.wait_for(lock, finished, polling_interval, [] { return false; });
      check();
    }
  });
}

}  // namespace billhook::mip
