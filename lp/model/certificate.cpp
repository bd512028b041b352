#include "lp/model/certificate.h"

#include <algorithm>

#include "lp/support/compensated_sum.h"
#include "lp/support/rounding.h"

namespace billhook::lp {
namespace {

// Relative to the terms that formed it, an entry of a proof or ray this small counts as zero.
constexpr double certificate_noise = 1e-9;

struct Combination {
  double value = 0.0;
  double magnitude = 0.0;
};

Combination reduced_cost_of(double cost, SparseLine column, std::span<const double> duals) {
  CompensatedSum sum(cost);
  double magnitude = std::abs(cost);
  for (const auto& [row, value] : column) {
    sum.add_product(-value, duals[row]);
    magnitude += std::abs(value * duals[row]);
  }
  return {sum.value(), magnitude};
}

double largest_size(std::span<const double> values) {
  double largest = 0.0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

// Adds one variable's errors. The gap is the sum of the complementarity products.
void include_variable(double value, double lower, double upper, Combination dual,
                      OptimalityErrors& errors) {
  if (!is_finite(value) || !is_finite(dual.value)) errors = {infinity, infinity, infinity};
  const double excess = std::max(lower - value, value - upper);
  errors.primal = std::max(errors.primal, excess / std::max(1.0, std::abs(value)));
  const double distance = std::abs(value - (dual.value > 0.0 ? lower : upper));
  const double size = std::abs(dual.value) / std::max(1.0, dual.magnitude);
  // A fixed variable or an equation allows either sign.
  if (lower < upper && size * std::max(1.0, std::abs(value)) < distance) {
    errors.dual = std::max(errors.dual, size);
  } else {
    errors.gap += std::abs(dual.value) * distance;
  }
}

}  // namespace

OptimalityErrors measure_optimality(const Problem& problem, const Solution& solution) {
  OptimalityErrors errors;
  const std::vector<double> activities = problem.activities_at(solution.values);
  for (Index row = 0; row < problem.row_count(); ++row) {
    include_variable(activities[row], problem.row_lower[row], problem.row_upper[row],
                     {solution.duals[row], 0.0}, errors);
  }
  for (Index column = 0; column < problem.column_count(); ++column) {
    const Combination dual =
        reduced_cost_of(problem.cost[column], problem.columns[column], solution.duals);
    include_variable(solution.values[column], problem.column_lower[column],
                     problem.column_upper[column], dual, errors);
    const double mismatch = std::abs(dual.value - solution.reduced_costs[column]);
    errors.dual = std::max(errors.dual, mismatch / std::max(1.0, dual.magnitude));
  }
  errors.gap /= std::max(1.0, std::abs(problem.objective_at(solution.values)));
  return errors;
}

double objective_uncertainty(const Problem& problem, std::span<const double> values,
                             std::span<const double> duals) {
  // An infinite range counts for as much as the largest value.
  const std::vector<double> activities = problem.activities_at(values);
  const double reach = std::max({1.0, largest_size(values), largest_size(activities)});
  const auto gain = [reach](double dual, double value, double lower, double upper) {
    const double distance = dual > 0.0 ? value - lower : upper - value;
    return std::abs(dual) * (is_finite(distance) ? std::max(distance, 0.0) : reach);
  };
  double uncertainty = 0.0;
  for (Index row = 0; row < problem.row_count(); ++row) {
    uncertainty +=
        gain(duals[row], activities[row], problem.row_lower[row], problem.row_upper[row]);
  }
  for (Index column = 0; column < problem.column_count(); ++column) {
    const auto [dual, magnitude] =
        reduced_cost_of(problem.cost[column], problem.columns[column], duals);
    uncertainty += term_error * magnitude * std::abs(values[column]);
    if (std::abs(dual) <= certificate_noise * magnitude) continue;
    uncertainty +=
        gain(dual, values[column], problem.column_lower[column], problem.column_upper[column]);
  }
  return uncertainty;
}

bool may_gain_without_end(const Problem& problem, std::span<const double> duals) {
  for (Index column = 0; column < problem.column_count(); ++column) {
    const Combination reduced =
        reduced_cost_of(problem.cost[column], problem.columns[column], duals);
    const auto is_endless = [&](double term, double dual, double lower, double upper) {
      return std::abs(term) > certificate_noise * reduced.magnitude &&
             !is_finite(dual > 0.0 ? lower : upper);
    };
    if (is_endless(reduced.value, reduced.value, problem.column_lower[column],
                   problem.column_upper[column]))
      return true;
    for (const auto& [row, value] : problem.columns[column]) {
      if (is_endless(value * duals[row], duals[row], problem.row_lower[row],
                     problem.row_upper[row]))
        return true;
    }
  }
  return false;
}

bool has_crossed_bounds(const Problem& problem) {
  const auto admits_value = [](double lower, double upper) {
    return lower <= upper && lower < infinity && upper > -infinity;
  };
  return !std::ranges::equal(problem.column_lower, problem.column_upper, admits_value) ||
         !std::ranges::equal(problem.row_lower, problem.row_upper, admits_value);
}

bool is_farkas_proof(const Problem& problem, std::span<const double> multipliers) {
  CompensatedSum least;
  // Of all that the proof adds up. Rounded data may account for a share of it.
  double size = 0.0;
  for (Index row = 0; row < problem.row_count(); ++row) {
    if (multipliers[row] == 0.0) continue;
    const double side = multipliers[row] > 0.0 ? problem.row_lower[row] : problem.row_upper[row];
    if (!is_finite(side)) return false;
    least.add_product(multipliers[row], side);
    size += std::abs(multipliers[row] * side);
  }
  const double largest = largest_size(multipliers);
  for (Index column = 0; column < problem.column_count(); ++column) {
    const auto [value, magnitude] = reduced_cost_of(0.0, problem.columns[column], multipliers);
    const double bound = value > 0.0 ? problem.column_lower[column] : problem.column_upper[column];
    if (is_finite(bound)) {
      least.add_product(value, bound);
      size += std::abs(value * bound);
    } else if (std::abs(value) > certificate_noise * std::max(magnitude, largest)) {
      return false;
    }
  }
  return least.value() > term_error * size;
}

bool is_improving_ray(const Problem& problem, std::span<const double> direction) {
  const double noise = certificate_noise * largest_size(direction);
  const auto is_blocked = [noise](double move, double lower, double upper) {
    return (move > noise && is_finite(upper)) || (move < -noise && is_finite(lower));
  };
  for (Index column = 0; column < problem.column_count(); ++column) {
    if (is_blocked(direction[column], problem.column_lower[column], problem.column_upper[column])) {
      return false;
    }
  }
  const std::vector<double> moves = problem.activities_at(direction);
  for (Index row = 0; row < problem.row_count(); ++row) {
    if (is_blocked(moves[row], problem.row_lower[row], problem.row_upper[row])) return false;
  }
  return problem.objective_at(direction) < problem.offset;
}

}  // namespace billhook::lp
