// Whole solves: repeatability, limits, verdicts, hard numbers and the debug solution.

#include <gtest/gtest.h>

#include <tuple>

#include "mip/core/incumbent.h"
#include "mip/solve.h"
#include "tests/support/enumeration.h"
#include "tests/support/problem_builder.h"

namespace billhook::mip {
namespace {

using testing::ProblemBuilder;

Options gapless_options(Index threads = 1) {
  return {.time_limit = 60.0, .gap = 0.0, .absolute_gap = 0.0, .threads = threads};
}

// Everything on; without presolve; and the tree on its own.
std::vector<Options> option_levels() {
  std::vector<Options> levels(3, gapless_options());
  levels[1].presolve = levels[2].presolve = false;
  levels[2].cuts = levels[2].heuristics = false;
  return levels;
}

void expect_proved_optimum(const Problem& problem, double objective) {
  for (const Options& options : option_levels()) {
    SCOPED_TRACE(::testing::Message()
                 << "presolve " << options.presolve << ", cuts " << options.cuts);
    const Result result = solve(problem, options);
    ASSERT_EQ(result.status, Status::optimal);
    EXPECT_TRUE(is_feasible(problem, result.values));
    const double allowance = 1e-6 + 1e-12 * std::abs(objective);
    EXPECT_NEAR(result.objective, objective, allowance);
    EXPECT_NEAR(result.bound, objective, allowance);
  }
}

void expect_verdict(const Problem& problem, Status status) {
  for (const Options& options : option_levels()) {
    const Result result = solve(problem, options);
    EXPECT_EQ(result.status, status);
    EXPECT_FALSE(result.has_solution());
    EXPECT_EQ(result.bound, status == Status::infeasible ? infinity : -infinity);
  }
}

// Profits follow the weights, which keeps the bound weak and the tree large (Chu and Beasley).
Problem correlated_knapsacks(std::uint64_t seed, Index items) {
  Random random(seed);
  ProblemBuilder builder;
  std::vector<std::vector<Entry>> rows(4);
  for (Index item = 0; item < items; ++item) {
    double profit = random.between(1, 100);
    for (std::vector<Entry>& row : rows) {
      row.push_back({item, static_cast<double>(random.between(1, 200))});
      profit += row.back().value;
    }
    builder.binary(-profit);
  }
  for (const std::vector<Entry>& row : rows) builder.at_most(row, 50.0 * items);
  return builder.build();
}

Problem tree_problem() { return correlated_knapsacks(4, 38); }

TEST(Search, RunsRepeatExactlyAtEachThreadCount) {
  const Problem problem = tree_problem();
  const double optimum = solve(problem, option_levels().back()).objective;
  const auto trace = [](const Result& result) {
    return std::tuple(result.nodes, result.pivots.iterations, result.work, result.values);
  };
  for (const Index threads : {1, 2, 5}) {
    const Result first = solve(problem, gapless_options(threads));
    ASSERT_EQ(first.status, Status::optimal);
    EXPECT_EQ(first.objective, optimum);
    EXPECT_GT(first.nodes, 300);
    for (Index run = 0; run < 2; ++run) {
      EXPECT_EQ(trace(solve(problem, gapless_options(threads))), trace(first)) << threads;
    }
  }
}

void expect_brackets(const Problem& problem, const Result& result, double optimum) {
  EXPECT_LE(result.bound, optimum + 1e-6);
  EXPECT_GE(result.objective, optimum);
  EXPECT_TRUE(!result.has_solution() || is_feasible(problem, result.values));
}

TEST(Search, KeepsNodeAndIterationLimitsWithAValidBound) {
  const Problem problem = tree_problem();
  const double optimum = solve(problem, gapless_options()).objective;
  for (const Index threads : {1, 2, 5}) {
    for (const Index limit : {0, 1, 2, 7, 40, 250}) {
      SCOPED_TRACE(::testing::Message() << threads << " threads, limit " << limit);
      Options options = gapless_options(threads);
      options.node_limit = limit;
      const Result by_nodes = solve(problem, options);
      EXPECT_EQ(by_nodes.status, Status::node_limit);
      EXPECT_EQ(by_nodes.nodes, limit);
      expect_brackets(problem, by_nodes, optimum);

      options = gapless_options(threads);
      options.iteration_limit = 4 * limit;
      const Result by_iterations = solve(problem, options);
      EXPECT_EQ(by_iterations.status, Status::iteration_limit);
      EXPECT_LE(by_iterations.pivots.iterations, options.iteration_limit);
      expect_brackets(problem, by_iterations, optimum);
    }
  }
}

TEST(Search, AGapOrAnInterruptionLeavesAValidBound) {
  const Problem problem = tree_problem();
  const double optimum = solve(problem, gapless_options()).objective;
  for (const double gap : {0.005, 0.02, 0.5}) {
    const Result result = solve(problem, {.gap = gap, .threads = 2});
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_LE(relative_gap(result.objective, result.bound), gap);
    expect_brackets(problem, result, optimum);
  }

  struct Interrupter : Observer {
    StopToken stop;
    void on_progress(const Progress& progress) override {
      if (progress.nodes > 20) stop.request(StopReason::interrupted);
    }
  } interrupter;
  const Result result = solve(problem, gapless_options(2), interrupter.stop, interrupter);
  EXPECT_EQ(result.status, Status::interrupted);
  expect_brackets(problem, result, optimum);
}

TEST(Search, ColdNodesNeedMorePivots) {
  Options options = option_levels().back();
  const Result warm = solve(tree_problem(), options);
  options.warm_start = false;
  const Result cold = solve(tree_problem(), options);
  EXPECT_EQ(cold.objective, warm.objective);
  EXPECT_GT(cold.node_iterations * warm.nodes, warm.node_iterations * cold.nodes);
  EXPECT_GT(cold.pivots.iterations, warm.pivots.iterations);
}

double step_of(const std::vector<double>& integer_costs, double continuous_cost = 0.0) {
  ProblemBuilder builder;
  for (const double cost : integer_costs) builder.integer(cost);
  builder.continuous(continuous_cost);
  const Problem problem = builder.build();
  const Options options;
  const StopToken stop;
  return SearchSpace({problem, options, stop}, problem, {}, {}).objective_step();
}

TEST(ObjectiveStep, IsTheGreatestCommonDivisorOfTheCosts) {
  EXPECT_DOUBLE_EQ(step_of({6, -9, 0}), 3.0);
  EXPECT_DOUBLE_EQ(step_of({0.1, 0.25}), 0.05);
  EXPECT_DOUBLE_EQ(step_of({1.0 / 3, -2.0 / 7}), 1.0 / 21);
  EXPECT_EQ(step_of({1, 1.00000001}), 0.0);
  EXPECT_EQ(step_of({1, std::sqrt(2.0)}), 0.0);
  EXPECT_EQ(step_of({2, 4}, 2.0), 0.0);
}

TEST(ObjectiveStep, SetsTheCutoffAndRoundsBoundsFromTheOffset) {
  ProblemBuilder builder;
  builder.integer(0.5);
  Problem problem = builder.build();
  problem.offset = 0.2;
  const Options options;
  const StopToken stop;
  const SolveContext context{problem, options, stop};
  const SearchSpace space(context, problem, {}, {});
  Incumbent incumbent(space, infinity, nullptr);
  EXPECT_EQ(incumbent.offer(std::vector{4.0}, "test"), Incumbent::Verdict::improved);
  EXPECT_GE(incumbent.cutoff(), 1.7);
  EXPECT_LT(incumbent.cutoff(), 1.71);
  EXPECT_EQ(incumbent.offer(std::vector{4.0}, "test"), Incumbent::Verdict::not_better);
  EXPECT_DOUBLE_EQ(incumbent.round_bound(0.8), 1.2);
  EXPECT_NEAR(incumbent.round_bound(1.2 + 1e-8), 1.2, 1e-7);
}

TEST(ObjectiveStep, LosesNoOptimumWithFractionalCostsAndOffsets) {
  Index seed = 0;
  for (const double unit : {0.1, 1.0 / 3, 0.007, 1250.0}) {
    for (const double offset : {0.0, 0.37, -1e6 - 0.01}) {
      Problem problem = correlated_knapsacks(++seed, 12);
      for (double& cost : problem.cost) cost = unit * round_nearest(cost / 40.0);
      problem.offset = offset;
      expect_proved_optimum(problem, testing::enumerate(problem).objective);
    }
  }
}

// Its relaxation is unbounded, and it has solutions if the knapsack can be filled exactly.
Problem unbounded_beside_knapsack(double side) {
  ProblemBuilder builder;
  const Index x = builder.integer(-1.0);
  const Index y = builder.integer(0.0);
  builder.at_most({{x, 2.0}, {y, -3.0}}, 1.0);
  builder.at_most({{x, -3.0}, {y, 2.0}}, 1.0);
  std::vector<Entry> knapsack;
  for (const double weight : {7, 11, 13, 17, 19}) knapsack.push_back({builder.binary(0.0), weight});
  builder.equal(knapsack, side);
  return builder.build();
}

TEST(Search, TellsUnboundedFromInfeasible) {
  expect_verdict(unbounded_beside_knapsack(37.0), Status::unbounded);
  expect_verdict(unbounded_beside_knapsack(33.0), Status::infeasible);
}

TEST(Search, OneIterationLimitCoversBothSearchesOfAnUnboundedModel) {
  Options options = option_levels().back();
  for (options.iteration_limit = 0; options.iteration_limit < 10; ++options.iteration_limit) {
    const Result result = solve(unbounded_beside_knapsack(33.0), options);
    EXPECT_LE(result.pivots.iterations, options.iteration_limit);
    EXPECT_TRUE(result.status == Status::iteration_limit || result.status == Status::infeasible);
  }
}

TEST(Search, AnIntegerColumnMayHaveFractionalBounds) {
  for (Index capacity = 15; capacity < 20; ++capacity) {
    ProblemBuilder builder;
    builder.integer(-100.0, 0.0, 2.5);
    std::vector<Entry> knapsack;
    for (const auto& [profit, weight] :
         std::vector<Entry>{{10, 6}, {13, 8}, {7, 5}, {8, 5}, {9, 6}, {11, 7}}) {
      knapsack.push_back({builder.binary(-profit), weight});
    }
    builder.at_most(knapsack, capacity);
    expect_proved_optimum(builder.build(), testing::enumerate(builder.build()).objective);
  }
  ProblemBuilder builder;
  builder.integer(1.0, 0.25, 0.75);
  expect_verdict(builder.build(), Status::infeasible);
}

// In the LP a switch of 1e-7, which passes for whole, carries all of the demand.
TEST(Search, NothingLeaksThroughABigM) {
  for (const double big : {1e7, 1e9, 1e11}) {
    SCOPED_TRACE(big);
    ProblemBuilder builder;
    std::vector<Entry> supply = {{builder.continuous(9.0), 1.0}};
    for (const auto& [fixed_cost, unit_cost] : std::vector<Entry>{{700, 1}, {450, 3}, {300, 5}}) {
      const Index flow = builder.continuous(unit_cost);
      builder.at_most({{flow, 1.0}, {builder.binary(fixed_cost), -big}}, 0.0);
      supply.push_back({flow, 1.0});
    }
    builder.at_least(supply, 100.0);
    expect_proved_optimum(builder.build(), 750.0);
  }
}

// Shifting every column far from zero changes the sides and the objective, and nothing else.
TEST(Search, LargeSidesKeepTheLastUnit) {
  for (const double shift : {1e4, 1e6, 1e7}) {
    SCOPED_TRACE(shift);
    Problem problem = correlated_knapsacks(2, 12);
    const double optimum = testing::enumerate(problem).objective;
    const std::vector<double> corner(problem.column_count(), shift);
    const std::vector<double> activities = problem.activities_at(corner);
    for (Index row = 0; row < problem.row_count(); ++row) problem.row_upper[row] += activities[row];
    problem.column_lower = corner;
    for (double& upper : problem.column_upper) upper += shift;
    expect_proved_optimum(problem, optimum + problem.objective_at(corner));
  }
}

TEST(WatchedSearch, IsSilentOnTheOptimumAndRaisesOnABetterPoint) {
  const Problem problem = correlated_knapsacks(3, 14);
  const testing::Enumeration best = testing::enumerate(problem);
  std::vector<double> overfull = best.values;
  *std::find(overfull.begin(), overfull.end(), 0.0) = 1.0;
  for (const Options& options : option_levels()) {
    EXPECT_EQ(solve(problem, options, {.known_optimum = best.values}).objective, best.objective);
    EXPECT_THROW(solve(problem, options, {.known_optimum = overfull}), DebugSolutionLost);
  }
}

TEST(WatchedSearch, RaisesOnWrongClaimsAlone) {
  const DebugSolution debug_solution({1.0, 3.0}, 5.0);
  const std::vector<Entry> sum = {{0, 1.0}, {1, 1.0}};
  EXPECT_NO_THROW(debug_solution.check_bound(Bound::at_most(1, 3.0), "test"));
  EXPECT_THROW(debug_solution.check_bound(Bound::at_most(1, 2.0), "test"), DebugSolutionLost);
  EXPECT_NO_THROW(debug_solution.check_row(sum, 4.0, 4.0, "test"));
  EXPECT_THROW(debug_solution.check_row(sum, 4.01, infinity, "test"), DebugSolutionLost);
  EXPECT_NO_THROW(DebugSolution().check_row(sum, 4.01, infinity, "test"));
  EXPECT_TRUE(debug_solution.guards_under(5.1));
  EXPECT_FALSE(debug_solution.guards_under(4.9));
  EXPECT_TRUE(debug_solution.restricted_to(std::vector{1}).holds(Bound::at_least(0, 3.0)));
}

}  // namespace
}  // namespace billhook::mip
