#pragma once

#include <span>

#include "lp/support/random.h"
#include "lp/support/stop_token.h"
#include "mip/heuristics/outcome.h"
#include "mip/model/problem.h"

namespace billhook::mip {

// Improves a solution by moving one column as far as its rows allow (1-opt), or by moving an
// integer one step while a second column makes room for it (2-opt). Gives only a better solution.
HeuristicOutcome improve_locally(const Problem& problem, const SparseMatrix& rows,
                                 std::span<const double> solution, Work limit, Random& random,
                                 const StopToken& stop);

}  // namespace billhook::mip
