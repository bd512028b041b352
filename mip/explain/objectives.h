#pragma once

#include "mip/model/model.h"
#include "mip/solve.h"

namespace billhook::mip {

// Optimises a model's objectives priority by priority, each under a row that keeps those before it
// within their tolerances. The limits hold for all together. The result's objective is the first of
// the model's, which has a bound only if it alone has the highest priority.
Result solve_objectives(const Model& model, const Options& options, const StopToken& stop,
                        Observer& observer, Hints hints);

}  // namespace billhook::mip
