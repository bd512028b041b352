#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "lp/exact/exact_solver.h"
#include "lp/exact/rational.h"
#include "mip/model/problem.h"
#include "tests/support/logical_models.h"

// Judges in rational arithmetic, where each double of a problem stands for its shortest decimal.

namespace billhook::testing {

struct ExactOptimum {
  enum class Status { optimal, infeasible, undecided };
  Status status = Status::infeasible;
  lp::Rational objective;
};

// A plain branch and bound on LPs whose verdicts are verified in rational arithmetic.
class RationalSearch {
 public:
  ExactOptimum run(const mip::Problem& problem) && {
    visit(problem, std::nullopt);
    return best_;
  }

 private:
  static constexpr Index most_nodes = 600;

  void visit(const mip::Problem& problem, const std::optional<lp::Basis>& start) {
    if (++nodes_ > most_nodes) best_.status = ExactOptimum::Status::undecided;
    if (best_.status == ExactOptimum::Status::undecided) return;
    const lp::ExactAnswer answer = lp::solve_exactly(problem, {}, start, {}, {}, stop_);
    if (answer.status == lp::Status::infeasible) return;
    if (answer.status != lp::Status::optimal) {
      best_.status = ExactOptimum::Status::undecided;
      return;
    }
    const lp::Rational objective(answer.objective);
    if (best_.status == ExactOptimum::Status::optimal && objective >= best_.objective) return;
    const std::vector<mip::Problem> parts = problem.logical.empty()
                                                ? split_integer(problem, answer.solution)
                                                : split_into_cases(problem);
    if (parts.empty()) best_ = {ExactOptimum::Status::optimal, objective};
    for (const mip::Problem& part : parts) visit(part, answer.solution.basis);
  }

  // The values are rounded, so only a nonbasic or a fixed column is sure to be whole.
  static std::vector<mip::Problem> split_integer(const mip::Problem& problem,
                                                 const lp::Solution& solution) {
    Index chosen = no_index;
    double farthest = -1.0;
    for (Index column = 0; column < problem.column_count(); ++column) {
      const double distance = distance_to_integer(solution.values[column]);
      if (problem.is_integer(column) && solution.basis.columns[column] == lp::BasisStatus::basic &&
          problem.column_lower[column] < problem.column_upper[column] && distance > farthest) {
        chosen = column;
        farthest = distance;
      }
    }
    if (chosen == no_index) return {};
    const double nearest = round_nearest(solution.values[chosen]);
    std::vector<mip::Problem> parts(3, problem);
    parts[0].column_lower[chosen] = parts[0].column_upper[chosen] = nearest;
    parts[1].column_upper[chosen] = nearest - 1.0;
    parts[2].column_lower[chosen] = nearest + 1.0;
    return parts;
  }

  StopToken stop_;
  Index nodes_ = 0;
  ExactOptimum best_;
};

inline ExactOptimum find_exact_optimum(const mip::Problem& problem) {
  return RationalSearch().run(problem);
}

// Whether the point meets the manual's definition of feasible, at the default tolerances.
inline bool is_feasible_in_rationals(const mip::Problem& problem, std::span<const double> values) {
  if (!problem.logical.empty()) {
    return std::ranges::any_of(split_into_cases(problem), [&](const mip::Problem& part) {
      return is_feasible_in_rationals(part, values);
    });
  }
  const auto is_within = [](const lp::Rational& value, double size, double lower, double upper) {
    // Reading the decimals as doubles may itself use up a little of the allowance for rounding.
    const lp::Rational allowance = lp::shortest_decimal(1e-6) + lp::Rational(1.05e-14 * size);
    return (lower == -infinity || value >= lp::shortest_decimal(lower) - allowance) &&
           (upper == infinity || value <= lp::shortest_decimal(upper) + allowance);
  };
  std::vector<lp::Rational> activities(problem.row_count());
  std::vector<double> sizes(problem.row_count());
  for (Index column = 0; column < problem.column_count(); ++column) {
    const double value = values[column];
    if (problem.is_integer(column) && distance_to_integer(value) != 0.0) return false;
    if (!is_within(value, std::abs(value), problem.column_lower[column],
                   problem.column_upper[column])) {
      return false;
    }
    for (const auto& [row, coefficient] : problem.columns[column]) {
      activities[row] += lp::shortest_decimal(coefficient) * value;
      sizes[row] += std::abs(coefficient * value);
    }
  }
  for (Index row = 0; row < problem.row_count(); ++row) {
    if (!is_within(activities[row], sizes[row], problem.row_lower[row], problem.row_upper[row])) {
      return false;
    }
  }
  return true;
}

}  // namespace billhook::testing
