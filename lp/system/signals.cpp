#include "lp/system/signals.h"

#include <atomic>
#include <csignal>
#include <cstdint>
#include <ctime>

namespace billhook::system {
namespace {

// Tools such as timeout(1) deliver one request twice, to the process and to its group.
constexpr std::int64_t same_request_milliseconds = 1000;

// A signal handler can reach nothing but static storage.
std::atomic<void (*)()> stop_request = nullptr;
std::atomic<std::int64_t> first_signal_milliseconds = 0;

void handle_termination(int signal_number) {
  timespec clock = {};
  clock_gettime(CLOCK_MONOTONIC, &clock);
  const std::int64_t now = clock.tv_sec * 1000 + clock.tv_nsec / 1'000'000;
  std::int64_t first = 0;
  if (first_signal_milliseconds.compare_exchange_strong(first, now)) {
    stop_request.load()();
  } else if (now - first >= same_request_milliseconds) {
    std::signal(signal_number, SIG_DFL);
    std::raise(signal_number);
  }
}

}  // namespace

void on_termination_signal(void (*request_stop)()) {
  stop_request = request_stop;
  struct sigaction action = {};
  action.sa_handler = handle_termination;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

void ignore_signals_of_failed_writes() {
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGPIPE, SIG_IGN);
}

}  // namespace billhook::system
