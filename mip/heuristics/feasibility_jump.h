#pragma once

#include <span>

#include "lp/support/random.h"
#include "lp/support/stop_token.h"
#include "mip/heuristics/outcome.h"
#include "mip/model/problem.h"

namespace billhook::mip {

// A local search that needs no LP (Luteberget and Sartor, "Feasibility Jump", 2023). It moves one
// column at a time to lessen a weighted sum of row violations, and at a local minimum raises the
// weights of the violated rows. Once feasible, it weighs the objective too.
//
// `start` is any point, or empty. Only a solution with an objective of at most `cutoff` is given.
// The search ends early once a quarter of `limit` has passed without progress.
HeuristicOutcome feasibility_jump(const Problem& problem, const SparseMatrix& rows,
                                  std::span<const double> start, double cutoff, Work limit,
                                  Random& random, const StopToken& stop);

}  // namespace billhook::mip
