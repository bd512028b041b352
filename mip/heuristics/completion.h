#pragma once

#include <vector>

#include "lp/simplex/solver.h"
#include "mip/heuristics/outcome.h"
#include "mip/model/options.h"
#include "mip/model/problem.h"

namespace billhook::mip {

// Keeps the integers of `values`, which must be whole, and lets an LP choose the continuous
// columns. The LP is a copy of `warm_lp` or, when that is null, a new one over the continuous
// columns alone.
HeuristicOutcome complete_solution(const Problem& problem, const Options& options,
                                   std::vector<double> values, const lp::Solver* warm_lp,
                                   Work limit, const StopToken& stop);

}  // namespace billhook::mip
