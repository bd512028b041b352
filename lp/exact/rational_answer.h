#pragma once

#include "lp/exact/exact_solver.h"
#include "lp/exact/rational_problem.h"

namespace billhook::lp {

// An answer with the numbers that were verified, by variable.
struct RationalAnswer : ExactAnswer {
  Fractions point;
  // The duals, Farkas's multipliers or the ray.
  Fractions evidence;
};

// `rounded` is `exact` in doubles; only its matrix is read. No bounds may cross.
RationalAnswer solve_rational(const RationalProblem& exact, const Problem& rounded,
                              const std::optional<Basis>& start, const Settings& settings,
                              const Limits& limits, const StopToken& stop);

}  // namespace billhook::lp
