#pragma once

#include <string>

#include "apps/lab/stress/stress_result.h"

namespace billhook::lab {

// Solves the finding's LP again, and draws its longest stall with the pivots around it, as SVG: a
// line for the infeasibility (dual) or the objective (primal), over a strip of the pivots' kinds.
std::string plot_stall(const StressReport& report, const Finding& finding);

}  // namespace billhook::lab
