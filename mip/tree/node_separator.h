#pragma once

#include <span>
#include <vector>

#include "mip/cuts/cut_loop.h"
#include "mip/tree/worker_state.h"

namespace billhook::mip {

// Cuts at the nodes where a worker begins a plunge. They hold globally, so every worker keeps all
// that any has found in a pool, and looks there first. Their share of the work follows how much
// they raise a node's bound, compared with a branching.
class NodeSeparator {
 public:
  NodeSeparator(const SearchSpace& space, const CutLoop& root, WorkerState& state, Index worker);

  // Before a node is solved: whether it is to get cuts. `total_work` is the worker's.
  void begin_node(bool begins_plunge, Work total_work);
  // By how much a decision has raised the bound.
  void note_branching_gain(double gain);
  // The node's LP is optimal and fractional. True if its rows have changed, and it has to be solved
  // again.
  bool separate();
  void end_node();

  void publish(SharedUpdates& updates);
  void absorb(const SharedUpdates& updates);

  // All that the relaxation does not count.
  [[nodiscard]] Work work() const { return separator_.work() + candidates_.work() + work_; }
  [[nodiscard]] Statistics statistics() const;

 private:
  struct PooledCut {
    const AddedRow* added = nullptr;
    double norm = 1.0;
    // The searches of the pool since it was last chosen.
    Index age = 0;
  };

  [[nodiscard]] double deserved_share() const;
  void finish_node(double objective);
  bool add_cuts();
  Index search_pool();
  void find_new_cuts();
  void remember(const AddedRow* added);

  const SearchSpace& space_;
  const CutLoop& root_;
  WorkerState& state_;
  cuts::Separator separator_;
  // Chooses among the new cuts and the pool's violated ones.
  cuts::CutPool candidates_;
  std::vector<PooledCut> pool_;
  std::vector<const AddedRow*> unpublished_;
  Work stored_nonzeros_ = 0;

  // Of the current node.
  bool is_active_ = false;
  Index rounds_ = 0;
  double first_objective_ = 0.0;
  double last_objective_ = 0.0;
  Work first_work_ = 0;

  Pseudocosts::Mean branching_gain_;
  // A running average of what the cuts gain at a node, in branchings.
  double worth_ = 1.0;
  TechniqueRecord record_{"search", "node cuts"};
  Work work_ = 0;
};

}  // namespace billhook::mip
