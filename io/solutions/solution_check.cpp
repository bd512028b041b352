#include "io/solutions/solution_check.h"

#include <fmt/core.h>

#include <algorithm>

#include "io/solutions/rounding_allowance.h"
#include "io/text/words.h"

namespace billhook::io {
namespace {

// Relative. Solvers compute it in their own way, and some print few of its digits.
constexpr double stated_objective_tolerance = 1e-6;

// By how much the objectives differ beyond the tolerance.
double objective_excess(const SolutionCheck& check) {
  if (!check.stated_objective) return 0.0;
  return std::abs(*check.stated_objective - check.objective) -
         stated_objective_tolerance * std::max(1.0, std::abs(check.objective));
}

}  // namespace

bool SolutionCheck::objective_matches() const {
  return objective_excess(*this) <= objective_rounding;
}

bool SolutionCheck::objective_needs_rounding() const {
  return objective_excess(*this) > 0.0 && objective_matches();
}

SolutionCheck check_solution(const mip::Model& model, const StatedSolution& solution,
                             const mip::Tolerances& tolerances) {
  const RoundingAllowance allowance(model.problem, solution);
  SolutionCheck check = {
      .objective = model.in_user_sense(model.problem.objective_at(solution.values)),
      .stated_objective = solution.objective,
      .violations = mip::find_violations(model.problem, solution.values, tolerances),
      .worst_violation = worst_violation(model.problem, solution.values),
      .objective_rounding = allowance.of_objective()};
  check.excused_by_rounding =
      static_cast<Index>(std::erase_if(check.violations, [&](const mip::Violation& violation) {
        return allowance.explains(violation, tolerances.feasibility);
      }));
  return check;
}

double worst_violation(const mip::Problem& problem, std::span<const double> values) {
  double worst = 0.0;
  const std::vector<double> activities = problem.activities_at(values);
  for (Index row = 0; row < problem.row_count(); ++row) {
    if (!is_finite(activities[row])) return infinity;
    worst = std::max({worst, problem.row_lower[row] - activities[row],
                      activities[row] - problem.row_upper[row]});
  }
  for (Index column = 0; column < problem.column_count(); ++column) {
    const double value = values[column];
    worst =
        std::max({worst, problem.column_lower[column] - value, value - problem.column_upper[column],
                  problem.is_integer(column) ? distance_to_integer(value) : 0.0});
  }
  if (problem.logical.empty()) return worst;
  const std::vector<mip::Violation> violations = mip::find_violations(problem, values, {0.0, 0.0});
  return violations.empty() ? worst : std::max(worst, violations.front().amount());
}

const std::string& violated_name(const mip::Model& model, const mip::Violation& violation) {
  using enum mip::Violation::Kind;
  if (violation.kind == special_ordered_set) return model.set_names[violation.index];
  const bool is_row = violation.kind == row || violation.kind == indicator;
  return (is_row ? model.row_names : model.column_names)[violation.index];
}

std::string describe_violation(const mip::Model& model, const mip::Violation& violation) {
  using enum mip::Violation::Kind;
  const std::string name = quote(violated_name(model, violation));
  const double value = violation.value;
  if (violation.kind == integrality) {
    return fmt::format("column {} is {:.12g}, not an integer", name, value);
  }
  if (violation.kind == semi_continuous) {
    return fmt::format("column {} is {:.12g}, neither zero nor within its range", name, value);
  }
  if (violation.kind == special_ordered_set) {
    return fmt::format("SOS{} set {} has a member of size {:.12g} that must be zero",
                       model.problem.logical.sets[violation.index].type, name, value);
  }
  const bool is_row = violation.kind != bound;
  return fmt::format("{} {} is {:.12g}, {} {} {:.12g} by {:.3g}{}", is_row ? "row" : "column", name,
                     value, value < violation.limit ? "below its lower" : "above its upper",
                     is_row ? "side" : "bound", violation.limit, violation.amount(),
                     violation.kind == indicator ? ", while its indicator is on" : "");
}

}  // namespace billhook::io
