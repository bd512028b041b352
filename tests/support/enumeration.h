#pragma once

#include <algorithm>
#include <vector>

#include "lp/simplex/solver.h"
#include "mip/model/problem.h"

namespace billhook::testing {

struct Enumeration {
  enum class Status { optimal, infeasible, unbounded, gave_up };
  Status status = Status::infeasible;
  double objective = infinity;
  std::vector<double> values;
};

// An oracle that shares nothing with the search but the simplex, and that only for the continuous
// columns. It tries every value of the integers, which must be bounded, and skips only what the
// ranges of the rows and of the objective rule out.
class Enumerator {
 public:
  Enumerator(const mip::Problem& problem, std::int64_t step_limit)
      : problem_(problem), steps_left_(step_limit), values_(problem.column_count(), 0.0) {
    for (Index column = 0; column < problem.column_count(); ++column) {
      (problem.is_integer(column) ? integers_ : continuous_).push_back(column);
    }
    // The objective is one more row.
    std::vector<Range> ranges(problem.row_count() + 1);
    for (const Index column : continuous_) widen(ranges, column);
    remaining_.assign(integers_.size() + 1, ranges);
    for (Index depth = size_of(integers_) - 1; depth >= 0; --depth) {
      widen(ranges, integers_[depth]);
      remaining_[depth] = ranges;
    }
    activities_.assign(integers_.size() + 1, std::vector<double>(problem.row_count(), 0.0));
  }

  Enumeration run() {
    visit(0, problem_.offset);
    return best_;
  }

 private:
  static constexpr double tolerance = 1e-9;
  static constexpr std::int64_t steps_per_lp = 100;

  struct Range {
    double least = 0.0;
    double most = 0.0;
  };

  void widen(std::vector<Range>& ranges, Index column) const {
    const auto add = [&](Range& range, double coefficient) {
      const double at_lower = coefficient * problem_.column_lower[column];
      const double at_upper = coefficient * problem_.column_upper[column];
      range.least += std::min(at_lower, at_upper);
      range.most += std::max(at_lower, at_upper);
    };
    for (const auto& [row, coefficient] : problem_.columns[column]) add(ranges[row], coefficient);
    if (problem_.cost[column] != 0.0) add(ranges.back(), problem_.cost[column]);
  }

  [[nodiscard]] bool finished() const {
    return best_.status == Enumeration::Status::unbounded ||
           best_.status == Enumeration::Status::gave_up;
  }

  [[nodiscard]] bool is_hopeless(Index depth, double cost) const {
    const std::vector<Range>& ranges = remaining_[depth];
    for (Index row = 0; row < problem_.row_count(); ++row) {
      const double activity = activities_[depth][row];
      if (activity + ranges[row].least > problem_.row_upper[row] + tolerance) return true;
      if (activity + ranges[row].most < problem_.row_lower[row] - tolerance) return true;
    }
    return cost + ranges.back().least >= best_.objective - tolerance;
  }

  void visit(Index depth, double cost) {
    if (--steps_left_ < 0) best_.status = Enumeration::Status::gave_up;
    if (finished() || is_hopeless(depth, cost)) return;
    if (depth == size_of(integers_)) {
      complete(cost);
      return;
    }
    const Index column = integers_[depth];
    const double lower = round_up(problem_.column_lower[column]);
    const double upper = round_down(problem_.column_upper[column]);
    for (Index step = 0; step <= upper - lower && !finished(); ++step) {
      const double value = problem_.cost[column] < 0.0 ? upper - step : lower + step;
      values_[column] = value;
      activities_[depth + 1] = activities_[depth];
      for (const auto& [row, coefficient] : problem_.columns[column]) {
        activities_[depth + 1][row] += coefficient * value;
      }
      visit(depth + 1, cost + problem_.cost[column] * value);
    }
  }

  [[nodiscard]] lp::Problem continuous_rest() const {
    lp::Problem rest;
    for (const Index column : continuous_) {
      rest.columns.append(problem_.columns[column]);
      rest.cost.push_back(problem_.cost[column]);
      rest.column_lower.push_back(problem_.column_lower[column]);
      rest.column_upper.push_back(problem_.column_upper[column]);
    }
    for (Index row = 0; row < problem_.row_count(); ++row) {
      rest.row_lower.push_back(problem_.row_lower[row] - activities_.back()[row]);
      rest.row_upper.push_back(problem_.row_upper[row] - activities_.back()[row]);
    }
    return rest;
  }

  void complete(double cost) {
    if (!continuous_.empty()) {
      steps_left_ -= steps_per_lp;
      const StopToken stop;
      lp::Solver solver(continuous_rest(), {}, stop);
      const lp::Status status = solver.solve();
      if (status == lp::Status::infeasible) return;
      if (status != lp::Status::optimal) {
        best_.status = status == lp::Status::unbounded ? Enumeration::Status::unbounded
                                                       : Enumeration::Status::gave_up;
        return;
      }
      cost += solver.objective();
      for (Index place = 0; place < size_of(continuous_); ++place) {
        values_[continuous_[place]] = solver.values()[place];
      }
    }
    if (cost < best_.objective) best_ = {Enumeration::Status::optimal, cost, values_};
  }

  const mip::Problem& problem_;
  std::int64_t steps_left_;
  std::vector<Index> integers_;
  std::vector<Index> continuous_;
  // By depth: what the columns still open can add to each row, and what the fixed ones have added.
  std::vector<std::vector<Range>> remaining_;
  std::vector<std::vector<double>> activities_;
  std::vector<double> values_;
  Enumeration best_;
};

inline Enumeration enumerate(const mip::Problem& problem, std::int64_t step_limit = unlimited) {
  return Enumerator(problem, step_limit).run();
}

}  // namespace billhook::testing
