#pragma once

#include "lp/model/answer.h"
#include "lp/model/problem.h"
#include "lp/support/stop_token.h"

namespace billhook::lp {

// Sifting (Bixby, Gregory, Lustig, Marsten and Shanno, "Very large-scale linear programming",
// 1992). The simplex solves the LP on a working set of variables, with the others held at their
// bounds. Those that the duals then favour join the set, until there are none.
//
// `start` has the effort so far, and a basic solution within the column bounds that may violate
// rows. Where the LP seems infeasible or unbounded, sifting ends in `numerical_trouble` at its last
// basis, and leaves the proof to the simplex.
Answer solve_by_sifting(const Problem& problem, Answer start, const Settings& settings,
                        const Limits& limits, const StopToken& stop);

// All rows are basic, and each column is at its bound nearest to zero.
Solution slack_solution(const Problem& problem);

}  // namespace billhook::lp
