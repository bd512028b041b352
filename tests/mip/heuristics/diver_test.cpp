#include "mip/heuristics/diver.h"

#include <gtest/gtest.h>

#include "tests/support/plain_space.h"
#include "tests/support/problem_builder.h"
#include "tests/support/random_models.h"

namespace billhook::mip {
namespace {

struct DivingRoot : testing::PlainSpace {
  explicit DivingRoot(Problem given) : PlainSpace(std::move(given)) {
    is_solved = relaxation.domain.propagate() && relaxation.solve({}) == lp::Status::optimal;
  }

  TechniqueRecord dive(DiveRule rule, Work limit = unlimited) {
    return Diver(space, 0).dive(rule, relaxation, incumbent, limit);
  }

  bool round() {
    std::vector<Fractional> fractionals;
    relaxation.find_fractionals(options.integrality_tolerance, fractionals);
    return round_by_locks(space, relaxation.lp, fractionals, incumbent);
  }

  Relaxation relaxation{space};
  bool is_solved = false;
};

// Column 0 is whole, and costs its distance from 2.25. Its row locks it both ways.
Problem distance_from_a_fraction() {
  testing::ProblemBuilder builder;
  builder.integer(0.0, 0.0, 9.0);
  builder.equal({{0, 1.0}, {builder.continuous(1.0), 1.0}, {builder.continuous(1.0), -1.0}}, 2.25);
  return builder.build();
}

TEST(Diver, EveryRuleSolvesMostRandomModelsAndLeavesTheRelaxationAsItWas) {
  for (Index rule = 0; rule < dive_rule_count; ++rule) {
    Index dives = 0;
    Index successes = 0;
    for (Index seed = 0; seed < 60; ++seed) {
      SCOPED_TRACE(seed);
      Random random(seed);
      DivingRoot root(testing::random_model(random));
      if (!root.is_solved) continue;
      const Index mark = root.relaxation.domain.mark();
      const lp::Basis basis = root.relaxation.lp.basis();
      const double bound = root.relaxation.lp.objective();
      const TechniqueRecord record = root.dive(static_cast<DiveRule>(rule));
      ++dives;
      successes += record.yield;
      EXPECT_EQ(record.yield == 1, root.incumbent.best() != nullptr);
      EXPECT_EQ(root.relaxation.domain.mark(), mark);
      EXPECT_TRUE(root.relaxation.lp.basis() == basis);
      ASSERT_EQ(root.relaxation.solve({}), lp::Status::optimal);
      EXPECT_NEAR(root.relaxation.lp.objective(), bound, 1e-6 * (1.0 + std::abs(bound)));
    }
    EXPECT_GT(successes, dives / 2) << "rule " << rule;
  }
}

TEST(Diver, RoundsToTheNearerValueUnlessTheIncumbentGuidesIt) {
  for (const DiveRule rule : {DiveRule::fractional, DiveRule::guided}) {
    DivingRoot root(distance_from_a_fraction());
    ASSERT_EQ(root.incumbent.offer(std::vector{9.0, 0.0, 6.75}, "test"),
              Incumbent::Verdict::improved);
    EXPECT_EQ(root.dive(rule).yield, 1);
    EXPECT_EQ(root.incumbent.best()->values[0], rule == DiveRule::guided ? 3.0 : 2.0);
  }
}

TEST(Diver, TurnsRoundWhenARoundingPassesTheCutoff) {
  Problem problem = distance_from_a_fraction();
  problem.cost[1] = 100.0;
  DivingRoot root(problem);
  ASSERT_EQ(root.incumbent.offer(std::vector{9.0, 0.0, 6.75}, "test"),
            Incumbent::Verdict::improved);
  EXPECT_EQ(root.dive(DiveRule::fractional).yield, 1);
  EXPECT_EQ(root.incumbent.best()->values[0], 3.0);
}

TEST(Diver, GivesUpAtItsLimit) {
  DivingRoot root(distance_from_a_fraction());
  EXPECT_EQ(root.dive(DiveRule::fractional, 1).yield, 0);
  EXPECT_EQ(root.dive(DiveRule::fractional).yield, 1);
}

TEST(RoundingByLocks, GoesOnlyTheWayThatNoRowObjectsTo) {
  testing::ProblemBuilder builder;
  builder.at_least({{builder.integer(1.0, 0.0, 9.0), 4.0}, {builder.continuous(1.0), 1.0}}, 9.0);
  DivingRoot covering(builder.build());
  ASSERT_TRUE(covering.round());
  EXPECT_EQ(covering.incumbent.best()->values[0], 3.0);
  EXPECT_FALSE(DivingRoot(distance_from_a_fraction()).round());
}

}  // namespace
}  // namespace billhook::mip
