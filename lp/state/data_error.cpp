#include "lp/state/data_error.h"

#include <algorithm>
#include <cmath>

#include "lp/support/lanes.h"
#include "lp/support/rounding.h"

namespace billhook::lp {

namespace {

BILLHOOK_VECTORIZED
double greatest_size(std::span<const double> values) {
  return lanes::maximum(size_of(values),
                        [=](auto at) { return lanes::absolute(at(values.data())); });
}

BILLHOOK_VECTORIZED
double sum_of_sizes(std::span<const double> values) {
  return lanes::sum(size_of(values), [=](auto at) { return lanes::absolute(at(values.data())); });
}

}  // namespace

double dual_noise_floor(const ScaledProblem& problem) {
  return std::max(least_scaled_tolerance, expected_rounding * problem.largest_cost);
}

double reduced_cost_noise(std::span<const double> duals) {
  return expected_rounding * std::max(100.0, 10.0 * greatest_size(duals));
}

double row_error(const ScaledProblem& problem, Index row, std::span<const double> values) {
  double size = 0.0;
  for (const auto& [variable, value] : problem.rows[row])
    size += std::abs(value * values[variable]);
  return term_error * size;
}

double combination_error(SimplexState& state, std::span<const double> multipliers,
                         std::span<const double> values) {
  double error = 0.0;
  for (Index row = 0; row < size_of(multipliers); ++row) {
    if (multipliers[row] == 0.0) continue;
    error += std::abs(multipliers[row]) * row_error(state.problem, row, values);
    state.charge(state.problem.rows.length(row));
  }
  return error;
}

double objective_error(SimplexState& state, std::span<const double> duals,
                       std::span<const double> values, double objective) {
  const ScaledProblem& problem = state.problem;
  const double negligible = negligible_objective_error(problem, objective);
  // On a well-scaled problem this crude estimate settles it.
  const double weight = sum_of_sizes(duals) * problem.largest_row_norm + problem.cost_norm;
  if (term_error * weight * greatest_size(values) <= negligible) return 0.0;

  double error = combination_error(state, duals, values);
  for (Index column = 0; column < problem.column_count(); ++column) {
    error += term_error * std::abs(problem.true_cost()[column] * values[column]);
  }
  return error <= negligible ? 0.0 : error;
}

double plausible_move(std::span<const double> values) {
  constexpr double reach = 1e3;
  return reach * std::max(1.0, greatest_size(values));
}

double negligible_objective_error(const ScaledProblem& problem, double objective) {
  constexpr double negligible_share = 1e-9;
  const double whole = std::abs(objective + problem.offset * problem.cost_scale);
  return negligible_share * std::max(whole, problem.objective_unit * problem.cost_scale);
}

}  // namespace billhook::lp
