#pragma once

#include "mip/lp_driver/cold_solve.h"

namespace billhook::mip {

// The part of `solve_cold` for LPs of no special structure: the simplex, the interior-point method
// or a race between them, as the options and the threads call for.
lp::Status solve_by_general_method(const ColdLp& task, lp::Solver& solver,
                                   const lp::Limits& limits);

}  // namespace billhook::mip
