#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "mip/observer.h"
#include "mip/result.h"
#include "mip/search/root.h"
#include "mip/solve.h"
#include "mip/tree/tree.h"

namespace billhook::mip {

// The solve of a MIP as a sequence of short steps: presolve, the root's, and the rounds of the
// tree. When the root bounds have fixed enough columns, it restarts: it presolves what is left.
class BranchAndCut {
 public:
  // A sub-MIP passes its parent's cutoff and pseudocosts.
  BranchAndCut(const Assignment& assignment, Observer& observer, Hints hints,
               double cutoff = infinity, std::optional<Pseudocosts> pseudocosts = {});
  BranchAndCut(const BranchAndCut&) = delete;
  BranchAndCut& operator=(const BranchAndCut&) = delete;

  // Before the first step: makes a solution, which the caller has checked, the incumbent.
  void start_from(std::vector<double> solution);
  // Takes one step, and says whether there is another.
  bool advance();

  // Null until there is one.
  [[nodiscard]] const CheckedSolution* best_solution() const { return best_.get(); }
  [[nodiscard]] bool is_proved() const {
    return status_ == Status::optimal || status_ == Status::infeasible;
  }
  [[nodiscard]] Work work() const;
  // Once there is no other step. Here `unbounded` means that the LP relaxation is.
  [[nodiscard]] Result result() const;

 private:
  enum class Phase { presolve, first_lp, cuts, tree_preparation, tree };

  // What belongs to one search space. Its members refer to those before them.
  struct Run {
    Run(const BranchAndCut& owner, Problem problem, Watchdog watchdog);

    SearchSpace space;
    Incumbent incumbent;
    Root root;
    std::optional<Tree> tree;
    double applied_cutoff = infinity;
  };

  void take_step();
  void presolve_and_begin(const Problem& problem, Watchdog watchdog);
  void follow_root(Root::State state, std::string_view milestone);
  void run_tree_round();
  bool update_root_bounds();
  void restart_if_fixed(double least_share);
  void restart_without_components();
  void take_incumbent();
  void end_by_cycle(const lp::Cycle& cycle);
  void announce_incumbent();
  void conclude();
  [[nodiscard]] std::optional<Status> reached_limit() const;
  [[nodiscard]] Result totals() const;
  [[nodiscard]] Progress progress() const;

  Assignment assignment_;
  Observer& observer_;
  Hints hints_;
  double given_cutoff_;
  Pseudocosts pseudocosts_;
  std::vector<std::shared_ptr<const Postsolve>> reductions_;
  std::shared_ptr<const CheckedSolution> best_;
  std::unique_ptr<Run> run_;

  Phase phase_ = Phase::presolve;
  std::optional<Status> status_;
  double bound_ = -infinity;
  double first_bound_ = infinity;
  bool has_solved_root_lp_ = false;
  bool has_hard_component_ = false;
  // The counts and statistics of presolves and of earlier runs.
  Result past_;
};

}  // namespace billhook::mip
