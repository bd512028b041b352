#pragma once

#include <memory>
#include <span>

#include "mip/tree/dive_schedule.h"
#include "mip/tree/node_selector.h"
#include "mip/tree/node_solver.h"

namespace billhook::mip {

// How much may be done before the next merge.
struct Allowance {
  Work work = unlimited;
  std::int64_t nodes = unlimited;
  std::int64_t iterations = unlimited;
};

// Selects nodes, solves them and dives, on a state of its own. Within a round it sees nothing of
// the other workers, so what it does depends on its state and its allowance, and never on timing.
class Worker {
 public:
  Worker(const TreeStart& start, Index number);

  // These take in the results of the last merge.
  void learn(const Incumbent& incumbent);
  void learn(const SharedUpdates& updates);

  // `least_bound` is that of all workers' nodes.
  void run(const Allowance& allowance, double least_bound);
  // On one share of the root's candidates. The results go out as updates.
  void strong_branch_at_root(cuts::Share share, std::int64_t iterations);
  void publish(SharedUpdates& updates);
  void set_depth_first(bool is_on) { selector_.set_depth_first(is_on); }

  [[nodiscard]] Frontier& frontier() { return state_.frontier; }
  [[nodiscard]] const Frontier& frontier() const { return state_.frontier; }
  [[nodiscard]] const Incumbent& incumbent() const { return state_.incumbent; }
  [[nodiscard]] const Pseudocosts& pseudocosts() const { return state_.learner.pseudocosts(); }
  [[nodiscard]] std::span<const double> recent_point() const { return solver_.recent_point(); }
  [[nodiscard]] const Tally& tally() const { return state_.tally; }
  [[nodiscard]] lp::PivotCounts pivots() const;
  [[nodiscard]] const lp::Cycle* cycle() const { return state_.relaxation.lp.cycle(); }
  [[nodiscard]] Work work() const;
  [[nodiscard]] Statistics statistics() const;

 private:
  const StopToken& stop_;
  WorkerState state_;
  NodeSelector selector_;
  std::unique_ptr<NodeSeparator> separator_;
  NodeSolver solver_;
  DiveSchedule dives_;
  // The copies in the state came with these counts.
  lp::PivotCounts inherited_pivots_;
  Work inherited_work_;
};

}  // namespace billhook::mip
