#include "mip/model/feasibility.h"

#include <algorithm>
#include <cassert>

#include "lp/support/rounding.h"

namespace billhook::mip {
namespace {

// A few dozen units in the last place of a double.
constexpr double rounding_allowance = 1e-14;

struct RowSize {
  double terms = 0.0;
  // Whole coefficients times whole values are summed without any rounding.
  bool is_whole = true;

  [[nodiscard]] double allowance(double activity) const {
    return is_whole && is_exact_whole(activity) ? 0.0 : rounding_allowance * terms;
  }
};

void check_range(Violation candidate, double lower, double upper, double tolerance,
                 std::vector<Violation>& violations) {
  if (candidate.value >= lower - tolerance && candidate.value <= upper + tolerance) return;
  candidate.limit = candidate.value < lower ? lower : upper;
  violations.push_back(candidate);
}

// The largest size among the members outside the window that leaves the least outside.
double excess_of(const SpecialOrderedSet& set, std::span<const double> values) {
  const Index count = size_of(set.members);
  const auto size_at = [&](Index place) { return std::abs(values[set.members[place].index]); };
  std::vector<double> largest_from(count + 1, 0.0);
  for (Index place = count - 1; place >= 0; --place) {
    largest_from[place] = std::max(largest_from[place + 1], size_at(place));
  }
  double excess = largest_from[0];
  double largest_before = 0.0;
  for (Index first = 0; first < count; ++first) {
    const double largest_after = largest_from[std::min(first + set.type, count)];
    excess = std::min(excess, std::max(largest_before, largest_after));
    largest_before = std::max(largest_before, size_at(first));
  }
  return excess;
}

// The logical constraints that involve no row.
void check_logical_bounds(const Problem& problem, std::span<const double> values, double tolerance,
                          std::vector<Violation>& violations) {
  for (const auto& [column, lower, upper] : problem.logical.semi_continuous) {
    const double value = values[column];
    const double limit = value < lower ? lower : upper;
    const double distance = lower > upper ? infinity : std::max(lower - value, value - upper);
    if (std::min(distance, std::abs(value)) <= tolerance + rounding_allowance * std::abs(value)) {
      continue;
    }
    violations.push_back({Violation::Kind::semi_continuous, column, value,
                          distance < std::abs(value) ? limit : 0.0});
  }
  for (Index set = 0; set < size_of(problem.logical.sets); ++set) {
    const double excess = excess_of(problem.logical.sets[set], values);
    if (excess <= tolerance) continue;
    violations.push_back({Violation::Kind::special_ordered_set, set, excess, 0.0});
  }
  for (const ConditionalBound& conditional : problem.conditional_bounds) {
    if (!conditional.is_violated_by(values, tolerance)) continue;
    const auto& [signed_column, limit] = conditional.consequence;
    violations.push_back({Violation::Kind::bound, signed_column.column(),
                          values[signed_column.column()],
                          signed_column.is_negative() ? -limit : limit});
  }
}

}  // namespace

std::vector<Violation> find_violations(const Problem& problem, std::span<const double> values,
                                       const Tolerances& tolerances) {
  assert(size_of(values) >= problem.column_count());
  assert(tolerances.feasibility >= 0.0 && tolerances.integrality >= 0.0);
  std::vector<Violation> violations;
  std::vector<RowSize> sizes(problem.row_count());
  for (Index column = 0; column < problem.column_count(); ++column) {
    const double value = values[column];
    if (!is_finite(value)) return {{Violation::Kind::bound, column, infinity, 0.0}};
    check_range({Violation::Kind::bound, column, value}, problem.column_lower[column],
                problem.column_upper[column],
                tolerances.feasibility + rounding_allowance * inexact_size(value), violations);
    if (problem.is_integer(column) && distance_to_integer(value) > tolerances.integrality) {
      violations.push_back({Violation::Kind::integrality, column, value, round_nearest(value)});
    }
    if (value == 0.0) continue;
    const bool is_whole = is_exact_whole(value);
    for (const auto& [row, coefficient] : problem.columns[column]) {
      sizes[row].terms += std::abs(coefficient * value);
      sizes[row].is_whole = sizes[row].is_whole && is_whole && is_exact_whole(coefficient);
    }
  }
  const std::vector<double> activities = problem.activities_at(values);
  for (Index row = 0; row < problem.row_count(); ++row) {
    // A sum that overflows has no meaningful activity.
    if (!is_finite(activities[row])) return {{Violation::Kind::row, row, infinity, 0.0}};
    check_range({Violation::Kind::row, row, activities[row]}, problem.row_lower[row],
                problem.row_upper[row],
                tolerances.feasibility + sizes[row].allowance(activities[row]), violations);
  }
  for (const auto& [row, column, trigger, lower, upper] : problem.logical.indicators) {
    if ((values[column] > 0.5) != trigger) continue;
    check_range({Violation::Kind::indicator, row, activities[row]}, lower, upper,
                tolerances.feasibility + sizes[row].allowance(activities[row]), violations);
  }
  check_logical_bounds(problem, values, tolerances.feasibility, violations);
  std::stable_sort(violations.begin(), violations.end(), [](const auto& left, const auto& right) {
    return left.amount() > right.amount();
  });
  return violations;
}

}  // namespace billhook::mip
