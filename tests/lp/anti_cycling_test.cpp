// What keeps the remedies for a stall sound in floating point, and quick.

#include <gtest/gtest.h>

#include "lp/model/certificate.h"
#include "lp/rules/ratio_ties.h"
#include "lp/simplex/solver.h"
#include "lp/state/stall_monitor.h"
#include "lp/state/true_gain.h"
#include "tests/lp/random_programs.h"

namespace billhook::lp {
namespace {

// The parts of a solver at the slack basis of one row, in which all columns are alike.
class HandDrivenRun {
 public:
  HandDrivenRun(const std::vector<double>& costs, const Settings& settings)
      : settings_(settings), state(ScaledProblem(one_row(costs), Scaling::none), settings) {
    vectors.resize(state.problem);
    state.refresh();
  }

  // A zero step, of which only the statuses take note.
  void exchange(StallMonitor& stalls, Index entering, Index leaving) {
    state.set_status(entering, BasisStatus::basic);
    state.set_status(leaving, BasisStatus::at_lower);
    stalls.record({.entering = entering, .leaving = leaving, .zero_step = true});
  }

 private:
  static Problem one_row(const std::vector<double>& costs) {
    Problem problem;
    problem.cost = costs;
    problem.column_lower.assign(costs.size(), 0.0);
    problem.column_upper.assign(costs.size(), 1.0);
    problem.row_lower = {0.0};
    problem.row_upper = {1.0};
    for (Index column = 0; column < size_of(costs); ++column) {
      problem.columns.push(0, 1.0);
      problem.columns.finish_line();
    }
    return problem;
  }

  Settings settings_;
  Proof proof_;
  Random random_{0};
  StopToken stop_;

 public:
  SimplexState state;
  PivotVectors vectors;
  RunContext context{state, vectors, proof_, random_, settings_, stop_, {}};
};

// Every pivot of the dual method is degenerate. A twentieth of each column is a solution.
Problem costless_partitioning(Index rows) {
  const Index columns = 5 * rows;
  Random random(0);
  Problem problem;
  problem.cost.assign(columns, 0.0);
  problem.column_lower.assign(columns, 0.0);
  problem.column_upper.assign(columns, infinity);
  problem.row_lower.assign(rows, 0.0);
  for (Index column = 0; column < columns; ++column) {
    for (const Entry& entry : random_line(random, rows, 8)) {
      problem.columns.push(entry.index, 1.0);
      problem.row_lower[entry.index] += 0.05;
    }
    problem.columns.finish_line();
  }
  problem.row_upper = problem.row_lower;
  return problem;
}

TEST(AntiCycling, ABasisWithOtherBoundsAfterAFactorisationIsNoRepeat) {
  for (const bool flips : {false, true}) {
    HandDrivenRun run({0.0, 0.0}, {.anti_cycling = AntiCycling::none});
    const Index logical = run.state.problem.logical(0);
    StallMonitor stalls(run.context, Method::dual);
    run.exchange(stalls, 0, logical);
    if (flips) run.state.flip(1);
    stalls.record_rebuild();
    run.exchange(stalls, logical, 0);
    EXPECT_EQ(stalls.is_cycling(), !flips);
  }
}

TEST(AntiCycling, BlandsRuleGetsEverLongerSpells) {
  constexpr Index pivots = 10'500;
  HandDrivenRun run(std::vector(pivots, 0.0), {.stall_length = 1});
  StallMonitor stalls(run.context, Method::dual);
  std::vector<Index> changes;
  for (Index pivot = 0; pivot < pivots; ++pivot) {
    const bool used_bland = stalls.uses_bland();
    run.exchange(stalls, pivot, pivot == 0 ? run.state.problem.logical(0) : pivot - 1);
    if (stalls.uses_bland() != used_bland) changes.push_back(pivot);
  }
  EXPECT_EQ(changes, (std::vector<Index>{0, 1000, 2000, 4000, 6000, 10'000}));
}

TEST(AntiCycling, TheFallbackEndsAStallThatIsTooLongForBlandsRule) {
  const Problem problem = costless_partitioning(120);
  const StopToken stop;
  const Limits limits{.iterations = 8000};
  Solver alone(problem, {.anti_cycling = AntiCycling::bland}, stop);
  ASSERT_EQ(alone.solve(limits), Status::limit_reached);

  Solver solver(problem, {.stall_length = 1, .perturbation_scale = 0.0}, stop);
  ASSERT_EQ(solver.solve(limits), Status::optimal);
  EXPECT_LT(measure_optimality(problem, solver.solution()).primal, 1e-6);
  EXPECT_GE(solver.pivots().bland, 1000);
}

TEST(AntiCycling, AGainThatRoundingMadeIsNotConfirmed) {
  HandDrivenRun run({0.0, -1e-9, 1.0}, {});
  run.state.dual_tolerance = 1e-12;
  std::vector<double>& reduced_cost = run.state.iterate.reduced_cost;
  for (const Index column : {0, 1}) {
    const double truth = std::exchange(reduced_cost[column], -3e-11);
    run.vectors.compute_column(run.state, column);
    EXPECT_EQ(confirm_gain(run.state, run.vectors, column), column == 1);
    EXPECT_EQ(reduced_cost[column], truth);
  }
}

TEST(AntiCycling, ATinyRoomOnASmallPivotIsNoTieIfItWouldOverdrawAnother) {
  const auto winner = [](double room) {
    RatioTies ties;
    ties.add({.variable = 0, .room = room, .rate = 1e-2});
    ties.add({.variable = 1, .room = 0.0, .rate = 1e3});
    EXPECT_EQ(ties.keep_least_ratio(1e-7), 0.0);
    return ties.lowest_variable().variable;
  };
  EXPECT_EQ(winner(0.0), 0);
  EXPECT_EQ(winner(1e-15), 0);
  EXPECT_EQ(winner(9e-11), 1);
  EXPECT_EQ(winner(-9e-11), 1);
}

}  // namespace
}  // namespace billhook::lp
