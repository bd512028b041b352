#pragma once

#include "lp/state/simplex_state.h"

namespace billhook::lp {

inline constexpr double least_primal_pivot = 1e-9;

struct Approach {
  // The distance to the bound ahead, which may be infinite, and the speed towards it.
  double room = infinity;
  double rate = 0.0;
  bool at_lower = false;
};

// Of a basic variable that moves by `change` for each unit of the step.
inline Approach approach_of(const SimplexState& state, Index position, double change) {
  const Index variable = state.iterate.basic_variable[position];
  const double above_lower = state.iterate.basic_value[position] - state.problem.lower[variable];
  const double below_upper = state.problem.upper[variable] - state.iterate.basic_value[position];
  const bool falls = change < 0.0;
  const double ahead = falls ? above_lower : below_upper;
  const double behind = falls ? below_upper : above_lower;
  if (behind < -state.primal_tolerance) return {-behind, std::abs(change), !falls};
  if (ahead < -state.primal_tolerance) return {infinity, std::abs(change), falls};
  return {ahead, std::abs(change), falls};
}

// The basic variable that ends a step of the primal method.
struct Blocker {
  // no_index when none does.
  Index position = no_index;
  bool at_lower = false;
  // Slightly negative when the variable was already just beyond its bound.
  double step = infinity;
};

// Harris's test: the largest pivot among the variables that block within the tolerance. Bland's
// rule takes the lowest index instead. An infeasible variable blocks where it becomes feasible.
// The entering variable, whose B⁻¹a is `column`, moves in `direction`, which is ±1.
Blocker find_blocker(const SimplexState& state, const ScatteredVector& column, double direction,
                     double least_pivot, bool bland);

}  // namespace billhook::lp
