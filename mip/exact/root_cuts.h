#pragma once

#include "lp/simplex/solver.h"
#include "mip/exact/proved_domain.h"
#include "mip/model/solve_context.h"

namespace billhook::mip::exact {

// Adds rounds of proved cuts to the model and to its LP, which must be optimal. They come from
// tableau rows, and from sums of rows along a path (Marchand and Wolsey, "Aggregation and mixed
// integer rounding to solve MIPs", 2001). Gives the work spent outside the LP.
Work add_root_cuts(const SolveContext& context, double cutoff, ExactModel& model,
                   lp::Solver& solver, ProvedDomain& domain, StepLog& log);

}  // namespace billhook::mip::exact
