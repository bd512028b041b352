#pragma once

#include <optional>
#include <vector>

#include "lp/support/stop_token.h"
#include "mip/model/observer.h"
#include "mip/model/options.h"
#include "mip/model/problem.h"
#include "mip/model/result.h"
#include "mip/search/hints.h"

namespace billhook::mip {

// Solves an LP or a MIP. The time limit counts from this call.
Result solve(const Problem& problem, const Options& options, const StopToken& stop,
             Observer& observer, const Hints& hints = {});

// The same, unobserved and with no way to interrupt it.
Result solve(const Problem& problem, const Options& options = {}, const Hints& hints = {});

}  // namespace billhook::mip
