#pragma once

#include "apps/cli/console.h"
#include "lp/support/stop_token.h"

namespace billhook::cli {

// From this call on, SIGINT and SIGTERM raise the returned token instead of ending the process.
// Another signal, a second or more after the first, does end it. The token is also raised once
// the run has nowhere left to put its result.
StopToken& stop_on_interrupt(Console& console);

}  // namespace billhook::cli
