#pragma once

#include <optional>
#include <span>

#include "mip/core/incumbent.h"
#include "mip/heuristics/feasibility_jump.h"
#include "mip/model/statistics.h"

namespace billhook::mip {

// Keeps feasibility jump at work through a long search: from an LP's point while there is no
// solution, and then from the incumbent, with the cutoff as one more constraint.
class LocalSearch {
 public:
  explicit LocalSearch(const SearchSpace& space);

  // Goes on for about `budget`. `point` is an LP solution, or empty.
  void run(Work budget, std::span<const double> point, Incumbent& incumbent);
  [[nodiscard]] const TechniqueRecord& record() const { return record_; }

 private:
  void offer(const std::vector<double>& values, Incumbent& incumbent);

  const SearchSpace& space_;
  Random random_;
  std::optional<FeasibilityJump> jump_;
  // The incumbent's, as far as `jump_` knows.
  double known_objective_ = infinity;
  // Weights that have grown for long say little, so it starts afresh ever more seldom.
  Work next_start_ = 0;
  TechniqueRecord record_;
};

}  // namespace billhook::mip
