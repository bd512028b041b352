#pragma once

#include <span>
#include <vector>

#include "mip/model/problem.h"

namespace billhook::mip {

struct Tolerances {
  double feasibility = 1e-6;
  double integrality = 1e-6;
};

struct Violation {
  enum class Kind { row, bound, integrality, indicator, semi_continuous, special_ordered_set };
  Kind kind = Kind::row;
  // Of the row (an indicator's too), the column or the set.
  Index index = 0;
  // The row's activity or the column's value, and the side, bound or integer that it misses.
  // For a set: the largest member that has to become zero.
  double value = 0.0;
  double limit = 0.0;

  [[nodiscard]] double amount() const { return std::abs(value - limit); }
};

// The one definition of feasible. Tolerances are absolute, except that a row or bound may also miss
// by what rounding its terms to doubles can explain, which is nothing if all are whole numbers.
// Gives the violations, worst first.
std::vector<Violation> find_violations(const Problem& problem, std::span<const double> values,
                                       const Tolerances& tolerances);

inline bool is_feasible(const Problem& problem, std::span<const double> values,
                        const Tolerances& tolerances = {}) {
  return find_violations(problem, values, tolerances).empty();
}

}  // namespace billhook::mip
