#pragma once

#include "lp/interior/finish_line.h"
#include "lp/interior/interior_method.h"
#include "lp/simplex/solver.h"

namespace billhook::lp {

// Which methods try an LP that has no basis yet. In a race, the one that needs the least counted
// work wins, whichever ends first by the clock.
enum class ConcurrentMode {
  // The interior-point method. The simplex takes over if that finds no optimum.
  interior_first,
  // The dual method, until it has spent a share of what the interior-point method is expected to.
  in_turn,
  // The dual method, which the interior-point method joins in a race unless the LP is solved
  // quickly.
  interior_joins,
  // A race of the dual, primal and interior-point methods.
  all_at_once,
};

struct ConcurrentResult {
  Status status = Status::numerical_trouble;
  FinishLine::Lane winner = FinishLine::dual;
  // Filled in only as far as it is the same on every run.
  InteriorReport interior;
  double interior_seconds = 0.0;
  std::int64_t crossover_pivots = 0;
};

// Whoever wins, the verdict is `solver`'s, checked as ever, and `solver` is left at its basis.
ConcurrentResult solve_concurrently(ConcurrentMode mode, Solver& solver, const Limits& limits,
                                    const StopToken& stop);

}  // namespace billhook::lp
