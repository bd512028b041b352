#pragma once

#include <span>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "mip/model/bound.h"
#include "mip/model/problem.h"

namespace billhook::mip {

class DebugSolutionLost : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

// Knows an optimal solution, and throws a `DebugSolutionLost` at the first step that wrongly
// excludes it. Steps that may rightly discard one optimum for another (dual reductions, symmetry)
// are left out of a watched run. Without a solution every check passes.
class DebugSolution {
 public:
  DebugSolution() = default;
  DebugSolution(std::vector<double> solution, double objective)
      : active_(true), solution_(std::move(solution)), objective_(objective) {}

  [[nodiscard]] bool active() const { return active_; }
  // Reasoning from a cutoff may exclude the solution once the cutoff is below its objective.
  [[nodiscard]] bool guards_under(double cutoff) const;
  [[nodiscard]] bool holds(Bound bound) const;
  [[nodiscard]] std::span<const double> solution() const { return solution_; }

  // The debug solution of a problem that keeps only these columns, in this order.
  [[nodiscard]] DebugSolution restricted_to(std::span<const Index> columns) const;

  // Each takes a claim that is said to hold for every solution, and the technique that made it.
  void check_bound(Bound bound, std::string_view technique) const;
  void check_row(SparseLine entries, double lower, double upper, std::string_view technique) const;
  void check_problem(const Problem& problem, std::string_view technique) const;
  [[noreturn]] static void raise(std::string_view technique, std::string_view what);

 private:
  bool active_ = false;
  std::vector<double> solution_;
  double objective_ = infinity;
};

}  // namespace billhook::mip
