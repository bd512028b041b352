#include "apps/cli/interrupt.h"

#include <csignal>
#include <cstdint>
#include <ctime>

namespace billhook::cli {
namespace {

// Tools such as timeout(1) deliver one request twice, to the process and to its group.
constexpr std::int64_t same_request_milliseconds = 1000;

// A signal handler can reach nothing but static storage.
StopToken interrupt_token;
std::atomic<std::int64_t> first_signal_milliseconds = 0;

void on_interrupt(int signal_number) {
  timespec clock = {};
  clock_gettime(CLOCK_MONOTONIC, &clock);
  const std::int64_t now = clock.tv_sec * 1000 + clock.tv_nsec / 1'000'000;
  std::int64_t first = 0;
  if (first_signal_milliseconds.compare_exchange_strong(first, now)) {
    interrupt_token.request(StopReason::interrupted);
  } else if (now - first >= same_request_milliseconds) {
    std::signal(signal_number, SIG_DFL);
    std::raise(signal_number);
  }
}

}  // namespace

StopToken& stop_on_interrupt(Console& console) {
  console.when_unheard([] { interrupt_token.request(StopReason::interrupted); });
  struct sigaction action = {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  return interrupt_token;
}

}  // namespace billhook::cli
