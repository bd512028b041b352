#pragma once

#include <span>
#include <vector>

#include "lp/model/problem.h"
#include "mip/propagation/domain.h"

namespace billhook::mip {

// Finds a small set of bounds that explains a failure (Achterberg, "Conflict analysis in mixed
// integer programming", 2007). It starts from the bounds that the failed constraint needs, and
// replaces the latest by their own reasons until only one is left from the last decision.
//
// A bound that was assumed is never replaced, so the conflict holds wherever the root bounds do.
class ConflictAnalyzer {
 public:
  // The last decision stands at `decision_position` on the trail. Each gives the conflict with its
  // latest bounds first, or nothing when it would be longer than `longest` or cannot be shown.
  // The domain must be infeasible. With a position of no_index, only assumed bounds are left.
  std::span<const Bound> explain_failure(const Domain& domain, Index decision_position,
                                         Index longest);
  // The domain's bounds contradict entries·x <= upper.
  std::span<const Bound> explain_row(const Domain& domain, const lp::Row& row,
                                     Index decision_position, Index longest);

  // The trail positions of every bound that the last analysis met, the replaced ones too.
  [[nodiscard]] std::span<const Index> involved_positions() const { return involved_; }
  [[nodiscard]] Work work() const { return work_; }

 private:
  struct Contribution {
    Index position = no_index;
    // How much more than its root bound the term adds to the activity.
    double gain = 0.0;
  };

  void begin(const Domain& domain);
  void require(Index position);
  void require_bound(const Domain& domain, Bound bound, Index before);
  bool require_excess(const Domain& domain, SparseLine terms, double upper, Index before,
                      Index skipped_index);
  bool require_reason(const Domain& domain, Index position);
  std::span<const Bound> resolve(const Domain& domain, Index decision_position, Index longest);

  // Trail positions still to be looked at, as a heap; and for each position, the last analysis
  // that required it.
  std::vector<Index> pending_;
  std::vector<std::int64_t> required_in_;
  std::int64_t analysis_ = 0;
  std::vector<Index> involved_;
  std::vector<Contribution> contributions_;
  std::vector<Entry> terms_;
  std::vector<Bound> conflict_;
  Work work_ = 0;
};

}  // namespace billhook::mip
