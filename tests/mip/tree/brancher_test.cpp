#include "mip/tree/brancher.h"

#include <gtest/gtest.h>

#include "tests/mip/tree/solved_root.h"

namespace billhook::mip {
namespace {

struct Slopes {
  double down;
  double up;
};

// Integer column k is 2.25 in the LP, and pays its slopes for each unit that it is moved from
// there.
Problem with_slopes(const std::vector<Slopes>& all) {
  testing::ProblemBuilder builder;
  for (Index column = 0; column < size_of(all); ++column) builder.integer(0.0, 0.0, 5.0);
  for (Index column = 0; column < size_of(all); ++column) {
    const Index shortfall = builder.continuous(all[column].down);
    const Index excess = builder.continuous(all[column].up);
    builder.equal({{column, 1.0}, {shortfall, 1.0}, {excess, -1.0}}, 2.25);
  }
  return builder.build();
}

// The first has the largest gain and the largest sum of gains, and the second the largest product.
Problem three_candidates() { return with_slopes({{0.04, 40.0}, {8.0, 4.0}, {4.0, 4.0}}); }

struct BranchingRoot : SolvedRoot {
  explicit BranchingRoot(Problem given, Work allowance = unlimited, UserHooks given_hooks = {})
      : SolvedRoot(std::move(given), std::move(given_hooks)),
        brancher(space, relaxation, state.learner, allowance) {
    relaxation.find_fractionals(options.integrality_tolerance, candidates);
    relaxation.save(saved);
  }

  Brancher::Choice choose(double cutoff = infinity) {
    return brancher.choose(candidates, saved, 0.0, cutoff, {});
  }

  void teach(Index column, double unit_gain) {
    for (Index trial = 0; trial < 20; ++trial) {
      state.learner.observe_gain(SignedColumn::negative(column), unit_gain, 1.0);
      state.learner.observe_gain(SignedColumn::positive(column), unit_gain, 1.0);
    }
  }

  Brancher brancher;
  std::vector<Fractional> candidates;
  Relaxation::SavedState saved;
};

TEST(Brancher, TriesOutUnknownColumnsAndTakesTheLargestProductOfGains) {
  BranchingRoot node(three_candidates());
  const Brancher::Choice choice = node.choose();
  EXPECT_EQ(choice.candidate.column, 1);
  EXPECT_TRUE(choice.was_tried);
  EXPECT_FALSE(choice.deduction);
  EXPECT_NEAR(choice.down_gain, 0.25 * 8.0, 1e-9);
  EXPECT_NEAR(choice.up_gain, 0.75 * 4.0, 1e-9);
  EXPECT_EQ(node.brancher.record().calls, 3);
  EXPECT_NEAR(node.state.learner.pseudocosts().unit_gain(SignedColumn::positive(0)), 40.0, 1e-9);
}

TEST(Brancher, LeavesTheRelaxationAtItsOptimum) {
  BranchingRoot node(three_candidates());
  node.choose();
  EXPECT_EQ(node.domain.mark(), 0);
  const std::int64_t pivots = node.relaxation.lp.pivots().iterations;
  ASSERT_EQ(node.relaxation.solve({}), lp::Status::optimal);
  EXPECT_EQ(node.relaxation.lp.pivots().iterations, pivots);
  EXPECT_NEAR(node.relaxation.lp.objective(), 0.0, 1e-9);
}

TEST(Brancher, TrustsALongHistoryEvenIfItIsWrong) {
  BranchingRoot node(three_candidates());
  node.teach(0, 1.0);
  node.teach(1, 1.0);
  node.teach(2, 100.0);
  const Brancher::Choice choice = node.choose();
  EXPECT_EQ(choice.candidate.column, 2);
  EXPECT_DOUBLE_EQ(choice.up_gain, 75.0);
  EXPECT_EQ(node.brancher.record().calls, 0);
}

TEST(Brancher, StopsTryingOnceItsBudgetIsSpent) {
  BranchingRoot node(three_candidates(), 1);
  node.choose();
  EXPECT_EQ(node.brancher.record().calls, 1);
  EXPECT_FALSE(node.choose().was_tried);
  EXPECT_EQ(node.brancher.record().calls, 1);
}

TEST(Brancher, DeducesTheOtherBranchWhenOnePassesTheCutoff) {
  BranchingRoot node(three_candidates());
  EXPECT_TRUE(node.choose(10.0).deduction == Bound::at_most(0, 2.0));
  EXPECT_EQ(node.domain.mark(), 0);
}

TEST(Brancher, PutsPrioritiesBeforeGainsAndImpliedIntegersLast) {
  const UserHooks hooks{.priorities = {1, 0, 2}};
  EXPECT_EQ(BranchingRoot(three_candidates(), unlimited, hooks).choose().candidate.column, 2);
  Problem problem = three_candidates();
  problem.kind[2] = ColumnKind::implied_integer;
  EXPECT_EQ(BranchingRoot(problem, unlimited, hooks).choose().candidate.column, 0);
}

TEST(Brancher, SharesOfTheRootTryEachCandidateOnce) {
  std::vector<double> trials(3, 0.0);
  std::vector<Bound> deductions;
  for (const Index share : {0, 1}) {
    BranchingRoot node(three_candidates());
    const std::vector<Bound> found =
        node.brancher.try_root_candidates(node.candidates, {share, 2}, node.saved, 10.0);
    deductions.insert(deductions.end(), found.begin(), found.end());
    for (Index column = 0; column < 3; ++column) {
      trials[column] += node.state.learner.pseudocosts().trials(SignedColumn::positive(column));
    }
  }
  EXPECT_EQ(trials, std::vector(3, 1.0));
  EXPECT_TRUE(deductions == std::vector{Bound::at_most(0, 2.0)});
}

}  // namespace
}  // namespace billhook::mip
