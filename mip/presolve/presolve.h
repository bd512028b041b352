#pragma once

#include "lp/support/stop_token.h"
#include "mip/model/debug_solution.h"
#include "mip/model/problem.h"
#include "mip/model/statistics.h"
#include "mip/model/tuning.h"
#include "mip/presolve/postsolve.h"

namespace billhook::mip {

struct PresolveSettings {
  double feasibility_tolerance = 1e-6;
  // Treats the problem as an LP, and makes only reductions whose duals and basis can be restored.
  bool restore_duals = false;
  // No reduction may give up a solution for another that is as good.
  bool keep_every_solution = false;
  // For sub-MIPs: only the cheap rules.
  bool quick = false;
  // Only solutions with an objective of at most this matter.
  double cutoff = infinity;
  // When it is active there are no dual reductions, and it checks the result of every rule.
  DebugSolution debug_solution;
  Tuning tuning = {};
};

struct Presolved {
  // Proved to have no solution under the cutoff. Then `problem` and `postsolve` are empty.
  bool infeasible = false;
  // Compact and possibly empty, with whole bounds on its integer columns.
  Problem problem;
  Postsolve postsolve;
  Statistics statistics;
  Work work = 0;
};

// Reduces a problem to a smaller one with the same optimum. It never concludes that a problem is
// unbounded: such a problem stays unbounded. When stopped it gives a valid, partly reduced problem.
Presolved presolve(const Problem& problem, const PresolveSettings& settings, const StopToken& stop);

}  // namespace billhook::mip
