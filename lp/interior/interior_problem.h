#pragma once

#include <vector>

#include "lp/state/scaled_problem.h"

namespace billhook::lp {

// The bounds and costs that the interior-point method works with, in a copy of its own.
struct InteriorProblem {
  explicit InteriorProblem(const ScaledProblem& problem);

  // A finite bound of a variable that is not fixed: sign·(x - value) >= 0.
  struct Side {
    Index variable = no_index;
    float sign = 1.0F;
    double value = 0.0;
  };

  const SparseMatrix& columns;
  Index row_count;
  std::vector<double> lower;
  std::vector<double> upper;
  // Divided by `cost_unit`, so that a typical one is near 1.
  std::vector<double> cost;
  double cost_unit = 1.0;
  std::vector<Side> sides;
  std::vector<Index> fixed;
  std::vector<Index> free;

  [[nodiscard]] Index variable_count() const { return size_of(cost); }
};

}  // namespace billhook::lp
