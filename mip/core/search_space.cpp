#include "mip/core/search_space.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "mip/presolve/carry_over.h"

namespace billhook::mip {
namespace {

constexpr double largest_step_denominator = 1e6;
constexpr double largest_whole_cost = 1e15;

// Only the error of writing a fraction as a double is forgiven: a cost that is merely close to a
// multiple of the step would move the objective off the grid.
bool is_whole_cost(double scaled_cost) {
  constexpr double representation_error = 1e-14;
  return distance_to_integer(scaled_cost) <= representation_error * std::abs(scaled_cost);
}

// The least denominator that makes `value` whole, from its continued fraction; 0 if it is large.
double denominator_of(double value) {
  double previous = 0.0;
  double denominator = 1.0;
  double rest = value - round_down(value);
  while (!is_whole_cost(value * denominator)) {
    rest = 1.0 / rest;
    previous = std::exchange(denominator, round_down(rest) * denominator + previous);
    rest -= round_down(rest);
    if (!(denominator <= largest_step_denominator)) return 0.0;
  }
  return denominator;
}

// The search relies on a nonbasic integer column being whole.
Problem with_whole_bounds(Problem problem, double tolerance) {
  for (Index column = 0; column < problem.column_count(); ++column) {
    if (!problem.is_integer(column)) continue;
    problem.column_lower[column] = round_up(problem.column_lower[column] - tolerance);
    problem.column_upper[column] = round_down(problem.column_upper[column] + tolerance);
  }
  return problem;
}

double find_objective_step(const Problem& problem) {
  // Tiny costs are first brought near 1, by a power of ten as they are decimals.
  const double unit = lp::objective_unit(problem.cost);
  double first_scale = 1.0;
  while (10.0 * first_scale * unit < 1.0) first_scale *= 10.0;
  double scale = first_scale;
  for (Index column = 0; column < problem.column_count(); ++column) {
    if (problem.cost[column] == 0.0) continue;
    if (!problem.is_integer(column)) return 0.0;
    scale *= denominator_of(std::abs(problem.cost[column]) * scale);
    if (scale == 0.0 || scale > first_scale * largest_step_denominator) return 0.0;
  }
  std::int64_t divisor = 0;
  for (const double cost : problem.cost) {
    if (std::abs(cost) * scale > largest_whole_cost) return 0.0;
    divisor = std::gcd(divisor, static_cast<std::int64_t>(round_nearest(cost * scale)));
  }
  // With no costs at all, any step will do.
  return divisor == 0 ? 1.0 : static_cast<double>(divisor) / scale;
}

}  // namespace

SearchSpace::SearchSpace(const SolveContext& task, Problem reduced,
                         std::vector<std::shared_ptr<const Postsolve>> reductions,
                         DebugSolution guard)
    : context(task),
      options(task.options),
      stop(task.stop),
      problem(with_whole_bounds(std::move(reduced), task.options.feasibility_tolerance)),
      rows(problem.make_rows()),
      debug_solution(std::move(guard)),
      reductions_(std::move(reductions)),
      locks_(2 * problem.cost.size(), 0),
      objective_unit_(lp::objective_unit(task.problem.cost)),
      objective_step_(find_objective_step(problem)) {
  for (Index column = 0; column < problem.column_count(); ++column) {
    if (problem.is_integer(column)) integers_.push_back(column);
    for (const auto& [row, value] : problem.columns[column]) {
      if (is_finite(problem.row_upper[row])) ++locks_[SignedColumn::of_term(column, value).index()];
      if (is_finite(problem.row_lower[row]))
        ++locks_[SignedColumn::of_term(column, -value).index()];
    }
  }
  for (const auto& [condition, consequence] : problem.conditional_bounds) {
    ++locks_[condition.signed_column.index()];
    ++locks_[consequence.signed_column.opposite().index()];
  }
  if (task.hooks == nullptr || task.hooks->priorities.empty()) return;
  priorities_ = task.hooks->priorities;
  priorities_.resize(task.problem.column_count());
  for (const auto& reduction : reductions_) {
    std::vector<int> kept;
    for (const Index column : reduction->kept_columns()) kept.push_back(priorities_[column]);
    priorities_ = std::move(kept);
  }
}

std::vector<lp::Row> SearchSpace::reduced_rows(std::vector<lp::Row> given_rows) const {
  if (reductions_.empty()) return given_rows;
  std::vector<lp::Row> sides;
  for (lp::Row& row : given_rows) {
    if (is_finite(row.upper)) sides.push_back({row.entries, -infinity, row.upper});
    for (Entry& entry : row.entries) entry.value = -entry.value;
    if (is_finite(row.lower)) sides.push_back({std::move(row.entries), -infinity, -row.lower});
  }
  for (const auto& reduction : reductions_) {
    std::vector<std::optional<lp::Row>> reduced = reduce_rows(*reduction, sides, true);
    sides.clear();
    for (std::optional<lp::Row>& row : reduced) {
      if (row) sides.push_back(std::move(*row));
    }
  }
  return sides;
}

std::vector<double> SearchSpace::original_values(std::vector<double> values) const {
  std::for_each(reductions_.rbegin(), reductions_.rend(),
                [&](const auto& reduction) { values = reduction->restore_values(values); });
  return values;
}

}  // namespace billhook::mip
