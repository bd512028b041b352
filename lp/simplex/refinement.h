#pragma once

#include "lp/simplex/solver.h"

namespace billhook::lp {

// Solves in place with the basis or its transpose. The factors drop tiny entries, so they get the
// vector scaled to a largest entry of 1.
void solve_at_unit_size(BasisFactor& factor, std::vector<double>& vector, bool transposed);

// The solver's optimum after iterative refinement of its values and its duals. In wild units, the
// solver's rounding errors can pass a tolerance that the basis itself would meet.
Solution refined_solution(const Solver& solver);

}  // namespace billhook::lp
