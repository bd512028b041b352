#pragma once

#include "lp/state/run_context.h"

// Perturbation gives a degenerate pivot a tiny step. These say whether the step would be zero in
// the problem as it was given. They serve the counts alone: they steer nothing and charge no work.
// Both are for the pivot in `vectors`, before its exchange.
namespace billhook::lp {

// Whether the entering variable's reduced cost is zero under the true costs.
bool has_zero_dual_step(const SimplexState& state, const PivotVectors& vectors, Index entering);

// Whether the leaving variable, which has this value before the step, sits on the bound ahead of it
// under the true bounds.
bool has_zero_primal_step(const SimplexState& state, const PivotVectors& vectors, Index leaving,
                          double value, bool at_lower);

}  // namespace billhook::lp
