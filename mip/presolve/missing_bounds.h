#pragma once

#include "lp/support/stop_token.h"
#include "mip/model/problem.h"

namespace billhook::mip {

// Replaces bounds larger than `large` in size by those that every solution keeps to, as far as
// propagation finds them. It tries both values of each binary on which a bound is conditional.
void derive_missing_bounds(Problem& problem, double large, double tolerance, const StopToken& stop);

}  // namespace billhook::mip
