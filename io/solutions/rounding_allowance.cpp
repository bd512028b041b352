#include "io/solutions/rounding_allowance.h"

#include <algorithm>
#include <cmath>

namespace billhook::io {

RoundingAllowance::RoundingAllowance(const mip::Problem& problem, const StatedSolution& solution)
    : columns_(solution.rounding), rows_(problem.row_count()) {
  for (Index column = 0; column < size_of(columns_); ++column) {
    const double value = solution.values[column];
    const double down = std::clamp(value - problem.column_lower[column], 0.0, columns_[column]);
    const double up = std::clamp(problem.column_upper[column] - value, 0.0, columns_[column]);
    objective_ += std::abs(problem.cost[column]) * std::max(down, up);
    for (const auto& [row, coefficient] : problem.columns[column]) {
      rows_[row].down += std::abs(coefficient) * (coefficient > 0.0 ? down : up);
      rows_[row].up += std::abs(coefficient) * (coefficient > 0.0 ? up : down);
    }
  }
}

bool RoundingAllowance::explains(const mip::Violation& violation, double tolerance) const {
  using enum mip::Violation::Kind;
  if (columns_.empty() || !is_finite(violation.value)) return false;
  double reach = 0.0;
  if (violation.kind == row || violation.kind == indicator) {
    const auto [down, up] = rows_[violation.index];
    reach = violation.value > violation.limit ? down : up;
  } else if (violation.kind == bound || violation.kind == semi_continuous) {
    reach = columns_[violation.index];
  }
  return reach > 0.0 && violation.amount() <= reach + tolerance;
}

}  // namespace billhook::io
