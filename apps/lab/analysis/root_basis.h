#pragma once

#include <vector>

#include "lp/model/problem.h"
#include "lp/model/settings.h"
#include "lp/simplex/solver.h"
#include "lp/support/stop_token.h"

namespace billhook::lab {

// The relaxation, solved without presolve. All but the status and the pivots needs an optimum.
// A variable is a column, or the column count plus a row.
struct RootBasis {
  lp::Status status = lp::Status::stopped;
  lp::PivotCounts pivots;
  double objective = infinity;
  // Estimates from below of the basis's condition number in the 1-norm.
  double condition = infinity;
  double scaled_condition = infinity;
  // The basic variable that an error in the rows moves most, and the row whose error that is.
  Index sensitive_variable = no_index;
  Index sensitive_row = no_index;
  // Basic, and yet at a bound.
  std::vector<Index> primal_degenerate;
  // Nonbasic and not fixed, and those of them whose reduced cost is zero.
  Index movable_count = 0;
  std::vector<Index> dual_degenerate;
};

RootBasis examine_root(const lp::Problem& problem, const lp::Settings& settings,
                       const StopToken& stop);
// The same for a solver that stands at its optimum.
RootBasis examine_optimum(const lp::Solver& solver);

}  // namespace billhook::lab
