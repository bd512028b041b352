#pragma once

#include <vector>

#include "lp/model/basis.h"
#include "lp/model/settings.h"

namespace billhook::lp {

// What a method that keeps no state has found. Nothing in it has been checked yet.
struct Answer {
  Status status = Status::numerical_trouble;
  // Whole after `optimal`. After `unbounded` its values are a feasible point.
  Solution solution;
  // Farkas's row multipliers after `infeasible`, and a ray of the columns after `unbounded`.
  std::vector<double> proof;
  PivotCounts pivots;
  Work work = 0;
};

}  // namespace billhook::lp
