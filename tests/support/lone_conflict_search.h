#pragma once

#include "mip/heuristics/conflict_search.h"
#include "mip/model/result.h"
#include "tests/support/plain_space.h"

namespace billhook::testing {

// What the conflict search finds and proves by itself, from the root's LP. In a whole solve of a
// small model, the tree would be over before it had a turn. The problem has no logical constraints.
inline mip::Result search_by_conflicts_alone(const mip::Problem& problem, Work budget) {
  PlainSpace plain(problem);
  mip::Relaxation root(plain.space);
  mip::Result result{.status = mip::Status::work_limit};
  if (!root.domain.propagate() || root.solve({}) != lp::Status::optimal) return result;
  mip::RootReducedCosts reduced_costs;
  reduced_costs.record(root);
  mip::ConflictSearch search(plain.space, root.domain,
                             mip::ConflictSearch::Guide{root.lp.values(), reduced_costs.bound()});
  constexpr Work slices = 10;
  for (Work slice = 0; slice < slices; ++slice) {
    search.follow_lp(reduced_costs);
    search.run(budget / slices, plain.incumbent);
  }
  const auto& best = plain.incumbent.best();
  result.objective = plain.incumbent.objective();
  result.bound = std::min(search.proved_bound(), result.objective);
  if (best) result.values = best->original_values;
  if (search.proved_bound() >= plain.incumbent.search_limit())
    result.status = best ? mip::Status::optimal : mip::Status::infeasible;
  return result;
}

}  // namespace billhook::testing
