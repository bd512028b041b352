#include <cassert>
#include <utility>

#include "mip/search/branch_and_cut.h"

namespace billhook::mip {

SavedSearch BranchAndCut::save() const {
  SavedSearch saved{.bound = bound_,
                    .root_bound = past_.root_bound,
                    .nodes = nodes_before_resuming_ + progress().nodes,
                    .work = work_before_resuming_ + work()};
  for (PooledSolution& pooled : pool_.solutions())
    saved.solutions.push_back(std::move(pooled.values));
  if (saved.solutions.empty() && best_) saved.solutions.push_back(best_->original_values);
  if (run_ && bound_ < infinity) saved.space = save_space();
  return saved;
}

SavedSpace BranchAndCut::save_space() const {
  Run& run = *run_;
  assert(run.incumbent.objective() == (best_ ? best_->objective : infinity));
  SavedSpace saved{.reductions = reductions_,
                   .problem = run.space.problem,
                   .root = run.root.legacy(true),
                   .pseudocosts = run.tree ? run.tree->pseudocosts() : pseudocosts_,
                   .tree = run.tree ? run.tree->save() : run.waiting_tree,
                   .forecast = run.forecast ? run.forecast->state : run.waiting_forecast};
  const Domain& domain = run.root.domain();
  for (const Index column : run.space.integers()) {
    if (domain.lower(column) > saved.problem.column_lower[column])
      saved.root_bounds.push_back(Bound::at_least(column, domain.lower(column)));
    if (domain.upper(column) < saved.problem.column_upper[column])
      saved.root_bounds.push_back(Bound::at_most(column, domain.upper(column)));
  }

  RootLegacy& root = saved.root;
  root.is_thorough = is_thorough_;
  root.has_all_cuts = phase_ >= Phase::tree_preparation || saved.tree;
  // A first LP that is not done is better left to the method that suits it.
  if (run.root.bound() == -infinity && root.cuts.empty() && !saved.tree) root.basis.reset();
  // With a last bound, a root takes its heuristics and its strong branching for done.
  root.last_bound = saved.tree && saved.tree->solved_nodes > 0 ? bound_ : -infinity;
  return saved;
}

void BranchAndCut::resume(SavedSearch& saved) {
  assert(!run_ && !context_.tracer);
  bound_ = saved.bound;
  past_.root_bound = saved.root_bound;
  nodes_before_resuming_ = saved.nodes;
  work_before_resuming_ = saved.work;
  for (std::vector<double>& solution : saved.solutions) adopt(std::move(solution), "checkpoint");
  if (bound_ == infinity) {
    status_ = best_ ? Status::optimal : Status::infeasible;
  } else if (saved.space) {
    resume_space(*std::exchange(saved.space, std::nullopt));
  }
}

void BranchAndCut::resume_space(SavedSpace saved) {
  reductions_ = std::move(saved.reductions);
  pseudocosts_ = std::move(saved.pseudocosts);
  for (const auto& reduction : reductions_) {
    if (best_) best_ = best_->projected(reduction->kept_columns());
  }
  RootLegacy& root = saved.root;
  is_thorough_ = root.is_thorough = root.is_thorough || is_thorough_;
  root.heuristics.earlier_work = work_before_resuming_;
  root.has_dived = root.basis && best_;
  if (!context_.options.cuts && !root.cuts.empty()) root.basis.reset();
  hints_.basis.reset();
  observer_.on_presolved(saved.problem);
  run_ = std::make_unique<Run>(*this, std::move(saved.problem), DebugSolution(), std::move(root));
  phase_ = Phase::first_lp;
  for (const Bound& bound : saved.root_bounds) run_->root.domain().tighten(bound);

  const bool needs_dropped_nodes = saved.tree && saved.tree->gap_bound < infinity &&
                                   saved.tree->gap_bound <= run_->incumbent.search_limit();
  if (!needs_dropped_nodes) {
    run_->waiting_tree = std::move(saved.tree);
    run_->waiting_forecast = saved.forecast;
  }
  observer_.on_milestone(progress(), needs_dropped_nodes ? "new tree" : "resumed");
}

}  // namespace billhook::mip
