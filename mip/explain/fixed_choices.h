#pragma once

#include <span>

#include "mip/model/problem.h"

namespace billhook::mip {

// The LP that is left when a solution's integers are fixed, and each logical constraint is met in
// the way that the solution meets it. A value within `tolerance` of zero counts as zero.
Problem with_choices_fixed(Problem problem, std::span<const double> solution, double tolerance);

}  // namespace billhook::mip
