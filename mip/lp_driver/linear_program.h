#pragma once

#include <optional>

#include "lp/simplex/solver.h"
#include "mip/model/observer.h"
#include "mip/model/result.h"
#include "mip/model/solve_context.h"

namespace billhook::mip {

// Solves a problem as an LP, whatever its columns' kinds. Each of the three verdicts is given only
// with a certificate that holds on the problem as it was given.
Result solve_linear_program(const SolveContext& context, Observer& observer,
                            const std::optional<lp::Basis>& start);

// The same, from where `warm` stands. It holds the given problem, and is left at the answer.
Result solve_again(const SolveContext& context, lp::Solver& warm);

// A direction in which the objective of the LP falls for ever; empty if none is found.
std::vector<double> find_ray(const lp::Problem& problem, const Options& options,
                             const StopToken& stop);

}  // namespace billhook::mip
