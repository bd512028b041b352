#include "mip/tree/worker.h"

namespace billhook::mip {

Worker::Worker(const TreeStart& start, Index number)
    : stop_(start.space.stop),
      state_(start),
      selector_(start.space.options.tuning, state_, start.is_thorough),
      separator_(start.cut_loop
                     ? std::make_unique<NodeSeparator>(start.space, *start.cut_loop, state_, number)
                     : nullptr),
      solver_(start, state_, separator_.get()),
      dives_(start.space, number),
      inherited_pivots_(start.root.lp.pivots()),
      inherited_work_(start.root.work() + start.incumbent.work()) {}

void Worker::learn(const Incumbent& incumbent) {
  state_.incumbent.merge(incumbent);
  selector_.follow_incumbent();
}

void Worker::learn(const SharedUpdates& updates) {
  state_.learner.absorb(updates, state_.relaxation.domain);
  if (separator_) separator_->absorb(updates);
}

void Worker::publish(SharedUpdates& updates) {
  state_.learner.publish(updates);
  if (separator_) separator_->publish(updates);
}

void Worker::run(const Allowance& allowance, double least_bound) {
  const Brancher::NodeEffort& effort = state_.tally.effort;
  lp::Solver& lp = state_.relaxation.lp;
  const Work work_end = work() + allowance.work;
  const std::int64_t node_end = effort.nodes + allowance.nodes;
  lp.limit_iterations(allowance.iterations);
  while (work() < work_end && effort.nodes < node_end && lp.has_iterations_left() &&
         !stop_.requested()) {
    const std::optional<Child> node = selector_.next(least_bound);
    if (!node) return;
    solver_.enter(*node, selector_.began_plunge());
    state_.learner.set_prices(effort.work / (effort.nodes + 1), work());
    if (separator_) separator_->begin_node(selector_.began_plunge() && node->depth > 0, work());
    const bool has_branched = solver_.solve();
    if (has_branched && selector_.began_plunge() && node->depth > 0)
      dives_.dive_if_due(state_, work());
  }
}

void Worker::strong_branch_at_root(cuts::Share share, std::int64_t iterations) {
  selector_.return_to_root();
  solver_.strong_branch_at_root(share, iterations);
}

lp::PivotCounts Worker::pivots() const {
  lp::PivotCounts counts = state_.relaxation.lp.pivots();
  counts -= inherited_pivots_;
  return counts;
}

Work Worker::work() const {
  return state_.relaxation.work() + state_.incumbent.work() - inherited_work_ +
         state_.learner.work() + selector_.work() + solver_.work() +
         (separator_ ? separator_->work() : 0);
}

Statistics Worker::statistics() const {
  Statistics all = dives_.statistics();
  all.merge(solver_.statistics());
  if (separator_) all.merge(separator_->statistics());
  return all;
}

}  // namespace billhook::mip
