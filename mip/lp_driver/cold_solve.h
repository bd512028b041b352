#pragma once

#include "lp/simplex/solver.h"
#include "mip/model/observer.h"
#include "mip/model/options.h"
#include "mip/model/statistics.h"

namespace billhook::mip {

// An LP for which no basis is known: a whole problem, or the first LP of a root.
struct ColdLp {
  // The solver holds this problem, perhaps with tighter column bounds.
  const lp::Problem& problem;
  const Options& options;
  const StopToken& stop;
  Observer& observer;
  // Gets a record for each method other than the simplex.
  Statistics& statistics;
  // The dual method will solve it again many times.
  bool is_root = false;
};

// The one place where a method is chosen. Any other method only finds a basis, from which the
// simplex finishes; so the status is always `solver`'s own, and its counts include all the effort.
lp::Status solve_cold(const ColdLp& task, lp::Solver& solver, const lp::Limits& limits);

}  // namespace billhook::mip
