// A sound solver never fails a stress test, so these hand it answers that are false.

#include <gtest/gtest.h>

#include "apps/lab/stress/stress_result.h"
#include "tests/support/problem_builder.h"

namespace billhook::lab {
namespace {

// Minimise cost·x + 2y subject to x + y >= 1, with y at most 0.25.
mip::Problem covering_lp(double cost, double upper) {
  testing::ProblemBuilder builder;
  builder.continuous(cost, 0.0, upper);
  builder.continuous(2.0, 0.0, 0.25);
  builder.at_least({{0, 1.0}, {1, 1.0}}, 1.0);
  return builder.build();
}

TEST(StressCheck, AnAnswerPassesOnlyForItsOwnProblem) {
  const std::vector problems = {covering_lp(1.0, infinity), covering_lp(3.0, infinity),
                                covering_lp(1.0, 0.5), covering_lp(-1.0, infinity)};
  const StopToken never;
  for (const mip::Problem& solved : problems) {
    lp::Solver solver(solved, {}, never);
    const lp::Status status = solver.solve();
    for (const mip::Problem& judged : problems) {
      double error = 0.0;
      EXPECT_EQ(is_certified(judged, solver, status, 1e-6, error), &judged == &solved);
    }
  }
}

TEST(StressCheck, OnlyACycleWithoutProtectionIsForgiven) {
  const auto passes = [](lp::AntiCycling rule, Trial::Outcome outcome) {
    StressReport report({RuleSet{.options = {.anti_cycling = rule}}});
    report.totals[0].add({.outcome = outcome});
    return report.passed();
  };
  EXPECT_TRUE(passes(lp::AntiCycling::none, Trial::Outcome::cycled));
  EXPECT_FALSE(passes(lp::AntiCycling::none, Trial::Outcome::wrong));
  EXPECT_TRUE(passes(lp::AntiCycling::bland, Trial::Outcome::verified));
  EXPECT_FALSE(passes(lp::AntiCycling::bland, Trial::Outcome::cycled));
  EXPECT_FALSE(passes(lp::AntiCycling::automatic, Trial::Outcome::wrong));
}

}  // namespace
}  // namespace billhook::lab
