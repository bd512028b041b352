#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lp/support/numbers.h"
#include "mip/model/remaining_effort.h"

namespace billhook::mip {

// Estimates how much of a search is left, from three of the signals in Hendel and others,
// "Estimating the size of branch-and-bound trees" (2022): the trend of the tree's closed weight,
// the trend of the gap, and how many nodes are open for each that was solved. The trends of a young
// tree are wild, as a solution or a restart can end it at once, so they gain weight as it grows.
class EffortEstimator {
 public:
  // A tree after one of its rounds.
  struct Look {
    Work tree_work = 0;
    std::int64_t solved_nodes = 0;
    std::int64_t open_nodes = 0;
    // Of the closed nodes, each counting 2^-depth.
    double closed_share = 0.0;
    // From the bound to the greatest objective still sought; infinite without a solution.
    double gap = infinity;
  };

  // Before the first round of each tree. The last tree's estimate stands until then.
  void begin_tree() { looks_.clear(); }
  // `run_work` is that of the whole run so far.
  void observe(const Look& now, Work run_work);
  // Nothing until a tree has run for a while.
  [[nodiscard]] const std::optional<RemainingEffort>& estimate() const { return estimate_; }

 private:
  std::vector<Look> looks_;
  std::optional<RemainingEffort> estimate_;
};

}  // namespace billhook::mip
