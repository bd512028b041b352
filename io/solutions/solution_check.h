#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/solutions/stated_solution.h"
#include "mip/model/feasibility.h"
#include "mip/model/model.h"

namespace billhook::io {

// The verdict on a solution file. Objectives are in the model's own sense.
struct SolutionCheck {
  double objective = 0.0;
  std::optional<double> stated_objective;
  // Beyond the tolerances, worst first.
  std::vector<mip::Violation> violations;
  // The largest miss, even if it is within the tolerances.
  double worst_violation = 0.0;
  // Constraints that hold only because the values stand for all numbers that round to them.
  Index excused_by_rounding = 0;
  // How far that rounding can have moved the objective.
  double objective_rounding = 0.0;

  [[nodiscard]] bool objective_matches() const;
  [[nodiscard]] bool objective_needs_rounding() const;
  [[nodiscard]] bool passed() const { return violations.empty() && objective_matches(); }
};

SolutionCheck check_solution(const mip::Model& model, const StatedSolution& solution,
                             const mip::Tolerances& tolerances);

// The largest amount by which the values miss a constraint of any kind.
double worst_violation(const mip::Problem& problem, std::span<const double> values);

// The name of the row, column or set that is violated.
const std::string& violated_name(const mip::Model& model, const mip::Violation& violation);
// Such as "row 'c1' is 5, above its upper side 4 by 1".
std::string describe_violation(const mip::Model& model, const mip::Violation& violation);

}  // namespace billhook::io
