// Computing what a basis implies: its factors, values, reduced costs and objective.

#include "lp/state/simplex_state.h"

#include <algorithm>
#include <cassert>

#include "lp/support/compensated_sum.h"
#include "lp/support/lanes.h"

namespace billhook::lp {
namespace {

BILLHOOK_VECTORIZED
void choose_bounds(std::span<double> values, const double* direction, const double* lower,
                   const double* upper) {
  lanes::cover(size_of(values), [=](auto at) {
    at.store(values.data(), at(direction) < 0.0 ? at(upper) : at(lower));
  });
}

BILLHOOK_VECTORIZED
double least_product(std::span<const double> left, const double* right) {
  return lanes::minimum(size_of(left), [=](auto at) { return at(left.data()) * at(right); });
}

}  // namespace

SimplexState::SimplexState(ScaledProblem scaled, const Settings& settings)
    : problem(std::move(scaled)), factor(settings.dense_row_limit) {
  resize();
  adopt_slack_basis();
  work_ = 30 * Work{problem.rows.nonzeros()};
}

void SimplexState::resize() {
  iterate.status.resize(problem.variable_count(), BasisStatus::basic);
  iterate.reduced_cost.resize(problem.variable_count(), 0.0);
  iterate.direction.resize(problem.variable_count(), 0.0);
  iterate.movable.resize(problem.variable_count());
  values_.resize(problem.variable_count());
  pending_moves_.reset(problem.row_count());
  scratch_.reset(problem.row_count());
  row_combiner.reset(problem.rows, problem.variable_count());
}

void SimplexState::invalidate() {
  factor_is_stale_ = true;
  iterate.values_are_stale = true;
  iterate.duals_are_stale = true;
}

bool SimplexState::needs_refactoring() const {
  return factor_is_stale_ ||
         factor.is_worn(problem.rows.nonzeros() + 4 * Work{problem.variable_count()});
}

void SimplexState::refresh_duals() {
  if (factor_is_stale_) factorize();
  if (iterate.duals_are_stale) compute_reduced_costs();
}

void SimplexState::refresh() {
  assert(is_consistent());
  refresh_duals();
  if (iterate.values_are_stale) compute_values();
  if (pending_moves_.count() > 0) apply_moves();
  if (iterate.objective_is_stale) compute_objective();
}

void SimplexState::factorize() {
  while (true) {
    const auto dependencies = factor.factorize(problem.columns, iterate.basic_variable);
    if (dependencies.empty()) break;
    for (const auto& [position, row] : dependencies) {
      const Index dependent = iterate.basic_variable[position];
      seat(dependent);
    }
    for (const auto& [position, row] : dependencies) {
      iterate.basic_variable[position] = problem.logical(row);
      set_status(problem.logical(row), BasisStatus::basic);
    }
    std::fill(iterate.edge_weight.begin(), iterate.edge_weight.end(), 1.0);
    invalidate();
  }
  factor.correct_edge_weights(iterate.edge_weight);
  factor_is_stale_ = false;
}

void SimplexState::compute_values() {
  pending_moves_.clear();
  for (Index variable = 0; variable < problem.variable_count(); ++variable) {
    const double value = nonbasic_value(variable);
    if (value == 0.0) continue;
    pending_moves_.add(problem.columns[variable], value);
    work_ += 4 + 2 * Work{problem.columns.length(variable)};
  }
  work_ += 2 * Work{problem.variable_count()};
  iterate.basic_value.assign(problem.row_count(), 0.0);
  apply_moves();
  iterate.values_are_stale = false;
  iterate.objective_is_stale = true;
}

const ScatteredVector& SimplexState::apply_moves() {
  assert(!factor_is_stale_);
  std::swap(pending_moves_, scratch_);
  pending_moves_.clear();
  factor.solve(scratch_);
  scratch_.add_to(iterate.basic_value, -1.0);
  return scratch_;
}

std::span<const double> SimplexState::gather_values() {
  choose_bounds(values_, iterate.direction.data(), problem.lower.data(), problem.upper.data());
  if (iterate.free_count > 0) {
    iterate.movable.for_each([&](Index variable) { values_[variable] = nonbasic_value(variable); });
  }
  for (Index position = 0; position < problem.row_count(); ++position) {
    values_[iterate.basic_variable[position]] = iterate.basic_value[position];
  }
  work_ += problem.variable_count() / 3 + problem.row_count();
  return values_;
}

double SimplexState::greatest_dual_infeasibility() const {
  double greatest = std::max(0.0, -least_product(iterate.reduced_cost, iterate.direction.data()));
  if (iterate.free_count > 0) {
    iterate.movable.for_each(
        [&](Index variable) { greatest = std::max(greatest, dual_infeasibility(variable)); });
  }
  return greatest;
}

void SimplexState::refine_values() {
  const std::span<const double> values = gather_values();
  for (Index row = 0; row < problem.row_count(); ++row) {
    CompensatedSum residual;
    for (const Entry& entry : problem.rows[row]) {
      residual.add_product(entry.value, values[entry.index]);
    }
    if (residual.value() != 0.0) pending_moves_.add(row, residual.value());
  }
  work_ += 6 * Work{problem.rows.nonzeros()};
  apply_moves();
  compute_objective();
}

void SimplexState::compute_row_duals(std::span<const double> cost, ScatteredVector& duals) {
  assert(size_of(cost) == problem.variable_count());
  duals.clear();
  for (Index position = 0; position < problem.row_count(); ++position) {
    const double value = cost[iterate.basic_variable[position]];
    if (value != 0.0) duals.insert(position, value);
  }
  work_ += 2 * Work{problem.row_count()};
  factor.solve_transposed(duals);
}

void SimplexState::subtract_priced_rows(const ScatteredVector& duals,
                                        std::vector<double>& reduced_costs) {
  row_combiner.add(problem.rows, duals, -1.0, reduced_costs.data());
  for (const Index row : duals.nonzeros()) work_ += row_combiner.work_of(row);
  work_ += problem.variable_count() / 2;
}

void SimplexState::compute_reduced_costs() {
  compute_row_duals(problem.cost, scratch_);
  iterate.reduced_cost = problem.cost;
  subtract_priced_rows(scratch_, iterate.reduced_cost);
  iterate.duals_are_stale = false;
  iterate.objective_is_stale = true;
  iterate.is_dual_feasible = false;
}

void SimplexState::compute_objective() {
  iterate.objective = dense_dot(gather_values(), problem.cost.data());
  iterate.objective_is_stale = false;
}

bool SimplexState::is_consistent() const {
  using enum BasisStatus;
  if (size_of(iterate.status) != problem.variable_count() ||
      size_of(iterate.basic_variable) != problem.row_count() ||
      size_of(iterate.edge_weight) != problem.row_count()) {
    return false;
  }
  std::vector<std::uint8_t> is_listed(problem.variable_count(), 0);
  for (const Index variable : iterate.basic_variable) {
    if (std::exchange(is_listed[variable], 1) != 0) return false;
  }
  for (Index variable = 0; variable < problem.variable_count(); ++variable) {
    const BasisStatus status = iterate.status[variable];
    const double lower = problem.lower[variable];
    const double upper = problem.upper[variable];
    const bool is_seated = status == basic || (status == at_lower && lower > -infinity) ||
                           (status == at_upper && upper < infinity) ||
                           (status == at_zero && lower == -infinity && upper == infinity);
    const bool is_movable = status != basic && lower < upper;
    const double away_from_bound = status == at_lower ? 1.0 : -1.0;
    if (!is_seated || (status == basic) != (is_listed[variable] != 0) ||
        iterate.movable.contains(variable) != is_movable ||
        iterate.direction[variable] != (is_movable && status != at_zero ? away_from_bound : 0.0)) {
      return false;
    }
  }
  return iterate.free_count == std::ranges::count(iterate.status, at_zero);
}

}  // namespace billhook::lp
