#pragma once

#include "mip/model/feasibility.h"

namespace billhook::mip {

// Whether the rows over integer columns have no whole solution for reasons of divisibility alone,
// as with 2x - 2y = 1. Over unbounded integers no search could ever show that, so only the rows
// that hold such columns are examined. False also where the numbers grow too large to tell.
bool has_indivisible_equations(const Problem& problem, const Tolerances& tolerances);

}  // namespace billhook::mip
