#include "mip/explain/fixed_choices.h"

namespace billhook::mip {

Problem with_choices_fixed(Problem problem, std::span<const double> solution, double tolerance) {
  const auto set_bounds = [&](Index column, double lower, double upper) {
    problem.column_lower[column] = lower;
    problem.column_upper[column] = upper;
  };
  const auto is_zero = [&](Index column) { return std::abs(solution[column]) <= tolerance; };
  for (const auto& [row, column, trigger, lower, upper] : problem.logical.indicators) {
    if ((solution[column] > 0.5) != trigger) continue;
    problem.row_lower[row] = lower;
    problem.row_upper[row] = upper;
  }
  for (const auto& [column, lower, upper] : problem.logical.semi_continuous) {
    const bool is_off = is_zero(column) && !(lower <= 0.0 && upper >= 0.0);
    is_off ? set_bounds(column, 0.0, 0.0) : set_bounds(column, lower, upper);
  }
  for (const SpecialOrderedSet& set : problem.logical.sets) {
    for (const Entry& member : set.members) {
      if (is_zero(member.index)) set_bounds(member.index, 0.0, 0.0);
    }
  }
  for (Index column = 0; column < problem.column_count(); ++column) {
    if (problem.is_integer(column)) set_bounds(column, solution[column], solution[column]);
  }
  problem.relax();
  return problem;
}

}  // namespace billhook::mip
