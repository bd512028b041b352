#include "mip/cuts/snapshot.h"

#include <cassert>

#include "mip/cuts/cut.h"

namespace billhook::mip::cuts {
namespace {

// A variable bound with larger numbers would lose its accuracy, and swamp the rest of a row.
constexpr double largest_in_variable_bound = 1e8;

}  // namespace

Snapshot::Snapshot(const Problem& problem)
    : problem_(problem),
      rows_(problem.make_rows()),
      variables_(problem.cost.size()),
      reduced_costs_(problem.cost.size()) {
  for (Index row = 0; row < rows_.size(); ++row) {
    variables_.push_back(describe_row(rows_[row], problem.row_lower[row], problem.row_upper[row]));
  }
}

Variable Snapshot::describe_row(SparseLine entries, double lower, double upper) const {
  Variable activity{.lower = lower, .upper = upper, .weight = 0.0, .integer = true};
  for (const auto& [column, value] : entries) {
    activity.weight += value * value;
    activity.integer =
        activity.integer && problem_.is_integer(column) && value == round_down(value);
  }
  if (activity.integer) {
    activity.lower = round_up(lower - value_tolerance);
    activity.upper = round_down(upper + value_tolerance);
  }
  return activity;
}

Work Snapshot::take(const lp::Solver& lp, std::span<const lp::Row* const> cuts,
                    const Domain& domain, bool is_at_node,
                    std::span<const VariableBound> variable_bounds) {
  assert(lp.row_count() == rows_.size() + size_of(cuts) && !domain.infeasible());
  Work work = 8 * Work{variable_count()} + 6 * Work{size_of(variable_bounds)};
  cuts_ = cuts;
  const std::span<const double> values = lp.values();
  const auto global_bound = [&](SignedColumn signed_column) {
    return is_at_node ? domain.root_bound(signed_column) : domain.bound(signed_column);
  };
  for (Index column = 0; column < column_count(); ++column) {
    variables_[column] = {.lower = global_bound(SignedColumn::positive(column)),
                          .upper = 0.0 - global_bound(SignedColumn::negative(column)),
                          .value = values[column],
                          .integer = problem_.is_integer(column)};
    reduced_costs_[column] = lp.reduced_cost(column);
  }
  variables_.resize(column_count() + rows_.size());
  for (const lp::Row* cut : cuts) {
    variables_.push_back(describe_row(cut->entries, cut->lower, cut->upper));
    work += size_of(cut->entries);
  }
  duals_.resize(row_count());
  for (Index row = 0; row < row_count(); ++row) {
    variables_[column_count() + row].value = lp.activity(row);
    duals_[row] = lp.dual(row);
  }
  for (Variable& variable : variables_) {
    variable.size = std::abs(variable.value) + (variable.integer ? 1.0 : 0.0);
    variable.fractional = variable.integer && distance_to_integer(variable.value) > value_tolerance;
  }
  choose_variable_bounds(variable_bounds);
  return work;
}

void Snapshot::choose_variable_bounds(std::span<const VariableBound> variable_bounds) {
  tightest_.assign(2 * problem_.cost.size(), {});
  for (VariableBound candidate : variable_bounds) {
    const Variable& control = variables_[candidate.control];
    if (control.is_fixed() || variables_[candidate.signed_column.column()].is_fixed()) continue;
    if (std::abs(candidate.constant) > largest_in_variable_bound) continue;
    if (control.is_binary()) {
      const double simple = bound(candidate.signed_column);
      candidate = VariableBound::between(candidate.signed_column, candidate.control,
                                         std::max(candidate.constant, simple),
                                         std::max(candidate.constant + candidate.slope, simple));
    }
    if (candidate.slope == 0.0 || std::abs(candidate.slope) > largest_in_variable_bound) continue;
    VariableBound& tightest = tightest_[candidate.signed_column.index()];
    if (slack(candidate) < slack(tightest) - value_tolerance) tightest = candidate;
  }

  for (Index column = 0; column < column_count() && !variable_bounds.empty(); ++column) {
    Variable& variable = variables_[column];
    const VariableBound& nearer = nearer_variable_bound(column);
    const double distance = slack(nearer);
    if (!is_finite(distance)) continue;
    // Measured from a variable bound, a column is no longer an integer.
    const double margin =
        problem_.kind[column] == ColumnKind::integer ? -value_tolerance : value_tolerance;
    variable.near_variable_bound = distance <= variable.bound_distance() + margin;
    variable.fractional |= variable.near_variable_bound &&
                           distance_to_integer(variables_[nearer.control].value) > value_tolerance;
  }
}

const VariableBound& Snapshot::nearer_variable_bound(Index column) const {
  const VariableBound& lower = variable_bound(SignedColumn::positive(column));
  const VariableBound& upper = variable_bound(SignedColumn::negative(column));
  return slack(lower) < slack(upper) - value_tolerance ? lower : upper;
}

void Snapshot::add_row(Index row, double multiplier, RowSum& sum) const {
  for (const auto& [column, value] : this->row(row)) sum.add_product(column, multiplier, value);
  sum.add(column_count() + row, -multiplier);
}

}  // namespace billhook::mip::cuts
