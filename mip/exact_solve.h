#pragma once

#include <functional>

#include "mip/model/result.h"
#include "mip/model/solve_context.h"
#include "mip/search/hints.h"

namespace billhook::mip {

using RoughSolve = std::function<Result(const SolveContext&, Observer&, const Hints&)>;

// Solves a MIP in double precision with `solve_roughly`, for a good solution, and then exactly.
// Throws std::invalid_argument, with its name, for what an exact search cannot take.
Result solve_exact_mip(const SolveContext& context, Observer& observer, const Hints& hints,
                       const RoughSolve& solve_roughly);

// Fills `hints.proof` for an LP that has been solved exactly, or cut short.
void prove_exact_lp(const SolveContext& context, const Hints& hints, const Result& result);

}  // namespace billhook::mip
