#pragma once

#include <optional>
#include <vector>

#include "mip/model/remaining_effort.h"
#include "mip/tree/tree.h"

namespace billhook::mip {

// Estimates how much of a search is left. It only reads the tree, and its own work is not counted.
class EffortEstimator {
 public:
  // Before the first round of each tree.
  void begin_tree() { looks_.clear(); }
  // After each round. `work` is that of the whole run. No node above `limit` will be solved.
  void observe(const Tree& tree, Work work, double limit);
  // Nothing until a tree has run for a while.
  [[nodiscard]] const std::optional<RemainingEffort>& estimate() const { return estimate_; }

 private:
  struct Look {
    Work work = 0;
    double closed_share = 0.0;
  };

  std::vector<Look> looks_;
  std::optional<RemainingEffort> estimate_;
};

}  // namespace billhook::mip
