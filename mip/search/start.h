#pragma once

#include <functional>
#include <vector>

#include "mip/model/observer.h"
#include "mip/model/result.h"
#include "mip/model/solve_context.h"

namespace billhook::mip {

// Solves any problem, unobserved.
using StartSolver = std::function<Result(const SolveContext&)>;

// A solution made from values for some or all columns, or nothing; the observer hears how it went.
// The values are taken as they are if they can be, else their integers are kept, else the nearest
// solution that a short search finds is taken, unless they are a guess.
std::vector<double> solution_from_start(const SolveContext& context, SparseLine given,
                                        bool is_guess, Observer& observer,
                                        const StartSolver& solver);

}  // namespace billhook::mip
