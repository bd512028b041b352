#pragma once

#include "mip/model/observer.h"
#include "mip/model/result.h"
#include "mip/model/solve_context.h"

namespace billhook::mip {

// Goes on to a definite status, after a search has found that the LP relaxation is unbounded. The
// problem's only logical constraints are conditional bounds.
Result settle_unbounded_relaxation(const SolveContext& context, Observer& observer, Result first);

}  // namespace billhook::mip
