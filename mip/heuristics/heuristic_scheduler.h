#pragma once

#include <array>
#include <optional>

#include "mip/heuristics/conflict_search.h"
#include "mip/heuristics/local_search.h"
#include "mip/heuristics/neighborhood_search.h"
#include "mip/heuristics/yield_account.h"

namespace billhook::mip {

// The heuristics that run for long, and can be suspended: sub-MIPs of each kind, the conflict
// search and the local search. They take short turns. Their share of all work, and how they split
// it, follow how much of the gap each has lately closed. The conflict search can also prove, and
// gets a share of its own for that, which follows how its bound compares with the tree's.
class HeuristicScheduler {
 public:
  // The kinds of neighbourhood come first.
  static constexpr Index conflict_arm = neighborhood_kind_count;
  static constexpr Index local_arm = conflict_arm + 1;
  static constexpr Index arm_count = local_arm + 1;

  // What still holds after a restart.
  struct Experience {
    std::array<YieldAccount, arm_count> accounts;
    NeighborhoodSearch::Sizes sizes;
    // It stands in for gains until there has been time for some.
    double optimism = 1.0;
    // Of the whole search before this root.
    Work earlier_work = 0;
    // By the conflict search.
    double proved_bound = -infinity;
  };

  HeuristicScheduler(const SearchSpace& space, const Domain& root, SubMipSolver solver,
                     const Experience& experience);

  // Between runs: the root's bounds, and its LP's solution with what that LP costs from scratch.
  void follow_bounds(const Domain& root);
  void follow_lp(std::span<const double> root_point, const RootReducedCosts& reduced_costs,
                 Work root_work);
  void follow_tree(double bound) { tree_bound_ = bound; }

  // Whether it is below its share, when all else has cost `other_work`.
  bool is_due(Work other_work, const Incumbent& incumbent);
  // Works for about `budget`. `point` is a node's LP solution, or empty.
  void run(Work budget, std::span<const double> point, const Pseudocosts& pseudocosts,
           Incumbent& incumbent);

  // No solution is better than this.
  [[nodiscard]] double proved_bound() const {
    return conflicts_ ? conflicts_->proved_bound() : -infinity;
  }
  // The conflict search is doing more for the bound than the tree is.
  [[nodiscard]] bool leads_in_proof(const Incumbent& incumbent) const;

  [[nodiscard]] Experience experience() const {
    return {accounts_, neighborhoods_.sizes(), optimism_, earlier_work_,
            std::max(earlier_bound_, proved_bound())};
  }
  [[nodiscard]] Work work() const;
  [[nodiscard]] Statistics statistics() const;

 private:
  struct Turn {
    Index arm = no_index;
    Work first_work = 0;
    double gain = 0.0;
    bool is_for_proof = false;
  };

  [[nodiscard]] double search_length() const;
  [[nodiscard]] double heuristic_share(const Incumbent& incumbent) const;
  [[nodiscard]] double proof_share(const Incumbent& incumbent) const;
  [[nodiscard]] double conflict_quality() const;
  [[nodiscard]] double proof_promise(const Incumbent& incumbent) const;
  [[nodiscard]] Turn next_turn(const Incumbent& incumbent) const;
  void run_conflict_search(Work budget, Incumbent& incumbent);
  [[nodiscard]] double weight_of(Index arm, const Incumbent& incumbent) const;
  [[nodiscard]] Index choose_arm(const Incumbent& incumbent) const;
  [[nodiscard]] Work turn_work() const;
  // False once the turn is over.
  bool advance(Work budget, std::span<const double> point, const Pseudocosts& pseudocosts,
               Incumbent& incumbent);
  [[nodiscard]] double gain_between(double before, double after) const;
  void end_turn();

  const SearchSpace& space_;
  Domain root_;
  std::vector<double> root_point_;
  RootReducedCosts reduced_costs_;
  Work root_work_ = 0;
  NeighborhoodSearch neighborhoods_;
  // Made when it is first wanted.
  std::optional<ConflictSearch> conflicts_;
  LocalSearch local_;

  std::array<YieldAccount, arm_count> accounts_;
  double optimism_;
  Work earlier_work_;
  double earlier_bound_;
  double tree_bound_ = -infinity;
  bool has_new_lp_ = false;
  Work other_work_ = 0;
  // The part of the conflict search's work that is not counted as a heuristic's.
  Work proof_work_ = 0;
  std::optional<Turn> turn_;
  // A running average, in which recent turns count most. It starts hopeful, so that the first come
  // early.
  double success_rate_ = 0.3;
  Index failures_in_a_row_ = 0;
};

}  // namespace billhook::mip
