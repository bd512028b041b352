#include "lp/rules/primal_ratio_test.h"

#include <algorithm>
#include <cassert>

namespace billhook::lp {
namespace {

// The share of the primal tolerance that one step may use up.
constexpr double primal_harris_share = 0.5;
// Bland's rule passes over pivots this much smaller than the largest among the ties.
constexpr double primal_bland_pivot_share = 1e-4;

}  // namespace

Blocker find_blocker(const SimplexState& state, const ScatteredVector& column, double direction,
                     double least_pivot, bool bland) {
  assert(std::abs(direction) == 1.0);
  const auto for_each_approach = [&](auto visit) {
    for (const Index position : column.nonzeros()) {
      if (std::abs(column[position]) <= least_pivot) continue;
      const Approach approach = approach_of(state, position, -direction * column[position]);
      if (approach.room < infinity) visit(position, approach);
    }
  };

  const double allowance = primal_harris_share * state.primal_tolerance;
  double longest_step = infinity;
  for_each_approach([&](Index /*position*/, const Approach& approach) {
    longest_step = std::min(longest_step, std::max(approach.room + allowance, 0.0) / approach.rate);
  });

  Blocker best;
  double best_rate = 0.0;
  for_each_approach([&](Index position, const Approach& approach) {
    const double step = approach.room / approach.rate;
    if (approach.rate <= best_rate || step > longest_step) return;
    best = {position, approach.at_lower, step};
    best_rate = approach.rate;
  });
  if (!bland) return best;

  const std::vector<Index>& basic = state.iterate.basic_variable;
  for_each_approach([&](Index position, const Approach& approach) {
    const double step = approach.room / approach.rate;
    if (step <= longest_step && approach.rate >= primal_bland_pivot_share * best_rate &&
        basic[position] < basic[best.position]) {
      best = {position, approach.at_lower, step};
    }
  });
  return best;
}

}  // namespace billhook::lp
