#include "mip/tree/learner.h"

#include <gtest/gtest.h>

#include "tests/mip/tree/solved_root.h"

namespace billhook::mip {
namespace {

// Columns 0 and 1 cannot both be 1, which neither row shows alone. Column 3 has no part in that.
Problem hidden_exclusion() {
  testing::ProblemBuilder builder;
  for (Index column = 0; column < 4; ++column) builder.binary(1.0);
  builder.at_most({{0, 1.0}, {1, 1.0}, {2, 1.0}}, 2.0);
  builder.at_most({{0, 1.0}, {1, 1.0}, {2, -1.0}}, 1.0);
  return builder.build();
}

void fail_and_learn(SolvedRoot& root) {
  for (const Index column : {3, 0, 1}) root.domain.tighten(Bound::at_least(column, 1.0));
  ASSERT_FALSE(root.domain.propagate());
  root.state.learner.learn_from_propagation(root.domain, 2, infinity);
  root.domain.backtrack(0);
}

bool knows_the_exclusion(Domain domain) {
  domain.tighten(Bound::at_least(0, 1.0));
  return domain.propagate() && domain.upper(1) == 0.0;
}

TEST(Learner, MakesAConflictOfOnlyTheBoundsThatAFailureNeeds) {
  SolvedRoot root(hidden_exclusion());
  EXPECT_FALSE(knows_the_exclusion(root.domain));
  fail_and_learn(root);
  EXPECT_TRUE(knows_the_exclusion(root.domain));
}

TEST(Learner, LearnsNothingWithoutTheOptionForConflicts) {
  SolvedRoot root(hidden_exclusion());
  root.options.conflicts = false;
  fail_and_learn(root);
  EXPECT_FALSE(knows_the_exclusion(root.domain));
}

TEST(Learner, TurnsTheFailureOfAnLpIntoABoundOfTheRoot) {
  // Covering a triangle takes 1.5 in the LP, and column 3 leaves room for only 1.
  testing::ProblemBuilder builder;
  for (Index column = 0; column < 4; ++column) builder.binary(1.0);
  for (Index corner = 0; corner < 3; ++corner) {
    builder.at_least({{corner, 1.0}, {(corner + 1) % 3, 1.0}}, 1.0);
  }
  builder.at_most({{0, 1.0}, {1, 1.0}, {2, 1.0}, {3, 1.0}}, 2.0);
  SolvedRoot root(builder.build());
  root.domain.tighten(Bound::at_least(3, 1.0));
  ASSERT_TRUE(root.domain.propagate());
  ASSERT_EQ(root.relaxation.solve({}), lp::Status::infeasible);

  root.state.learner.learn_from_lp(root.relaxation, 0, infinity);
  EXPECT_TRUE(root.domain.has_learned_inequalities());
  root.domain.backtrack(0);
  root.state.learner.update_root(root.domain);
  EXPECT_EQ(root.domain.upper(3), 0.0);
  EXPECT_TRUE(root.domain.propagate());
  for (Index corner = 0; corner < 3; ++corner) EXPECT_FALSE(root.domain.is_fixed(corner));
}

TEST(Learner, PassesOnWhatItLearnedOnce) {
  SolvedRoot giver(hidden_exclusion());
  SolvedRoot taker(hidden_exclusion());
  const SignedColumn raised = SignedColumn::positive(2);
  fail_and_learn(giver);
  giver.state.learner.learn_root_bound(Bound::at_most(3, 0.0), infinity);
  SharedUpdates updates;
  for (const double gain : {1.0, 2.0}) {
    giver.state.learner.observe_gain(raised, gain, 0.5);
    giver.state.learner.publish(updates);
    taker.state.learner.absorb(updates, taker.domain);
  }
  EXPECT_EQ(taker.state.learner.pseudocosts().trials(raised), 2.0);
  EXPECT_DOUBLE_EQ(taker.state.learner.pseudocosts().unit_gain(raised), 3.0);
  EXPECT_EQ(taker.domain.conflicts().size(), 1);
  EXPECT_TRUE(knows_the_exclusion(taker.domain));
  taker.state.learner.update_root(taker.domain);
  EXPECT_EQ(taker.domain.upper(3), 0.0);
}

TEST(Learner, GivesUpConflictsThatSpareNothingUntilOtherWorkHasPaidForThem) {
  SolvedRoot root(hidden_exclusion());
  Index learned = -1;
  while (std::exchange(learned, root.domain.conflicts().size()) < root.domain.conflicts().size()) {
    ASSERT_LT(learned, 200'000);
    fail_and_learn(root);
  }
  EXPECT_GT(learned, 100);
  EXPECT_TRUE(root.state.learner.is_due_to_forget(root.domain));
  root.state.learner.update_root(root.domain);
  fail_and_learn(root);
  EXPECT_FALSE(knows_the_exclusion(root.domain));

  root.state.learner.set_prices(0, 1'000'000'000);
  fail_and_learn(root);
  EXPECT_TRUE(knows_the_exclusion(root.domain));
}

}  // namespace
}  // namespace billhook::mip
