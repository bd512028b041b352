#pragma once

#include "lp/scaling/scaling.h"

namespace billhook::lp {

// The factors that minimise the sum of the squared logarithms of the entries (Curtis and Reid,
// 1972); not powers of two. The scaled problem is the same whatever units the given one was in.
// Costs, bounds and sides count like entries: the matrix alone leaves one factor open in each
// block, and lets the factors drift along a band.
ScaleFactors compute_least_squares_factors(const Problem& problem);

}  // namespace billhook::lp
