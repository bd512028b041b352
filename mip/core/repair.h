#pragma once

#include <vector>

#include "lp/model/settings.h"
#include "mip/model/solve_context.h"

namespace billhook::mip {

enum class Completion {
  any,
  // The last word on these integers: where doubles leave a doubt, rationals settle it.
  best,
  // Rationals, doubt or none. Then the point misses a row only by the rounding of its values.
  exact,
};

// Keeps the integers of a point of the given problem, which are whole, and lets an LP choose
// the continuous columns. After `optimal` the point is feasible.
lp::Status repair(const SolveContext& context, Completion completion, std::vector<double>& values,
                  Work& work);

}  // namespace billhook::mip
