#pragma once

#include <span>

#include "lp/state/simplex_state.h"

// A problem's numbers are rounded decimals, so a point that satisfies the rows as they were written
// may miss them in doubles, by an amount that grows with their terms. Every verdict has to allow
// for that. All that follows is scaled, and takes the terms at the point `values`.

namespace billhook::lp {

// No tolerance of the scaled problem goes below this.
inline constexpr double least_scaled_tolerance = 1e-11;
// The rounding error to expect in a computed value, relative to the largest involved.
inline constexpr double expected_rounding = 1e-14;

// Rounding alone may give a reduced cost this size.
double dual_noise_floor(const ScaledProblem& problem);
// The same at one basis, whose duals may be far smaller than the largest cost.
double reduced_cost_noise(std::span<const double> duals);

double row_error(const ScaledProblem& problem, Index row, std::span<const double> values);

// Of the rows' sum with these multipliers, which are by row.
double combination_error(SimplexState& state, std::span<const double> multipliers,
                         std::span<const double> values);

// Of the bound on the objective that these duals give; 0 if it is negligible beside `objective`.
double objective_error(SimplexState& state, std::span<const double> duals,
                       std::span<const double> values, double objective);

// What stands in for an infinite range, where a reduced cost that may be noise has to be judged.
double plausible_move(std::span<const double> values);

// An error of the objective up to this, relative to its size, is not accounted for.
double negligible_objective_error(const ScaledProblem& problem, double objective);

}  // namespace billhook::lp
