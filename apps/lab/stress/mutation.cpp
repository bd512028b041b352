#include "apps/lab/stress/mutation.h"

#include <algorithm>

namespace billhook::lab {
namespace {

enum class Mutation { zero_costs, equal_costs, zero_sides, fix_columns, count };

// A mutation touches one row or column, and up to this share of them more.
constexpr double greatest_mutated_share = 0.1;

template <typename Change>
void change_some(Index count, Random& random, const Change& change) {
  if (count == 0) return;
  const double share = greatest_mutated_share * random.uniform() * random.uniform();
  for (auto left = static_cast<Index>(share * count); left >= 0; --left)
    change(random.below(count));
}

}  // namespace

NodeLp mutate(NodeLp lp, Random& random) {
  ++lp.mutations;
  const Index columns = size_of(lp.column_lower);
  const auto kind = static_cast<Mutation>(random.below(static_cast<Index>(Mutation::count)));
  if (kind == Mutation::fix_columns) {
    change_some(columns, random, [&](Index column) {
      const double bound = (random.chance(0.5) ? lp.column_lower : lp.column_upper)[column];
      if (is_finite(bound)) lp.column_lower[column] = lp.column_upper[column] = bound;
    });
    return lp;
  }
  const auto frame = std::make_shared<mip::Model>(*lp.frame);
  mip::Problem& problem = frame->problem;
  if (kind == Mutation::zero_sides) {
    change_some(problem.row_count(), random, [&](Index row) {
      double& lower = problem.row_lower[row];
      double& upper = problem.row_upper[row];
      const double side = is_finite(lower) ? lower : is_finite(upper) ? upper : 0.0;
      lower -= side;
      upper -= side;
    });
  } else if (columns > 0) {
    const double cost = kind == Mutation::zero_costs ? 0.0 : problem.cost[random.below(columns)];
    change_some(columns, random, [&](Index column) { problem.cost[column] = cost; });
  }
  lp.frame = frame;
  return lp;
}

}  // namespace billhook::lab
