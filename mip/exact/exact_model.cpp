#include "mip/exact/exact_model.h"

#include <algorithm>
#include <cassert>

namespace billhook::mip::exact {
namespace {

std::optional<Rational> common_divisor_of_costs(const ExactModel& model) {
  Integer numerator = 0;
  Integer denominator = 1;
  for (Index column = 0; column < model.column_count(); ++column) {
    const Rational& cost = model.rational.variables[column].cost;
    if (cost == 0) continue;
    if (!model.is_integer[column]) return std::nullopt;
    numerator = gcd(numerator, cost.get_num());
    denominator = lcm(denominator, cost.get_den());
  }
  return numerator == 0 ? Rational(1) : Rational(numerator, denominator);
}

}  // namespace

ExactModel::ExactModel(const Problem& problem, const lp::DecimalTable& decimals)
    : rational(problem, decimals), offset(rational.offset), rounded(problem) {
  rational.offset = rounded.offset = 0.0;
  // A double that stands in for a decimal need not be the nearest to it.
  const auto settle = [this](double& number, const Rational& value, auto round) {
    if (value.get_den() != 1 || value.get_num() != number) {
      if (const double better = round(value); better != 0.0 && is_finite(better)) number = better;
    }
    if (value != 0 && !is_moderate(number)) has_moderate_numbers = false;
  };
  const auto nearest = [](const Rational& value) { return lp::nearest_double(value); };
  const auto find_impossible = [this](Index variable, double lower, double upper) {
    if (lower == infinity) impossible_side = side_of(variable, false);
    if (upper == -infinity) impossible_side = side_of(variable, true);
  };

  for (Index column = 0; column < column_count(); ++column) {
    const lp::RationalProblem::Variable& data = rational.variables[column];
    is_integer.push_back(problem.is_integer(column));
    settle(rounded.cost[column], data.cost, nearest);
    if (data.lower) settle(rounded.column_lower[column], *data.lower, lp::double_below);
    if (data.upper) settle(rounded.column_upper[column], *data.upper, lp::double_above);
    find_impossible(column, rounded.column_lower[column], rounded.column_upper[column]);
    const std::span<Entry> entries = rounded.columns.edit(column);
    for (Index place = 0; place < size_of(entries); ++place) {
      settle(entries[place].value, data.terms[place].value, nearest);
    }
  }
  for (Index row = 0; row < rational.row_count; ++row) {
    const lp::RationalProblem::Variable& data = rational.variables[column_count() + row];
    if (data.lower) settle(rounded.row_lower[row], *data.lower, nearest);
    if (data.upper) settle(rounded.row_upper[row], *data.upper, nearest);
    find_impossible(column_count() + row, rounded.row_lower[row], rounded.row_upper[row]);
  }
  rows = rounded.make_rows();
  objective_step = common_divisor_of_costs(*this);
}

bool ExactModel::is_empty(Index variable) const {
  const lp::RationalProblem::Variable& data = rational.variables[variable];
  if (!data.lower || !data.upper) return false;
  const bool is_whole = variable < column_count() && is_integer[variable];
  return is_whole ? lp::ceiling_of(*data.lower) > *data.upper : *data.lower > *data.upper;
}

void ExactModel::add_cut(const Inequality& cut, StepId step) {
  rows.append(cut.entries);
  rounded.row_lower.push_back(cut.side);
  rounded.row_upper.push_back(infinity);
  cut_steps.push_back(step);
}

void ExactModel::delete_cuts(std::span<const Index> doomed) {
  assert(doomed.empty() || doomed.front() >= rational.row_count);
  std::vector<std::pair<Inequality, StepId>> kept;
  for (Index row = rational.row_count; row < rows.size(); ++row) {
    if (std::ranges::binary_search(doomed, row)) continue;
    kept.emplace_back(Inequality{{rows[row].begin(), rows[row].end()}, rounded.row_lower[row]},
                      step_of_row(row, false));
  }
  rows.truncate(rational.row_count);
  rounded.row_lower.resize(rational.row_count);
  rounded.row_upper.resize(rational.row_count);
  cut_steps.clear();
  for (const auto& [cut, step] : kept) add_cut(cut, step);
}

void ExactModel::drop_objective() {
  for (Index column = 0; column < column_count(); ++column) {
    rational.variables[column].cost = rounded.cost[column] = 0.0;
  }
  objective_step = 1;
}

}  // namespace billhook::mip::exact
