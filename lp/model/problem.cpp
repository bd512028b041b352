#include "lp/model/problem.h"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "lp/support/compensated_sum.h"
#include "lp/support/rounding.h"

namespace billhook::lp {

double Problem::objective_at(std::span<const double> values) const {
  assert(size_of(values) >= column_count());
  CompensatedSum sum(offset);
  for (Index column = 0; column < column_count(); ++column) {
    if (values[column] != 0.0) sum.add_product(cost[column], values[column]);
  }
  return sum.value();
}

std::vector<double> Problem::activities_at(std::span<const double> values) const {
  assert(size_of(values) >= column_count());
  std::vector<CompensatedSum> sums(row_count());
  for (Index column = 0; column < column_count(); ++column) {
    if (values[column] == 0.0) continue;
    for (const auto& [row, value] : columns[column]) sums[row].add_product(value, values[column]);
  }
  std::vector<double> activities(row_count());
  for (Index row = 0; row < row_count(); ++row) activities[row] = sums[row].value();
  return activities;
}

bool Problem::is_well_formed() const {
  return columns.size() == column_count() && size_of(column_lower) == column_count() &&
         size_of(column_upper) == column_count() && size_of(row_upper) == row_count() &&
         columns.is_well_formed(row_count());
}

double objective_unit(std::span<const double> costs) {
  double largest = 0.0;
  for (const double cost : costs) largest = std::max(largest, std::abs(cost));
  return largest > 0.0 && largest < 1.0 ? std::ldexp(1.0, std::ilogb(largest)) : 1.0;
}

Problem with_rounding_allowed(Problem problem, std::span<const double> point) {
  constexpr double side_rounding = 5.0 * term_error;
  for (Index column = 0; column < size_of(point); ++column) {
    for (const auto& [row, value] : problem.columns[column]) {
      const double allowance = side_rounding * std::abs(value * point[column]);
      if (!is_finite(allowance)) continue;
      problem.row_lower[row] -= allowance;
      problem.row_upper[row] += allowance;
    }
  }
  return problem;
}

void append_rows(Problem& problem, std::span<const Row> rows) {
  if (rows.empty()) return;
  SparseMatrix by_row = problem.make_rows();
  for (const Row& row : rows) {
    by_row.append(row.entries);
    problem.row_lower.push_back(row.lower);
    problem.row_upper.push_back(row.upper);
  }
  problem.columns.assign_transpose(by_row, problem.column_count());
}

}  // namespace billhook::lp
