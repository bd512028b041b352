#pragma once

#include <vector>

#include "lp/simplex/solver.h"

namespace billhook::mip {

// Farkas multipliers of an infeasible LP without costs, on few of its rows. Empty if none are found
// within the limit.
std::vector<double> find_short_proof(const lp::Problem& problem, const lp::Settings& settings,
                                     const StopToken& stop, Work limit);

}  // namespace billhook::mip
