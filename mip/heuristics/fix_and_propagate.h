#pragma once

#include <span>

#include "lp/simplex/solver.h"
#include "lp/support/random.h"
#include "lp/support/stop_token.h"
#include "mip/heuristics/outcome.h"
#include "mip/model/options.h"
#include "mip/propagation/domain.h"

namespace billhook::mip {

// Which integers are fixed first, and at what.
enum class FixingRule {
  // At the guide's value, rounded; the largest and most nearly whole values first.
  guide,
  // At the bound that fewer rows object to; the most constrained columns first.
  locks,
  // At the upper bound; the cheapest columns first. This suits assignments and partitions.
  greedy,
  // Every binary at 1, and other columns as by `locks`. This suits designs, in which a binary opens
  // a line or a plant.
  all_open,
};

// Fixes the integers one by one, propagating and backtracking a little, and lets an LP choose the
// continuous columns. After a dead end it starts again with the columns that caused it.
//
// `domain` must be propagated, and is left as it was. `warm_lp` is copied; it may be null.
// `guide` may be empty, unless the rule is `guide`.
HeuristicOutcome fix_and_propagate(const Problem& problem, const Options& options, Domain& domain,
                                   const lp::Solver* warm_lp, std::span<const double> guide,
                                   FixingRule rule, Work limit, Random& random,
                                   const StopToken& stop);

}  // namespace billhook::mip
