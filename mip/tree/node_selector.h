#pragma once

#include <optional>

#include "mip/tree/worker_state.h"

namespace billhook::mip {

// Chooses a worker's next node, and takes the relaxation to its parent: best-estimate search with
// plunging.
class NodeSelector {
 public:
  NodeSelector(const Tuning& tuning, WorkerState& state, bool favours_bound = false);

  // Nothing when no node is left. `least_bound` is that of all workers' nodes.
  std::optional<Child> next(double least_bound);
  // The last node came from the queue.
  [[nodiscard]] bool began_plunge() const { return plunge_nodes_ == 1; }

  void set_depth_first(bool is_on) { is_depth_first_ = is_on; }
  // Drops the queued nodes that a new incumbent has made useless.
  void follow_incumbent();
  // Takes the domain to the root, with all that has been learned of it.
  void return_to_root();

  [[nodiscard]] Work work() const { return work_; }

 private:
  std::optional<Child> next_on_plunge(double least_bound);
  std::optional<Child> next_from_queue();
  [[nodiscard]] bool should_plunge_to(const Child& child, double least_bound) const;

  const Tuning& tuning_;
  WorkerState& state_;
  std::int64_t best_bound_interval_;
  std::int64_t most_unconditional_nodes_;
  bool is_depth_first_ = false;
  // Of the last node.
  Index depth_ = 0;
  // The queue holds no node above this.
  double purged_limit_ = infinity;
  std::int64_t nodes_at_last_improvement_ = 0;
  std::int64_t plunges_ = 0;
  std::int64_t plunge_nodes_ = 0;
  Work work_ = 0;
};

}  // namespace billhook::mip
