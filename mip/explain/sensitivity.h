#pragma once

#include "mip/model/result.h"
#include "mip/model/solve_context.h"

namespace billhook::mip {

// Gives a result that has a solution its duals, reduced costs and ranges. For a MIP they are those
// of the LP in which the solution's integers, and its choices in logical constraints, are fixed.
// Nothing is added if that LP cannot be solved.
void add_sensitivity(const SolveContext& context, Result& result);

}  // namespace billhook::mip
