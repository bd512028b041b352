#include "mip/model/debug_solution.h"

#include <algorithm>
#include <string>

#include "mip/model/feasibility.h"

namespace billhook::mip {
namespace {

// The known solution is itself feasible only within tolerances.
constexpr double allowance = 1e-5;

}  // namespace

bool DebugSolution::guards_under(double cutoff) const {
  return active_ && objective_ + 1e-9 * std::abs(objective_) + 1e-7 < cutoff;
}

bool DebugSolution::holds(Bound bound) const {
  return bound.signed_column.value_in(solution_) >=
         bound.value - allowance * std::max(1.0, 1e-3 * std::abs(bound.value));
}

DebugSolution DebugSolution::restricted_to(std::span<const Index> columns) const {
  if (!active_) return {};
  std::vector<double> kept;
  kept.reserve(columns.size());
  for (const Index column : columns) kept.push_back(solution_[column]);
  return {std::move(kept), objective_};
}

void DebugSolution::check_bound(Bound bound, std::string_view technique) const {
  if (active_ && !holds(bound)) {
    raise(technique, "a bound on column " + std::to_string(bound.signed_column.column()));
  }
}

void DebugSolution::check_row(SparseLine entries, double lower, double upper,
                              std::string_view technique) const {
  if (!active_) return;
  double largest = 1.0;
  for (const Entry& entry : entries) largest = std::max(largest, std::abs(entry.value));
  const double activity = dot(entries, solution_);
  const double excess = std::max(lower - activity, activity - upper);
  if (excess > allowance * largest) raise(technique, "a row missed by " + std::to_string(excess));
}

void DebugSolution::check_problem(const Problem& problem, std::string_view technique) const {
  if (!active_) return;
  if (!is_feasible(problem, solution_, {allowance, allowance})) raise(technique, "its problem");
  const double drift = std::abs(problem.objective_at(solution_) - objective_);
  if (drift > allowance * std::max(1.0, std::abs(objective_))) raise(technique, "its objective");
}

void DebugSolution::raise(std::string_view technique, std::string_view what) {
  throw DebugSolutionLost(std::string(technique) + " excludes the known optimum with " +
                          std::string(what));
}

}  // namespace billhook::mip
