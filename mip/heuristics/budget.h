#pragma once

#include <algorithm>

#include "lp/support/numbers.h"

namespace billhook::mip {

// How much of its base share of work a heuristic keeps. It falls as failures go on, since the
// incumbent is then likely to be optimal, but never to nothing.
inline double budget_share_after(Index failures_in_a_row, double failures_that_halve_budget) {
  constexpr double least_share = 0.2;
  return std::max(failures_that_halve_budget / (failures_that_halve_budget + failures_in_a_row),
                  least_share);
}

}  // namespace billhook::mip
