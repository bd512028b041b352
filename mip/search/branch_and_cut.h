#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "mip/heuristics/sub_mip.h"
#include "mip/model/observer.h"
#include "mip/model/result.h"
#include "mip/search/effort_estimator.h"
#include "mip/search/hints.h"
#include "mip/search/memory_guard.h"
#include "mip/search/root.h"
#include "mip/search/saved_search.h"
#include "mip/search/standing.h"
#include "mip/search/tree_forecast.h"
#include "mip/tree/tree.h"

namespace billhook::mip {

// The solve of a MIP as a sequence of short steps: presolve, the root's, and the rounds of the
// tree. When the root bounds have fixed enough columns, it restarts: it presolves what is left.
// It begins cheaply, and restarts with a thorough root once the tree looks endless.
class BranchAndCut final : public SubMip {
 public:
  // A sub-MIP passes its parent's cutoff and pseudocosts.
  BranchAndCut(const SolveContext& context, Observer& observer, Hints hints,
               double cutoff = infinity, std::optional<Pseudocosts> pseudocosts = {});

  // Takes every step. `start` is a solution that the caller has checked, or empty.
  Result run(std::vector<double> start = {});

  bool advance() override;
  [[nodiscard]] const CheckedSolution* best_solution() const override { return best_.get(); }
  [[nodiscard]] bool is_proved() const override {
    return status_ == Status::optimal || status_ == Status::infeasible;
  }
  [[nodiscard]] Work work() const override;
  // Once there is no other step. Here `unbounded` means that the LP relaxation is.
  [[nodiscard]] Result result() const;

  // For a caller that takes the steps itself. The first must come before any.
  void resume(SavedSearch& saved);
  [[nodiscard]] SavedSearch save() const;

  // For searching with others, between steps. These are in branch_and_cut_sharing.cpp.
  [[nodiscard]] Standing standing() const;
  // Another search has checked it.
  void take_solution(std::vector<double> values, std::string_view source);
  // Gives what others need to join its tree, if it has one.
  std::optional<SavedSearch> share_tree();
  // In place of `resume`.
  void join_tree(SavedSearch shared);
  [[nodiscard]] bool is_shared() const { return is_shared_; }
  Gift give_nodes(std::int64_t count);
  void take_nodes(std::deque<SavedNode> nodes);
  // What it has observed in a shared tree since it was last asked, and what others have.
  PseudocostNews give_news() { return news_.take(); }
  void take_news(const PseudocostNews& news);
  // Restarts, and searches the whole problem again. It does nothing once the search has ended.
  void leave_tree(bool turns_thorough);

 private:
  enum class Phase { presolve, first_lp, cuts, tree_preparation, tree };

  // What belongs to one search space. Its members refer to those before them.
  struct Run {
    Run(const BranchAndCut& owner, Problem problem, DebugSolution debug_solution,
        RootLegacy legacy);

    SearchSpace space;
    Incumbent incumbent;
    Root root;
    std::optional<Tree> tree;
    std::optional<TreeForecast> forecast;
    double applied_cutoff = infinity;
    // Of a resumed search, until the root is ready for it.
    std::optional<SavedTree> waiting_tree;
    TreeForecast::State waiting_forecast;
  };

  void adopt(std::vector<double> solution, std::string_view source);
  // These two are in branch_and_cut_checkpoints.cpp, with `resume` and `save`.
  void resume_space(SavedSpace saved);
  [[nodiscard]] SavedSpace save_space() const;
  void follow_shared_round(bool root_is_open);

  void take_step();
  void presolve_and_begin(const Problem& problem, DebugSolution debug_solution);
  void follow_root(Root::State state, std::string_view milestone);
  void begin_tree();
  void run_tree_round();
  bool update_root_bounds();
  void restart_if_fixed(double least_share);
  [[nodiscard]] bool is_worth_a_restart(double least_share) const;
  [[nodiscard]] double restart_deadline() const;
  [[nodiscard]] bool may_restart() const;
  void restart();
  void restart_without_components();
  void take_incumbent();
  void end_by_cycle(const lp::Cycle& cycle);
  void announce_incumbent();
  void conclude();
  [[nodiscard]] std::optional<Status> reached_limit() const;
  [[nodiscard]] Result totals() const;
  [[nodiscard]] Progress progress() const;

  SolveContext context_;
  Observer& observer_;
  Hints hints_;
  double given_cutoff_;
  Pseudocosts pseudocosts_;
  std::vector<std::shared_ptr<const Postsolve>> reductions_;
  std::shared_ptr<const CheckedSolution> best_;
  SolutionPool pool_;
  std::unique_ptr<Run> run_;

  Phase phase_ = Phase::presolve;
  std::optional<Status> status_;
  double bound_ = -infinity;
  bool has_solved_root_lp_ = false;
  bool has_hard_component_ = false;
  // A tree has shown that the search will be long.
  bool is_thorough_ = false;
  // The counts and statistics of presolves and of earlier runs.
  Result past_;
  // Of the runs that led to the checkpoint that this one resumes. Limits and results leave them
  // out.
  std::int64_t nodes_before_resuming_ = 0;
  Work work_before_resuming_ = 0;
  MemoryGuard memory_guard_;
  EffortEstimator estimator_;
  // Its tree is only a part of one.
  bool is_shared_ = false;
  PseudocostDigest news_;
};

// The `SubMipSolver` of every search.
std::unique_ptr<SubMip> start_sub_mip(const SolveContext& context, double cutoff,
                                      const Pseudocosts& pseudocosts);

}  // namespace billhook::mip
