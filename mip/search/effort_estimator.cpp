#include "mip/search/effort_estimator.h"

#include <algorithm>

namespace billhook::mip {

void EffortEstimator::observe(const Tree& tree, Work work, double /*limit*/) {
  constexpr Work looks_per_doubling = 32;
  constexpr double spread = 4.0;
  const Work tree_work = tree.lifetime_work();
  if (!looks_.empty() && tree_work - looks_.back().work <= tree_work / looks_per_doubling) return;
  const Look now = looks_.emplace_back(tree_work, tree.tally().closed_share);
  const Look& then = *std::ranges::lower_bound(looks_, now.work / 2, {}, &Look::work);
  if (now.closed_share <= then.closed_share) return;
  const double likely = std::max(1.0 - now.closed_share, 0.0) /
                        (now.closed_share - then.closed_share) *
                        static_cast<double>(now.work - then.work) / static_cast<double>(work);
  estimate_ = RemainingEffort{likely / spread, likely, likely * spread};
}

}  // namespace billhook::mip
