#pragma once

#include <memory>
#include <optional>

#include "mip/exact/best_solution.h"
#include "mip/exact/brancher.h"
#include "mip/exact/rational_lp.h"
#include "mip/model/result.h"
#include "mip/model/solve_context.h"

namespace billhook::mip::exact {

// Solves one node after another. The simplex in doubles proposes; a safe bound, or else the LP in
// rationals, decides.
class NodeProver {
 public:
  struct Outcome {
    // A step that proves the goal under the node's assumptions, or else a branch, or else a halt.
    StepId proof = no_step;
    std::optional<Branch> branch;
    std::optional<Status> halt;

    // With a branch: the node's bound, and the LP's objective.
    Argument bound;
    double objective = 0.0;
    // If not empty, its opposite exceeds the cutoff, by `bound` and this weight on it.
    Inequality fixing;
    double fixing_weight = 0.0;
  };

  NodeProver(const SolveContext& context, const ExactModel& model, StepLog& log, BestSolution best);

  // Solves the first LP, and adds cuts to it and to `model`, which must be this prover's.
  void prepare_root(ExactModel& model, const std::optional<lp::Basis>& start);
  // With a branch, `saved` receives the node's LP.
  Outcome solve(lp::Solver::SavedState& saved);
  // Makes the next solve a child's, of the node with this objective and bound.
  void descend(const Branch& branch, double objective, std::shared_ptr<const Argument> bound);
  // Goes back to an LP that was saved when the trail had this size.
  void restore(lp::Solver::SavedState& saved, Index trail_size);
  // Becomes a copy of the other, except for its log and its counts.
  void imitate(const NodeProver& other);

  ProvedDomain& domain() { return domain_; }
  [[nodiscard]] const ProvedDomain& domain() const { return domain_; }
  BestSolution& best() { return best_; }
  void limit_iterations(std::int64_t count) { iterations_left_ = count; }
  [[nodiscard]] const lp::PivotCounts& pivots() const { return pivots_; }
  [[nodiscard]] Work work() const { return work_; }
  [[nodiscard]] const TechniqueRecord& rational_solves() const { return rational_solves_; }

 private:
  // Adds what is spent during its life to the counts.
  class Meter;

  void pass_bounds_to_lp();
  void shade_costs();
  [[nodiscard]] double lp_cutoff() const;
  [[nodiscard]] std::vector<Entry> multipliers_after(lp::Status status) const;
  [[nodiscard]] std::vector<Entry> coarsened(std::vector<Entry> multipliers) const;
  StepId try_to_close(Step::Claim claim, std::vector<Entry> multipliers);
  StepId close_infeasible();
  void find_fixing(Outcome& outcome) const;
  Outcome close_or_branch(lp::Solver::SavedState& saved);
  Outcome solve_in_rationals(lp::Solver::SavedState& saved);

  const SolveContext& context_;
  const ExactModel& model_;
  StepLog& log_;
  BestSolution best_;
  ProvedDomain domain_;
  lp::Solver solver_;
  SafeBound safe_bound_;
  Brancher brancher_;
  std::optional<RationalLp> rational_lp_;
  // The LP has the bounds on the trail before this position.
  Index passed_ = 0;

  std::optional<Branch> last_branch_;
  double parent_objective_ = 0.0;
  std::shared_ptr<const Argument> parent_bound_;
  // Short multipliers are tried first for as long as they often do.
  std::int64_t coarse_credit_ = 20;
  // After rationals have failed to settle a tie, the next few are branched on.
  int tie_pause_ = 0;
  int ties_to_skip_ = 0;

  std::int64_t iterations_left_ = unlimited;
  lp::PivotCounts pivots_;
  Work work_ = 0;
  TechniqueRecord rational_solves_ = {"search", "exact node LPs"};
};

}  // namespace billhook::mip::exact
