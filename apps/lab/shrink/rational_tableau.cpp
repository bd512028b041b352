#include "apps/lab/shrink/rational_tableau.h"

#include <cassert>
#include <utility>

namespace billhook::lab {
namespace {

void append_bounds(std::span<const double> bounds, std::vector<std::optional<lp::Rational>>& all) {
  for (const double bound : bounds) {
    all.push_back(is_finite(bound) ? std::optional(lp::shortest_decimal(bound)) : std::nullopt);
  }
}

}  // namespace

RationalTableau::RationalTableau(const lp::Problem& problem)
    : line_of_(problem.column_count(), no_index),
      values_(problem.column_count() + problem.row_count()) {
  lines_.assign(problem.row_count() + 1, values_);
  for (Index column = 0; column < problem.column_count(); ++column) {
    lines_.back()[column] = lp::shortest_decimal(problem.cost[column]);
    for (const auto& [row, value] : problem.columns[column]) {
      lines_[row][column] = lp::shortest_decimal(-value);
    }
  }
  for (Index row = 0; row < problem.row_count(); ++row) {
    lines_[row][problem.column_count() + row] = 1;
    line_of_.push_back(row);
  }
  append_bounds(problem.column_lower, lower_);
  append_bounds(problem.row_lower, lower_);
  append_bounds(problem.column_upper, upper_);
  append_bounds(problem.row_upper, upper_);
}

void RationalTableau::pivot(Index leaving, Index entering) {
  line_of_[entering] = std::exchange(line_of_[leaving], no_index);
  std::vector<lp::Rational>& own = lines_[line_of_[entering]];
  const lp::Rational divisor = own[entering];
  assert(divisor != 0);
  for (lp::Rational& entry : own) entry /= divisor;
  for (std::vector<lp::Rational>& line : lines_) {
    if (&line == &own || line[entering] == 0) continue;
    const lp::Rational multiple = line[entering];
    for (Index variable = 0; variable < variable_count(); ++variable) {
      if (own[variable] != 0) line[variable] -= multiple * own[variable];
    }
  }
}

bool RationalTableau::move_to(std::span<const lp::BasisStatus> statuses) {
  using enum lp::BasisStatus;
  for (Index entering = 0; entering < variable_count(); ++entering) {
    for (Index leaving = 0; statuses[entering] == basic && !is_basic(entering); ++leaving) {
      if (leaving == variable_count()) return false;
      if (is_basic(leaving) && statuses[leaving] != basic && rate(leaving, entering) != 0) {
        pivot(leaving, entering);
      }
    }
  }
  values_.assign(values_.size(), 0);
  for (Index variable = 0; variable < variable_count(); ++variable) {
    if (is_basic(variable)) continue;
    values_[variable] = (statuses[variable] == at_upper ? upper_ : lower_)[variable].value_or(0);
    for (Index other = 0; values_[variable] != 0 && other < variable_count(); ++other) {
      if (is_basic(other)) values_[other] += rate(other, variable) * values_[variable];
    }
  }
  return true;
}

bool RationalTableau::can_move(Index variable, int direction) const {
  const std::optional<lp::Rational>& bound = (direction > 0 ? upper_ : lower_)[variable];
  return !bound || (direction > 0 ? values_[variable] < *bound : values_[variable] > *bound);
}

lp::Rational RationalTableau::excess(Index variable) const {
  const lp::Rational& value = values_[variable];
  if (lower_[variable] && value < *lower_[variable]) return value - *lower_[variable];
  if (upper_[variable] && value > *upper_[variable]) return value - *upper_[variable];
  return 0;
}

lp::Rational RationalTableau::objective() const {
  lp::Rational sum;
  for (Index variable = 0; variable < variable_count(); ++variable) {
    sum += reduced_cost(variable) * values_[variable];
  }
  return sum;
}

}  // namespace billhook::lab
