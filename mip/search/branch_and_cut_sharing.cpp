// Several searches may share one tree. Each has a root of its own in the same search space, and all
// that it learns there holds for every solution under its cutoff. So, as between the workers of one
// tree, a node may be solved by any of them, and orbital fixing stays valid. A restart would change
// the space, so none takes one by itself.

#include <algorithm>
#include <cassert>

#include "mip/search/branch_and_cut.h"

namespace billhook::mip {

void BranchAndCut::take_solution(std::vector<double> values, std::string_view source) {
  if (!run_) return adopt(std::move(values), source);
  const double objective = context_.problem.objective_at(values);
  auto solution = std::make_shared<const CheckedSolution>(CheckedSolution{
      .objective = objective, .original_values = values, .values = values, .source = source});
  for (const auto& reduction : reductions_)
    solution = solution->projected(reduction->kept_columns());
  run_->incumbent.merge(Incumbent(run_->space, given_cutoff_, std::move(solution)));
  best_ = run_->incumbent.best();
}

std::optional<SavedSearch> BranchAndCut::share_tree() {
  if (status_ || !run_ || !run_->tree) return std::nullopt;
  is_shared_ = true;
  SavedSearch saved = save();
  saved.space->tree.reset();
  return saved;
}

void BranchAndCut::join_tree(SavedSearch shared) {
  assert(shared.space && !shared.space->tree);
  // It has no nodes, and its root counts as solved.
  shared.space->tree = SavedTree{.solved_nodes = 1};
  resume(shared);
  is_shared_ = true;
}

Gift BranchAndCut::give_nodes(std::int64_t count) {
  assert(is_shared_ && run_->tree);
  Gift gift{run_->tree->give(count)};
  for (const SavedNode& node : gift.nodes) gift.bound = std::min(gift.bound, node.child.bound);
  gift.bound = run_->incumbent.round_bound(gift.bound);
  return gift;
}

void BranchAndCut::take_nodes(std::deque<SavedNode> nodes) {
  assert(is_shared_ && run_->tree);
  run_->tree->take(std::move(nodes));
}

void BranchAndCut::take_news(const PseudocostNews& news) {
  assert(is_shared_ && run_->tree);
  run_->tree->announce(news);
}

void BranchAndCut::leave_tree(bool turns_thorough) {
  assert(is_shared_ && run_->tree);
  if (status_) return;
  is_shared_ = false;
  news_ = {};
  is_thorough_ = is_thorough_ || turns_thorough;
  restart();
}

// The tree's bound is not the problem's, and a lack of nodes ends nothing.
void BranchAndCut::follow_shared_round(bool root_is_open) {
  const Run& run = *run_;
  run.tree->collect_news(news_);
  bound_ = std::max(bound_,
                    root_is_open ? run.incumbent.round_bound(run.root.conflict_bound()) : infinity);
  if (run.tree->cycle() != nullptr) {
    end_by_cycle(*run.tree->cycle());
  } else if (bound_ > run.incumbent.search_limit() || bound_ == infinity) {
    conclude();
  } else if (run.tree->tally().interrupted_bound < infinity) {
    status_ = reached_limit().value_or(Status::iteration_limit);
  }
}

Standing BranchAndCut::standing() const {
  const Progress now = progress();
  Standing standing{.status = status_,
                    .bound = bound_,
                    .root_bound = past_.root_bound,
                    .nodes = now.nodes,
                    .iterations = now.iterations,
                    .work = work()};
  if (run_) standing.search_limit = run_->incumbent.search_limit();
  if (!run_ || !run_->tree) return standing;
  const Tree& tree = *run_->tree;
  const bool may_turn_thorough = !is_thorough_ && context_.options.cuts && may_restart();
  standing.tree = {.open_nodes = tree.open_nodes(),
                   .bound = run_->incumbent.round_bound(tree.bound()),
                   .closed_share = tree.tally().closed_share,
                   .solved_nodes = tree.lifetime_nodes(),
                   .work = tree.lifetime_work(),
                   .may_turn_thorough = may_turn_thorough,
                   .restart_deadline = restart_deadline()};
  return standing;
}

}  // namespace billhook::mip
