#include "lp/state/optimality_check.h"

#include <algorithm>

#include "lp/sparse/dense_lines.h"
#include "lp/state/data_error.h"
#include "lp/support/lanes.h"

namespace billhook::lp {
namespace {

// Gives the largest size of a scaled value.
BILLHOOK_VECTORIZED
double unscale(std::span<const double> scaled, const double* scale, double* unscaled) {
  return lanes::maximum(size_of(scaled), [=](auto at) {
    at.store(unscaled, at(scaled.data()) * at(scale));
    return lanes::absolute(at(scaled.data()));
  });
}

// How far a nonbasic variable can move. The bounds of its columns limit a row that has only one
// side.
double range_of(const SimplexState& state, Index variable) {
  const ScaledProblem& problem = state.problem;
  const double own = problem.upper[variable] - problem.lower[variable];
  if (is_finite(own) || variable < problem.column_count()) return own;
  const double direction = state.iterate.reduced_cost[variable] < 0.0 ? 1.0 : -1.0;
  double range = -direction * state.nonbasic_value(variable);
  for (const auto& [column, value] : problem.rows[variable - problem.column_count()]) {
    if (column == variable) continue;
    range += direction * value * (direction * value > 0.0 ? problem.upper : problem.lower)[column];
  }
  return std::max(range, 0.0);
}

}  // namespace

OptimalityCheck::Errors OptimalityCheck::measure(SimplexState& state, const Settings& settings) {
  const ScaledProblem& problem = state.problem;
  const Iterate& iterate = state.iterate;
  Errors errors;
  errors.residual = measure_residual(state) / settings.feasibility_tolerance;

  const double dual_floor = dual_noise_floor(problem);
  const auto allowed_dual_error = [&](Index variable) {
    const double share = std::min(1.0, problem.scale[variable] * problem.cost_scale);
    return std::max(settings.optimality_tolerance * share, dual_floor);
  };
  for (Index position = 0; position < problem.row_count(); ++position) {
    const Index variable = iterate.basic_variable[position];
    const double value = iterate.basic_value[position];
    const double excess =
        std::max(problem.lower[variable] - value, value - problem.upper[variable]);
    if (excess > least_scaled_tolerance) {
      const double allowed =
          settings.feasibility_tolerance / std::max(1.0, problem.scale[variable]);
      errors.primal = std::max(errors.primal, excess / std::max(allowed, least_scaled_tolerance));
    }
    const double reduced_cost = std::abs(iterate.reduced_cost[variable]);
    if (reduced_cost > dual_floor) {
      const double allowed = std::max(settings.optimality_tolerance, 100.0 * dual_floor);
      errors.residual = std::max(errors.residual, reduced_cost / allowed);
    }
  }
  const std::span<const double> duals =
      std::span(iterate.reduced_cost).subspan(problem.column_count());
  errors.objective = objective_error(state, duals, state.values(), iterate.objective);
  // Values that were updated from large ones keep those ones' rounding errors. A residual that
  // no row minds may then still move the objective, by its dual.
  const double drift = std::abs(dense_dot(duals, residuals_.data()));
  if (drift > negligible_objective_error(problem, iterate.objective)) {
    errors.has_drifted = drift > errors.objective;
    errors.objective += drift;
  }
  const double dual_infeasibility = state.greatest_dual_infeasibility();
  if (dual_infeasibility > dual_floor) {
    iterate.movable.for_each([&](Index variable) {
      const double excess = state.dual_infeasibility(variable);
      if (excess > dual_floor) {
        errors.dual = std::max(errors.dual, excess / allowed_dual_error(variable));
      }
    });
  }
  if (dual_infeasibility > 0.0) add_forgone_gain(state, errors);
  if (!is_finite(iterate.objective)) errors.residual = infinity;
  state.charge(problem.variable_count() + 4 * Work{problem.row_count()});
  return errors;
}

void OptimalityCheck::add_forgone_gain(const SimplexState& state, Errors& errors) {
  const ScaledProblem& problem = state.problem;
  const double reach = plausible_move(state.values());
  const double noise =
      reduced_cost_noise(std::span(state.iterate.reduced_cost).subspan(problem.column_count()));
  const double negligible = negligible_objective_error(problem, state.iterate.objective);
  double total = 0.0;
  Entry worst{no_index, 0.0};
  double least_endless = infinity;
  state.iterate.movable.for_each([&](Index variable) {
    const double excess = state.dual_infeasibility(variable);
    if (excess <= 0.0) return;
    const double range = range_of(state, variable);
    // More than noise may pay over any distance, and only the primal method can tell how far.
    if (!is_finite(range) && excess > noise) least_endless = std::min(least_endless, excess);
    const double gain = excess * (is_finite(range) ? range : reach);
    total += gain;
    if (gain > worst.value) worst = {variable, gain};
  });
  double revealed = least_endless;
  if (total > negligible) {
    errors.objective += total;
    revealed = std::min(revealed, state.dual_infeasibility(worst.index));
  }
  if (revealed < infinity) errors.revealing_tolerance = 0.5 * revealed;
}

// The largest unscaled residual of a row, beyond what rounding explains.
double OptimalityCheck::measure_residual(SimplexState& state) {
  const ScaledProblem& problem = state.problem;
  const std::span<const double> scaled = state.values();
  values_.resize(scaled.size());
  const double largest = unscale(scaled, problem.scale.data(), values_.data());
  compute_residuals(state, scaled);
  double worst = 0.0;
  for (Index row = 0; row < problem.row_count(); ++row) {
    const double residual = std::abs(residuals_[row]) - expected_rounding * largest;
    worst = std::max(worst, residual * problem.scale[problem.logical(row)]);
  }
  return worst;
}

// By column where that skips most of the matrix, as it does when most columns are at zero.
void OptimalityCheck::compute_residuals(SimplexState& state, std::span<const double> scaled) {
  const ScaledProblem& problem = state.problem;
  residuals_.assign(problem.row_count(), 0.0);
  const Work row_work = state.row_combiner.total_work();
  if (row_work < 2 * column_work_) {
    state.row_combiner.multiply(problem.rows, scaled, residuals_);
    state.charge(row_work);
    return;
  }
  column_work_ = problem.variable_count();
  for (Index variable = 0; variable < problem.variable_count(); ++variable) {
    const double value = scaled[variable];
    if (value == 0.0) continue;
    for (const auto [row, coefficient] : problem.columns[variable])
      residuals_[row] += coefficient * value;
    column_work_ += 6 + problem.columns.length(variable);
  }
  state.charge(column_work_);
}

}  // namespace billhook::lp
