#pragma once

#include <optional>

#include "mip/heuristics/conflict_search.h"
#include "mip/heuristics/neighborhood_search.h"

namespace billhook::mip {

// The heuristics that run for long, and can be suspended: sub-MIPs and the conflict search. Their
// share of all work, and how they split it, follow their success.
class HeuristicScheduler {
 public:
  // `root` holds the root bounds, and changes only between calls. `root_point` is the root LP's
  // solution, or empty while there is none, and `root_work` what that LP cost.
  HeuristicScheduler(const SearchSpace& space, const Domain& root,
                     std::span<const double> root_point, Work root_work, SubMipSolver solver);

  // Whether it is below its share, when all else has cost `other_work`.
  [[nodiscard]] bool is_due(Work other_work, const Incumbent& incumbent) const;
  // Works for about `budget`. `point` is a node's LP solution, or empty. False if there is nothing
  // left to try.
  bool run(Work budget, std::span<const double> point, const Pseudocosts& pseudocosts,
           Incumbent& incumbent);

  // No solution is better than this.
  [[nodiscard]] double proved_bound() const {
    return conflicts_ ? conflicts_->proved_bound() : -infinity;
  }

  [[nodiscard]] Work work() const { return neighborhoods_.work() + conflict_work(); }
  [[nodiscard]] Statistics statistics() const;

 private:
  [[nodiscard]] Work conflict_work() const { return conflicts_ ? conflicts_->record().work : 0; }
  [[nodiscard]] bool prefers_conflicts(const Incumbent& incumbent) const;
  void run_conflict_search(Work budget, Incumbent& incumbent);

  const SearchSpace& space_;
  const Domain& root_;
  std::vector<double> root_point_;
  NeighborhoodSearch neighborhoods_;
  // Made when it is first wanted.
  std::optional<ConflictSearch> conflicts_;
  // What the conflict search had cost when it last found a solution.
  Work fruitful_conflict_work_ = 0;
};

}  // namespace billhook::mip
