#include "lp/state/scaled_problem.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "lp/scaling/scaling.h"

namespace billhook::lp {

ScaledProblem::ScaledProblem(const Problem& problem, Scaling scaling)
    : scale_rows_(scaling != Scaling::none) {
  assert(problem.is_well_formed());
  const Index variables = problem.column_count() + problem.row_count();
  columns.reserve(variables, problem.columns.nonzeros() + problem.row_count());
  columns = problem.columns;
  for (std::vector<double>* values : {&scale, &cost, &lower, &upper}) values->reserve(variables);
  const ScaleFactors factors = compute_scale_factors(problem, scaling);
  scale = factors.column;
  cost.resize(scale.size());
  for (Index column = 0; column < problem.column_count(); ++column) {
    for (auto& [row, value] : columns.edit(column)) value *= factors.row[row] * scale[column];
    lower.push_back(problem.column_lower[column] / scale[column]);
    upper.push_back(problem.column_upper[column] / scale[column]);
  }
  for (Index row = 0; row < problem.row_count(); ++row) {
    columns.push(row, -1.0);
    columns.finish_line();
    add_logical(factors.row[row], problem.row_lower[row], problem.row_upper[row]);
  }
  rows.assign_transpose(columns, problem.row_count());
  measure_rows(0);
  set_costs(problem.cost, problem.offset);
}

void ScaledProblem::measure_rows(Index first) {
  for (Index row = first; row < row_count(); ++row) {
    double norm = 0.0;
    for (const Entry& entry : rows[row]) norm += std::abs(entry.value);
    largest_row_norm = std::max(largest_row_norm, norm);
  }
}

void ScaledProblem::add_logical(double row_scale, double row_lower, double row_upper) {
  scale.push_back(1.0 / row_scale);
  cost.push_back(0.0);
  lower.push_back(row_lower * row_scale);
  upper.push_back(row_upper * row_scale);
}

// Small costs are scaled up, or they would vanish in the tolerance. Large ones are not scaled down,
// since that would loosen the tolerance for the small ones among them.
void ScaledProblem::set_costs(std::span<const double> column_costs, double new_offset) {
  assert(!is_altered() && size_of(column_costs) == column_count());
  offset = new_offset;
  double exponent_sum = 0.0;
  double nonzeros = 0.0;
  for (Index column = 0; column < column_count(); ++column) {
    cost[column] = column_costs[column] * scale[column];
    if (cost[column] == 0.0) continue;
    exponent_sum += std::ilogb(cost[column]);
    ++nonzeros;
  }
  const double geometric_mean = nonzeros > 0.0 ? std::exp2(exponent_sum / nonzeros) : 1.0;
  largest_cost = 0.0;
  for (const double value : cost) largest_cost = std::max(largest_cost, std::abs(value));
  constexpr double harmless_cost = 1e4;
  cost_scale =
      std::max(1.0, normalizing_factor(std::max(geometric_mean, largest_cost / harmless_cost)));
  cost_norm = 0.0;
  for (double& value : cost) cost_norm += std::abs(value *= cost_scale);
  objective_unit = lp::objective_unit(column_costs);
  largest_cost *= cost_scale;
  typical_cost = std::max(1.0, geometric_mean * cost_scale);
}

void ScaledProblem::add_rows(std::span<const Row> new_rows) {
  assert(!is_altered());
  for (const Row& row : new_rows) {
    double largest = 0.0;
    for (const auto& [column, value] : row.entries) {
      largest = std::max(largest, std::abs(value) * scale[column]);
    }
    const double row_scale = scale_rows_ ? normalizing_factor(largest) : 1.0;
    for (const auto& [column, value] : row.entries) {
      rows.push(column, value * row_scale * scale[column]);
    }
    rows.push(variable_count(), -1.0);
    rows.finish_line();
    add_logical(row_scale, row.lower, row.upper);
  }
  measure_rows(row_count() - size_of(new_rows));
  columns.assign_transpose(rows, variable_count());
}

void ScaledProblem::delete_rows(std::span<const Index> new_variable) {
  assert(!is_altered() && size_of(new_variable) == variable_count());
  SparseMatrix kept;
  kept.reserve(row_count(), rows.nonzeros());
  for (Index row = 0; row < row_count(); ++row) {
    if (new_variable[logical(row)] == no_index) continue;
    for (const auto& [variable, value] : rows[row]) kept.push(new_variable[variable], value);
    kept.finish_line();
  }
  rows = std::move(kept);
  for (std::vector<double>* values : {&scale, &cost, &lower, &upper}) {
    renumber(*values, new_variable);
  }
  columns.assign_transpose(rows, variable_count());
}

void ScaledProblem::alter_costs() {
  if (!std::exchange(costs_altered_, true)) saved_cost_ = cost;
}

void ScaledProblem::alter_bounds() {
  if (std::exchange(bounds_altered_, true)) return;
  saved_lower_ = lower;
  saved_upper_ = upper;
}

bool ScaledProblem::restore_costs() {
  if (!std::exchange(costs_altered_, false)) return false;
  cost.swap(saved_cost_);
  return true;
}

bool ScaledProblem::restore_bounds() {
  if (!std::exchange(bounds_altered_, false)) return false;
  lower.swap(saved_lower_);
  upper.swap(saved_upper_);
  return true;
}

}  // namespace billhook::lp
