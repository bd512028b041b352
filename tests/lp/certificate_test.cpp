#include "lp/model/certificate.h"

#include <gtest/gtest.h>

#include "tests/support/problem_builder.h"

namespace billhook::lp {
namespace {

using Numbers = std::vector<double>;

// Minimise x + 2y with x + y >= 3 and x <= 2: the optimum is (2, 1), and the row's dual is 2.
Problem covering_problem() {
  testing::ProblemBuilder builder;
  const Index x = builder.continuous(1.0, 0.0, 2.0);
  const Index y = builder.continuous(2.0);
  builder.at_least({{x, 1.0}, {y, 1.0}}, 3.0);
  return builder.build();
}

TEST(Certificate, AcceptsTheOptimum) {
  EXPECT_TRUE(measure_optimality(covering_problem(), {{2, 1}, {2}, {-1, 0}}).within(0.0));
}

TEST(Certificate, MeasuresViolatedRowsAndBounds) {
  const Problem problem = covering_problem();
  EXPECT_GT(measure_optimality(problem, {{2, 0.5}, {2}, {-1, 0}}).primal, 0.1);
  EXPECT_GT(measure_optimality(problem, {{3, 0}, {2}, {-1, 0}}).primal, 0.1);
}

TEST(Certificate, RejectsWhatIsFeasibleButNotOptimal) {
  const Problem problem = covering_problem();
  const std::vector<Solution> wrong = {
      {{0, 3}, {2}, {-1, 0}},      // x is at the wrong bound
      {{2, 1.001}, {2}, {-1, 0}},  // the row has a dual, and is slack
      {{2, 1}, {3}, {-2, -1}},     // y would like to grow for ever
      {{2, 1}, {-1}, {2, 3}},      // the dual has the wrong sign
      {{2, 1}, {2}, {0, 0}},       // the reduced costs are not those of the duals
  };
  for (const Solution& solution : wrong) {
    const OptimalityErrors errors = measure_optimality(problem, solution);
    EXPECT_EQ(errors.primal, 0.0);
    EXPECT_FALSE(errors.within(1e-5)) << "solution " << &solution - wrong.data();
  }
}

TEST(Certificate, AnEquationThatIsMissedIsNoErrorOfItsDual) {
  testing::ProblemBuilder builder;
  builder.equal({{builder.continuous(1e-3), 1.0}}, 0.0);
  const OptimalityErrors errors = measure_optimality(builder.build(), {{0.5}, {1e-3}, {0}});
  EXPECT_EQ(errors.primal, 0.5);
  EXPECT_EQ(errors.dual, 0.0);
  EXPECT_EQ(errors.gap, 0.5e-3);
}

TEST(Certificate, RejectsWhatIsNotANumber) {
  EXPECT_FALSE(measure_optimality(covering_problem(), {{2, 1}, {NAN}, {-1, 0}}).within(1.0));
  EXPECT_FALSE(measure_optimality(covering_problem(), {{2, NAN}, {2}, {-1, 0}}).within(1.0));
}

TEST(Certificate, AFarkasProofNeedsAStrictContradictionFromFiniteBounds) {
  Problem problem = covering_problem();
  EXPECT_FALSE(is_farkas_proof(problem, Numbers{1}));
  problem.column_upper[1] = 1.0;
  EXPECT_FALSE(is_farkas_proof(problem, Numbers{1}));
  problem.column_upper[1] = 0.5;
  EXPECT_TRUE(is_farkas_proof(problem, Numbers{1}));
  EXPECT_FALSE(is_farkas_proof(problem, Numbers{-1}));
  EXPECT_FALSE(is_farkas_proof(problem, Numbers{0}));
}

TEST(Certificate, ARayMustImproveAndMeetNothing) {
  Problem problem = covering_problem();
  EXPECT_FALSE(is_improving_ray(problem, Numbers{0, 1}));
  EXPECT_FALSE(is_improving_ray(problem, Numbers{1, -1}));
  problem.column_upper[0] = infinity;
  problem.column_lower[1] = -infinity;
  EXPECT_TRUE(is_improving_ray(problem, Numbers{1, -1}));
  EXPECT_FALSE(is_improving_ray(problem, Numbers{1, -1.001}));
  EXPECT_FALSE(is_improving_ray(problem, Numbers{2, -1}));
  EXPECT_FALSE(is_improving_ray(problem, Numbers{0, 0}));
}

TEST(Certificate, FindsCrossedBounds) {
  Problem problem = covering_problem();
  EXPECT_FALSE(has_crossed_bounds(problem));
  problem.row_upper[0] = 2.0;
  EXPECT_TRUE(has_crossed_bounds(problem));
  problem = covering_problem();
  problem.column_lower[1] = infinity;
  EXPECT_TRUE(has_crossed_bounds(problem));
}

}  // namespace
}  // namespace billhook::lp
