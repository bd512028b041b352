#pragma once

#include <functional>
#include <vector>

#include "lp/support/stop_token.h"
#include "mip/explain/part.h"
#include "mip/model/options.h"
#include "mip/model/result.h"

namespace billhook::mip {

struct Explanation {
  // `optimal` stands for a problem that has an optimum, which is not computed. A limit is the
  // status only if it came before the verdict.
  Status status = Status::numerical_trouble;

  // Of an infeasible problem: a part that is proved infeasible itself. It is an LP if the
  // relaxation is infeasible.
  Part conflict;
  // It has been seen to have a solution without any one of its requirements.
  bool is_irreducible = false;
  // If the conflict is an LP: Farkas's multipliers of its rows, with the signs of duals.
  std::vector<double> multipliers;

  // Of an unbounded problem, if one was found. Its largest entry has size 1.
  std::vector<Entry> ray;
};

// Is told the number of requirements in each new, smaller conflict.
using ConflictCallback = std::function<void(Index)>;

// Says why a problem has no optimum. Of the limits in `options`, none applies: `stop` ends the
// work.
Explanation explain(const Problem& problem, Options options, const StopToken& stop,
                    const ConflictCallback& on_conflict);

}  // namespace billhook::mip
