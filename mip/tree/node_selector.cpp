#include "mip/tree/node_selector.h"

#include <algorithm>
#include <utility>

namespace billhook::mip {

namespace {

const Tunable<std::int64_t> best_bound_interval(
    "best-bound-interval", 4,
    "Every so many plunges start at the best bound, so that the bound keeps moving", 1);
const Tunable<double> plunge_gap_share(
    "plunge-gap", 0.5,
    "Past its first nodes, a plunge backtracks only to nodes within this share of the gap");
const Tunable<std::int64_t> longest_plunge(
    "plunge-length", 200,
    "A subtree without solutions must not hold a worker for more nodes than this");
// The longer an incumbent has stood, the likelier it is optimal. Then the order of nodes no longer
// changes their number, and depth first is the cheapest. So a plunge's first nodes grow with its
// age, up to a number that still lets the bound move.
constexpr std::int64_t shortest_plunge = 8;
constexpr std::int64_t incumbent_age_per_plunge_node = 40;
const Tunable<std::int64_t> most_unconditional_nodes(
    "plunge-first-nodes", 400, "The most nodes of a plunge that need not be near the best bound",
    shortest_plunge);
const Tunable<std::int64_t> thorough_best_bound_interval(
    "best-bound-interval-when-thorough", 2,
    "As best-bound-interval, once the search is known to be long", 1);
const Tunable<std::int64_t> thorough_unconditional_nodes(
    "plunge-first-nodes-when-thorough", 50,
    "As plunge-first-nodes, once the search is known to be long", shortest_plunge);
constexpr Work work_per_queued_node = 500;

}  // namespace

NodeSelector::NodeSelector(const Tuning& tuning, WorkerState& state, bool favours_bound)
    : tuning_(tuning),
      state_(state),
      best_bound_interval_(
          (favours_bound ? thorough_best_bound_interval : best_bound_interval)(tuning)),
      most_unconditional_nodes_(
          (favours_bound ? thorough_unconditional_nodes : most_unconditional_nodes)(tuning)) {}

std::optional<Child> NodeSelector::next(double least_bound) {
  std::optional<Child> child = next_on_plunge(least_bound);
  if (!child) child = next_from_queue();
  if (child) {
    depth_ = child->depth;
    ++plunge_nodes_;
  }
  return child;
}

std::optional<Child> NodeSelector::next_on_plunge(double least_bound) {
  Frontier& frontier = state_.frontier;
  while (const Child* child = frontier.peek_plunge()) {
    if (state_.tally.drops(*child, state_.incumbent)) {
      frontier.discard_from_plunge();
    } else if (should_plunge_to(*child, least_bound)) {
      return frontier.take_from_plunge();
    } else {
      frontier.end_plunge();
    }
  }
  return std::nullopt;
}

bool NodeSelector::should_plunge_to(const Child& child, double least_bound) const {
  if (child.depth > depth_) return true;
  if (state_.learner.is_due_to_forget(state_.relaxation.domain)) return false;
  if (is_depth_first_) return true;
  const double cutoff = state_.incumbent.cutoff();
  const std::int64_t age =
      is_finite(cutoff) ? state_.tally.effort.nodes - nodes_at_last_improvement_ : 0;
  if (plunge_nodes_ <
      std::clamp(age / incumbent_age_per_plunge_node, shortest_plunge, most_unconditional_nodes_)) {
    return true;
  }
  if (plunge_nodes_ > longest_plunge(tuning_) + child.depth) return false;
  const double least =
      std::max(least_bound, std::min(state_.frontier.queue.least_bound(), child.bound));
  return !is_finite(cutoff) || child.bound <= least + plunge_gap_share(tuning_) * (cutoff - least);
}

std::optional<Child> NodeSelector::next_from_queue() {
  Frontier& frontier = state_.frontier;
  Domain& domain = state_.relaxation.domain;
  while (!frontier.queue.empty()) {
    const bool by_bound = ++plunges_ % best_bound_interval_ == 0;
    const OpenNode node =
        frontier.queue.pop(by_bound ? NodeQueue::by_bound : NodeQueue::by_estimate);
    work_ += work_per_queued_node;
    if (state_.tally.drops(node.child, state_.incumbent)) continue;

    return_to_root();
    frontier.start_plunge(node);
    for (const PathStep& step : frontier.steps()) domain.tighten(step.bound());
    if (domain.propagate()) {
      if (node.basis) frontier.load_basis(node.basis);
      state_.relaxation.resynchronize();
    }
    plunge_nodes_ = 0;
    return node.child;
  }
  return std::nullopt;
}

void NodeSelector::return_to_root() {
  Domain& domain = state_.relaxation.domain;
  domain.backtrack(0);
  state_.learner.update_root(domain);
  // If this fails no node has a solution, and the domain stays infeasible for each of them.
  domain.propagate();
  domain.commit();
}

void NodeSelector::follow_incumbent() {
  const double limit = state_.incumbent.search_limit();
  if (std::exchange(purged_limit_, limit) == limit) return;
  nodes_at_last_improvement_ = state_.tally.effort.nodes;
  state_.frontier.queue.drop_above(
      limit, [&](const Child& child) { state_.tally.drops(child, state_.incumbent); });
}

}  // namespace billhook::mip
