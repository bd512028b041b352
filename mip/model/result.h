#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lp/model/basis.h"
#include "lp/model/ranges.h"
#include "lp/model/settings.h"
#include "mip/model/cycle_report.h"
#include "mip/model/remaining_effort.h"
#include "mip/model/statistics.h"

namespace billhook::mip {

enum class Status {
  optimal,
  infeasible,
  unbounded,
  time_limit,
  node_limit,
  iteration_limit,
  memory_limit,
  interrupted,
  cycling,
  numerical_trouble,
  work_limit,
  solution_limit,
  // No solution is as good as the cutoff.
  cutoff,
};

// (objective - bound) / |objective| of a minimisation; infinite where that has no value.
inline double relative_gap(double objective, double bound) {
  if (!is_finite(objective) || !is_finite(bound)) return infinity;
  if (bound >= objective) return 0.0;
  return objective == 0.0 ? infinity : (objective - bound) / std::abs(objective);
}

struct IncumbentRecord {
  // Since the solve began.
  double seconds = 0.0;
  double objective = infinity;
  // A string literal.
  std::string_view source;
};

struct PooledSolution {
  double objective = infinity;
  std::vector<double> values;
};

// The outcome of a minimisation. `Model::in_user_sense` turns its numbers into the user's.
struct Result {
  Status status = Status::numerical_trouble;
  // Finite exactly when `values` holds a solution, which has been checked on the given problem.
  double objective = infinity;
  // No solution is better than this. Infinite when nothing is known, or nothing is feasible.
  double bound = -infinity;
  std::vector<double> values;

  // Of an unbounded MIP: a direction in which solutions grow better without end, if one was found.
  std::vector<double> ray;

  // If a pool was asked for: the best first, which is `values`.
  std::vector<PooledSolution> pool;

  // For an LP solved to optimality, or if sensitivity was asked for.
  std::vector<double> duals;
  std::vector<double> reduced_costs;
  std::optional<lp::Ranges> ranges;
  // With exact precision: fractions such as "-1/20", or whole numbers. Empty where there is none.
  std::string exact_objective;
  std::string exact_bound;
  std::vector<std::string> exact_values;
  // Of an optimal LP, or where the simplex stood on an LP that was not presolved.
  std::optional<lp::Basis> basis;
  // With the status `cycling`.
  std::optional<CycleReport> cycle;

  // Nodes whose LP was solved, and the pivots of those LPs alone.
  std::int64_t nodes = 0;
  // Solved before the checkpoint that this run resumed; not among `nodes`.
  std::optional<std::int64_t> resumed_nodes;
  std::int64_t node_iterations = 0;
  std::int64_t open_nodes = 0;
  lp::PivotCounts pivots;
  Work work = 0;
  Statistics statistics;
  // Of a search: the bound when it first branched, or at its end if it never did.
  std::optional<double> root_bound;
  // Of a search that a limit stopped, if its tree had run for a while.
  std::optional<RemainingEffort> remaining;
  // Left for the observer's owner to fill in.
  std::vector<IncumbentRecord> incumbents;

  [[nodiscard]] bool has_solution() const { return is_finite(objective); }
};

}  // namespace billhook::mip
