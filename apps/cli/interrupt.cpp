#include "apps/cli/interrupt.h"

#include "lp/system/signals.h"

namespace billhook::cli {
namespace {

// A signal handler can reach nothing but static storage.
StopToken interrupt_token;

void request_interrupt() { interrupt_token.request(StopReason::interrupted); }

}  // namespace

StopToken& stop_on_interrupt(Console& console) {
  console.when_unheard(request_interrupt);
  system::on_termination_signal(request_interrupt);
  return interrupt_token;
}

}  // namespace billhook::cli
