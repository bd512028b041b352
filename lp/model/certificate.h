#pragma once

#include <span>

#include "lp/model/basis.h"
#include "lp/model/problem.h"

// Checks of an answer against the problem as it was given. They share no code with the simplex.
namespace billhook::lp {

struct OptimalityErrors {
  // The worst violation of a bound or side, relative to its size if that is above 1.
  double primal = 0.0;
  // The worst dual or reduced cost with a sign that its variable's place does not allow, relative
  // to the terms that form it if they are above 1.
  double dual = 0.0;
  // Between the primal and the dual objective, relative to the objective if that is above 1.
  double gap = 0.0;

  [[nodiscard]] bool within(double tolerance) const {
    return primal <= tolerance && dual <= tolerance && gap <= tolerance;
  }
};

// Reduced costs are computed from the duals; those of the solution are only compared with them.
OptimalityErrors measure_optimality(const Problem& problem, const Solution& solution);

// How far below the objective of an optimum the true one may lie: by the rounding of the data, and
// by the reduced costs that the tolerance lets pass, over their columns' ranges.
double objective_uncertainty(const Problem& problem, std::span<const double> values,
                             std::span<const double> duals);

// Some dual or reduced cost that is more than rounding heads for an infinite bound. However small
// it is, it may be worth anything.
bool may_gain_without_end(const Problem& problem, std::span<const double> duals);

// Some column or row has no value within its own bounds.
bool has_crossed_bounds(const Problem& problem);

// The rows, added up with these multipliers, cannot hold within the column bounds, by more than
// their rounding.
bool is_farkas_proof(const Problem& problem, std::span<const double> multipliers);

// Along this direction the objective falls, and no bound or side is ever reached.
bool is_improving_ray(const Problem& problem, std::span<const double> direction);

}  // namespace billhook::lp
