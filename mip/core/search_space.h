#pragma once

#include <memory>
#include <span>
#include <vector>

#include "mip/model/debug_solution.h"
#include "mip/model/solve_context.h"
#include "mip/presolve/postsolve.h"

namespace billhook::mip {

// The presolved problem that one root and its tree work on, with what is derived from it and the
// way back to the given problem. It never changes, and all tasks share it.
class SearchSpace {
 public:
  // `reductions` lead from the given problem to `reduced`, in order.
  SearchSpace(const SolveContext& task, Problem reduced,
              std::vector<std::shared_ptr<const Postsolve>> reductions, DebugSolution guard);

  const SolveContext& context;
  const Options& options;
  const StopToken& stop;
  const Problem problem;
  const SparseMatrix rows;
  const DebugSolution debug_solution;

  [[nodiscard]] std::span<const Index> integers() const { return integers_; }
  // The number of rows that may object when the signed column rises.
  [[nodiscard]] Index locks(SignedColumn signed_column) const {
    return locks_[signed_column.index()];
  }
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

  [[nodiscard]] bool is_presolved() const { return !reductions_.empty(); }
  [[nodiscard]] std::vector<double> original_values(std::vector<double> values) const;
  // Rows of the given problem in these columns; one that has no such form is left out.
  [[nodiscard]] std::vector<lp::Row> reduced_rows(std::vector<lp::Row> given_rows) const;
  // Shows the user the optimum of a node's LP.
  void report_node_lp(Index depth, double objective, std::span<const double> values) const {
    const UserHooks* const hooks = context.hooks;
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
