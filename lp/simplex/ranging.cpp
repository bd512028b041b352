#include "lp/simplex/ranging.h"

#include <algorithm>

namespace billhook::lp {
namespace {

// A smaller entry of the scaled tableau is rounding noise.
constexpr double least_ranging_entry = 1e-11;

// Narrows the changes t to those for which room + t·rate stays nonnegative.
void keep_nonnegative(Range& changes, double room, double rate) {
  if (std::abs(rate) < least_ranging_entry) return;
  const double end = -std::max(room, 0.0) / rate;
  if (rate > 0.0) changes.low = std::max(changes.low, end);
  if (rate < 0.0) changes.high = std::min(changes.high, end);
}

class Ranging {
 public:
  explicit Ranging(const Solver& solver) : state_(solver.state()) {
    vectors_.resize(state_.problem);
    state_.refresh();
  }

  // The changes of a nonbasic column's cost that keep the sign of its reduced cost.
  [[nodiscard]] Range of_nonbasic_cost(Index column) const {
    Range changes;
    keep_dual_feasible(changes, column, 1.0);
    return around_cost(column, changes);
  }

  // A basic column's cost moves every reduced cost along its row of the tableau.
  Range of_basic_cost(Index position) {
    state_.factor.solve_leaving(position, vectors_.inverse_row);
    vectors_.row.compute(state_, vectors_.inverse_row);
    Range changes;
    for (Index place = 0; place < vectors_.row.size(); ++place) {
      keep_dual_feasible(changes, vectors_.row[place].index, -vectors_.row[place].value);
    }
    return around_cost(state_.iterate.basic_variable[position], changes);
  }

  // A tight row's side moves every basic value along its column of the tableau.
  Range of_tight_side(Index logical) {
    const ScaledProblem& problem = state_.problem;
    const Iterate& iterate = state_.iterate;
    if (iterate.status[logical] == BasisStatus::at_zero) return {};
    vectors_.compute_column(state_, logical);
    Range changes;
    for (const Index position : vectors_.column.nonzeros()) {
      const Index variable = iterate.basic_variable[position];
      const double rate = -vectors_.column[position];
      keep_nonnegative(changes, iterate.basic_value[position] - problem.lower[variable], rate);
      keep_nonnegative(changes, problem.upper[variable] - iterate.basic_value[position], -rate);
    }
    // It cannot pass the row's other side.
    keep_nonnegative(changes, problem.upper[logical] - problem.lower[logical],
                     -iterate.direction[logical]);
    const double side = state_.nonbasic_value(logical);
    return {(side + changes.low) * problem.scale[logical],
            (side + changes.high) * problem.scale[logical]};
  }

  // A side that is not tight may come as far as the activity.
  [[nodiscard]] Range of_slack_side(Index position) const {
    const ScaledProblem& problem = state_.problem;
    const Index logical = state_.iterate.basic_variable[position];
    const double lower = problem.lower[logical];
    const double upper = problem.upper[logical];
    const double value = std::min(std::max(state_.iterate.basic_value[position], lower), upper);
    const double activity = value * problem.scale[logical];
    if (lower == upper) return {activity, activity};
    if (lower == -infinity && upper == infinity) return {};
    return upper - value <= value - lower ? Range{activity, infinity} : Range{-infinity, activity};
  }

 private:
  // The variable's reduced cost changes at this rate.
  void keep_dual_feasible(Range& changes, Index variable, double rate) const {
    const Iterate& iterate = state_.iterate;
    if (!iterate.movable.contains(variable)) return;
    const double reduced_cost = iterate.reduced_cost[variable];
    if (iterate.status[variable] != BasisStatus::at_upper)
      keep_nonnegative(changes, reduced_cost, rate);
    if (iterate.status[variable] != BasisStatus::at_lower)
      keep_nonnegative(changes, -reduced_cost, -rate);
  }

  [[nodiscard]] Range around_cost(Index column, Range changes) const {
    const ScaledProblem& problem = state_.problem;
    const double unit = problem.scale[column] * problem.cost_scale;
    return {(problem.cost[column] + changes.low) / unit,
            (problem.cost[column] + changes.high) / unit};
  }

  SimplexState state_;
  PivotVectors vectors_;
};

}  // namespace

std::optional<Ranges> find_ranges(const Solver& solver, const StopToken& stop) {
  const Index columns = solver.column_count();
  Ranging ranging(solver);
  Ranges ranges{std::vector<Range>(columns), std::vector<Range>(solver.row_count())};
  for (Index column = 0; column < columns; ++column)
    ranges.costs[column] = ranging.of_nonbasic_cost(column);
  for (Index row = 0; row < solver.row_count(); ++row) {
    if (stop.requested()) return std::nullopt;
    if (solver.row_status(row) != BasisStatus::basic)
      ranges.sides[row] = ranging.of_tight_side(columns + row);
    // There are as many positions as rows.
    if (const Index basic = solver.basic_variable(row); basic < columns) {
      ranges.costs[basic] = ranging.of_basic_cost(row);
    } else {
      ranges.sides[basic - columns] = ranging.of_slack_side(row);
    }
  }
  return ranges;
}

}  // namespace billhook::lp
