#pragma once

#include <memory>
#include <span>
#include <vector>

#include "lp/settings.h"
#include "lp/support/stop_token.h"
#include "mip/feasibility.h"
#include "mip/options.h"
#include "mip/presolve/postsolve.h"
#include "mip/problem.h"
#include "mip/user_hooks.h"
#include "mip/watchdog.h"

namespace billhook::mip {

class Tracer;

// What stays the same through a whole branch and cut, restarts included.
struct Assignment {
  const Problem& problem;
  const Options& options;
  const StopToken& stop;
  // A sub-MIP of a heuristic: it spends little on the root, and starts no sub-MIP of its own.
  bool is_nested = false;
  Tracer* tracer = nullptr;
  const UserHooks* hooks = nullptr;

  // Presolve knows nothing of conditional bounds.
  [[nodiscard]] bool may_presolve() const {
    return options.presolve && problem.conditional_bounds.empty();
  }
  [[nodiscard]] bool has_lazy_rows() const { return hooks != nullptr && hooks->find_lazy_rows; }
  [[nodiscard]] Tolerances tolerances() const { return options.tolerances(); }
};

lp::Settings lp_settings_for(const Options& options);

// The presolved problem that one root and its tree work on, with what is derived from it and the
// way back to the assignment's problem. It never changes, and all tasks share it.
class SearchSpace {
 public:
  // `reductions` lead from the assignment's problem to `reduced`, in order.
  SearchSpace(const Assignment& task, Problem reduced,
              std::vector<std::shared_ptr<const Postsolve>> reductions, Watchdog guard);

  const Assignment& assignment;
  const Options& options;
  const StopToken& stop;
  const Problem problem;
  const SparseMatrix rows;
  const Watchdog watchdog;

  [[nodiscard]] std::span<const Index> integers() const { return integers_; }
  // The number of rows that may object when the view rises.
  [[nodiscard]] Index locks(View view) const { return locks_[view.index()]; }
  // The objective of every solution is the offset plus a multiple of this; 0 if nothing is known.
  [[nodiscard]] double objective_step() const { return objective_step_; }
  // The size against which small differences of the objective are judged.
  [[nodiscard]] double objective_unit() const { return objective_unit_; }
  // About the cost of one pass over the problem.
  [[nodiscard]] Work pass_work() const {
    return Work{rows.nonzeros()} + problem.column_count() + 1000;
  }
  // The user's branching priority of each column; empty if there are none.
  [[nodiscard]] std::span<const int> priorities() const { return priorities_; }

  [[nodiscard]] std::vector<double> original_values(std::vector<double> values) const;
  // Shows the user the optimum of a node's LP.
  void report_node_lp(Index depth, double objective, std::span<const double> values) const {
    const UserHooks* const hooks = assignment.hooks;
    if (hooks == nullptr || !hooks->on_node_lp) return;
    hooks->on_node_lp(depth, objective, original_values({values.begin(), values.end()}));
  }

 private:
  std::vector<std::shared_ptr<const Postsolve>> reductions_;
  std::vector<Index> integers_;
  std::vector<Index> locks_;
  std::vector<int> priorities_;
  double objective_unit_;
  double objective_step_;
};

}  // namespace billhook::mip
