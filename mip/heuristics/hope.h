#pragma once

#include <algorithm>

#include "lp/support/numbers.h"

namespace billhook::mip {

// How much of its base share of work a heuristic keeps. It falls as failures go on, since the
// incumbent is then likely to be optimal, but never to nothing.
inline double hope_after(Index failures_in_a_row, double failures_that_halve_hope) {
  constexpr double least_hope = 0.2;
  return std::max(failures_that_halve_hope / (failures_that_halve_hope + failures_in_a_row),
                  least_hope);
}

}  // namespace billhook::mip
