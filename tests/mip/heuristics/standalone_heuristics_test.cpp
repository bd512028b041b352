#include <gtest/gtest.h>

#include <functional>

#include "mip/heuristics/completion.h"
#include "mip/heuristics/feasibility_jump.h"
#include "mip/heuristics/fix_and_propagate.h"
#include "mip/heuristics/local_improvement.h"
#include "mip/model/feasibility.h"
#include "tests/support/problem_builder.h"
#include "tests/support/random_models.h"

namespace billhook::mip {
namespace {

using testing::ProblemBuilder;

constexpr Work heuristic_limit = 500'000;
constexpr Index model_count = 200;

// All that a heuristic takes, for one problem.
struct Setting {
  explicit Setting(Problem given)
      : problem(std::move(given)),
        rows(problem.make_rows()),
        domain(problem),
        solver(problem, {}, stop) {
    ready = domain.propagate() && solver.solve() == lp::Status::optimal;
  }

  HeuristicOutcome jump(double cutoff = infinity, std::span<const double> start = {}) {
    return feasibility_jump(problem, rows, start, cutoff, heuristic_limit, random, stop);
  }
  HeuristicOutcome fix(FixingRule rule, bool warm = false) {
    return fix_and_propagate(problem, {}, domain, warm ? &solver : nullptr, solver.values(), rule,
                             heuristic_limit, random, stop);
  }
  HeuristicOutcome improve(const std::vector<double>& solution) {
    return improve_locally(problem, rows, solution, heuristic_limit, random, stop);
  }

  Problem problem;
  SparseMatrix rows;
  StopToken stop;
  Random random;
  Domain domain;
  lp::Solver solver;
  bool ready = false;
};

void expect_solution(const Problem& problem, const std::vector<double>& values) {
  EXPECT_TRUE(is_feasible(problem, values, {.feasibility = 1e-6, .integrality = 0.0}));
}

// Checks what every heuristic promises, on random models, and gives how many it solves.
Index count_successes(const std::function<HeuristicOutcome(Setting&)>& heuristic) {
  Index successes = 0;
  for (Index seed = 0; seed < model_count; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Setting setting(testing::random_model(random));
    if (!setting.ready) continue;
    const Index mark = setting.domain.mark();
    const HeuristicOutcome outcome = heuristic(setting);
    EXPECT_LT(outcome.work, 2 * heuristic_limit);
    EXPECT_EQ(setting.domain.mark(), mark);
    EXPECT_FALSE(setting.domain.infeasible());
    if (!outcome.values) continue;
    expect_solution(setting.problem, *outcome.values);
    ++successes;
  }
  return successes;
}

// Three items worth 10, 7 and 6, of which the first alone or the other two fit.
Problem small_knapsack() {
  ProblemBuilder builder;
  for (const double worth : {10.0, 7.0, 6.0}) builder.binary(-worth);
  builder.at_most({{0, 6.0}, {1, 4.0}, {2, 4.0}}, 8.0);
  return builder.build();
}

TEST(FeasibilityJump, SolvesMostRandomModels) {
  EXPECT_GT(count_successes([](Setting& setting) { return setting.jump(); }), model_count * 2 / 3);
}

TEST(FeasibilityJump, LeavesALocalOptimumOfTheObjective) {
  const std::vector<double> start = {1.0, 0.0, 0.0};
  EXPECT_EQ(Setting(small_knapsack()).jump(infinity, start).values,
            std::vector<double>({0.0, 1.0, 1.0}));
}

TEST(FeasibilityJump, GivesUpEarlyUnderACutoffThatNothingMeets) {
  const HeuristicOutcome outcome = Setting(small_knapsack()).jump(-13.5);
  EXPECT_FALSE(outcome.values);
  EXPECT_LT(outcome.work, heuristic_limit / 2);
}

TEST(FeasibilityJump, JumpsFarInOneMove) {
  ProblemBuilder builder;
  builder.equal({{builder.integer(0.0, -infinity, infinity), 3.0}}, -3e6);
  builder.equal({{builder.continuous(0.0), 8.0}}, 1.0);
  const HeuristicOutcome outcome = Setting(builder.build()).jump();
  EXPECT_EQ(outcome.values, std::vector<double>({-1e6, 0.125}));
  EXPECT_LT(outcome.work, 2000);
}

TEST(FixAndPropagate, SolvesMostRandomModelsByEachRule) {
  for (const FixingRule rule : {FixingRule::guide, FixingRule::locks, FixingRule::greedy}) {
    const bool warm = rule == FixingRule::guide;
    EXPECT_GT(count_successes([&](Setting& setting) { return setting.fix(rule, warm); }),
              model_count * 2 / 3);
  }
}

TEST(FixAndPropagate, KeepsToTheDomainAndItsCutoff) {
  Setting setting(small_knapsack());
  EXPECT_EQ(setting.fix(FixingRule::greedy).values, std::vector<double>({1.0, 0.0, 0.0}));
  setting.domain.set_cutoff(-11.0);
  ASSERT_TRUE(setting.domain.propagate());
  EXPECT_EQ(setting.fix(FixingRule::greedy).values, std::vector<double>({0.0, 1.0, 1.0}));
}

TEST(LocalImprovement, GivesOnlyBetterSolutions) {
  const Index improved = count_successes([](Setting& setting) {
    const HeuristicOutcome first = setting.fix(FixingRule::locks);
    if (!first.values) return HeuristicOutcome{};
    HeuristicOutcome second = setting.improve(*first.values);
    if (second.values) {
      EXPECT_LT(setting.problem.objective_at(*second.values),
                setting.problem.objective_at(*first.values));
    }
    return second;
  });
  EXPECT_GT(improved, model_count / 5);
}

TEST(LocalImprovement, ShiftsOneColumnAndExchangesTwo) {
  ProblemBuilder builder;
  builder.at_least({{builder.integer(1.0), 2.0}}, 5.0);
  builder.equal(
      {{builder.binary(5.0), 1.0}, {builder.binary(4.0), 1.0}, {builder.binary(2.0), 1.0}}, 1.0);
  Setting setting(builder.build());
  const std::vector<double> best = {3.0, 0.0, 0.0, 1.0};
  EXPECT_EQ(setting.improve({90.0, 1.0, 0.0, 0.0}).values, best);
  EXPECT_FALSE(setting.improve(best).values);
}

TEST(StandaloneHeuristics, ObeyTheStopToken) {
  Setting setting(small_knapsack());
  setting.stop.request(StopReason::interrupted);
  EXPECT_FALSE(setting.jump(-1.0).values);
  EXPECT_FALSE(setting.fix(FixingRule::locks).values);
  EXPECT_FALSE(setting.improve({0.0, 0.0, 0.0}).values);
}

TEST(Completion, KeepsToTheUsersTolerance) {
  testing::ProblemBuilder builder;
  const Index open = builder.binary(0.0);
  builder.at_least({{open, 1.0}, {builder.continuous(1.0, 0.0, 1.0), 1.0}}, 1.00001);
  const Problem problem = builder.build();
  const StopToken stop;
  const auto completes = [&](double tolerance) {
    return complete_solution(problem, {.feasibility_tolerance = tolerance}, {0.0, 0.0}, nullptr,
                             heuristic_limit, stop)
        .values.has_value();
  };
  EXPECT_FALSE(completes(1e-6));
  EXPECT_TRUE(completes(1e-4));
}

}  // namespace
}  // namespace billhook::mip
