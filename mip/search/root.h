#pragma once

#include <optional>

#include "mip/core/root_reduced_costs.h"
#include "mip/cuts/cut_loop.h"
#include "mip/heuristics/heuristic_scheduler.h"
#include "mip/heuristics/root_heuristics.h"
#include "mip/model/observer.h"
#include "mip/search/root_legacy.h"
#include "mip/symmetry/orbital_fixing.h"
#include "mip/tree/worker.h"

namespace billhook::mip {

// The root of one search space: its LP, its cuts, and the root bounds for as long as the tree runs.
// Each step runs the LP's work and a heuristic side by side, and merges them when both are done.
class Root {
 public:
  enum class State {
    working,
    // Ready for the tree.
    finished,
    // Nothing is left that would beat the incumbent by more than the gap.
    closed,
    unbounded,
    // By the stop token or the iteration limit.
    cut_short,
  };

  Root(const SearchSpace& space, Incumbent& incumbent, const Pseudocosts& pseudocosts,
       std::int64_t iteration_limit, RootLegacy legacy);

  void start_from(const lp::Basis& basis) {
    relaxation_.lp.set_basis(basis);
    has_start_ = true;
  }
  // The steps, in order. The second is repeated while `has_cuts_to_make`.
  State solve_first_lp(Work limit, Observer& observer, const lp::ProgressCallback& on_progress,
                       const lp::Watcher& watcher);
  [[nodiscard]] bool has_cuts_to_make() const { return cut_loop_is_running_; }
  State make_cuts();
  State prepare_tree();
  [[nodiscard]] TreeStart tree_start() const;

  // Applies the incumbent's cutoff to the root bounds. False when nothing is left under it.
  bool tighten_bounds();
  void polish_incumbent() { heuristics_.polish(incumbent_); }
  [[nodiscard]] Domain& domain() { return relaxation_.domain; }
  // Tells the heuristic scheduler of new root bounds, and of the tree's bound.
  void update_heuristics(double tree_bound = -infinity);
  [[nodiscard]] HeuristicScheduler* heuristic_scheduler() {
    return heuristic_scheduler_ ? &*heuristic_scheduler_ : nullptr;
  }

  [[nodiscard]] double bound() const { return bound_; }
  // What the conflict search has proved.
  [[nodiscard]] double conflict_bound() const;
  // A restart would cost that search its conflicts, and they do more for the bound than the tree.
  [[nodiscard]] bool has_leading_conflicts() const {
    return heuristic_scheduler_ && heuristic_scheduler_->leads_in_proof(incumbent_);
  }
  // Of the integer columns.
  [[nodiscard]] double fixed_share() const;
  // For a restart: the problem with the root bounds. The cuts are in the legacy if the next root is
  // thorough, and else they are rows of the problem.
  [[nodiscard]] Problem problem_for_restart(bool is_next_thorough) const;
  [[nodiscard]] RootLegacy legacy(bool is_next_thorough) const;

  [[nodiscard]] const lp::PivotCounts& pivots() const { return relaxation_.lp.pivots(); }
  [[nodiscard]] const lp::Cycle* cycle() const { return relaxation_.lp.cycle(); }
  [[nodiscard]] Work work() const;
  [[nodiscard]] Statistics statistics() const;

 private:
  template <typename Main, typename Side>
  void run_side_by_side(Main main, Side side);
  State take_lp_result(lp::Status status);
  void begin_cut_loop();
  State run_cut_round();
  template <typename Side>
  State run_cut_rounds_beside(Work length, Side side);
  void prepare_heuristics();
  [[nodiscard]] bool has_start_from_last_root() const { return last_root_bound_ > -infinity; }
  [[nodiscard]] bool has_new_lp() const;
  void detect_symmetry_if_wanted();
  [[nodiscard]] bool is_dive_worthwhile() const;
  [[nodiscard]] Work dive_limit() const;

  const SearchSpace& space_;
  Incumbent& incumbent_;
  const Pseudocosts& pseudocosts_;
  double first_bound_;
  bool is_thorough_;
  bool has_all_cuts_;
  bool has_dived_;
  // If this root has taken on its cuts and basis.
  double last_root_bound_ = -infinity;
  Relaxation relaxation_;
  std::optional<CutLoop> cut_loop_;
  RootHeuristics heuristics_;
  HeuristicScheduler::Experience experience_;
  std::optional<HeuristicScheduler> heuristic_scheduler_;
  RootReducedCosts reduced_costs_;
  OrbitalFixing orbital_fixing_;
  std::vector<Fractional> fractionals_;

  double bound_ = -infinity;
  bool has_start_ = false;
  bool lp_is_optimal_ = false;
  bool cut_loop_is_running_ = false;
  Work first_lp_work_ = 0;
  Work speculative_work_ = 0;
  Work symmetry_work_ = 0;
  Work last_round_work_ = 0;
  // The heuristic scheduler knows the trail up to here.
  Index heuristics_mark_ = 0;
  Statistics statistics_;
};

}  // namespace billhook::mip
