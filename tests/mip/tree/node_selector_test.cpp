#include "mip/tree/node_selector.h"

#include <gtest/gtest.h>

#include "tests/mip/tree/solved_root.h"

namespace billhook::mip {
namespace {

struct SelectingRoot : SolvedRoot {
  SelectingRoot() : SolvedRoot(binary_digits(10)) {}

  void queue(double bound, float penalty = 0.0F) {
    state.frontier.queue.push({{.bound = bound, .penalty = penalty, .depth = 3}});
  }

  // The next node's bound, or infinity.
  double next_bound() {
    const std::optional<Child> child = selector.next(-infinity);
    return child ? child->bound : infinity;
  }

  // Its objective is 2^digit.
  void find_solution(Index digit) {
    std::vector<double> values(problem.column_count(), 0.0);
    values[digit] = 1.0;
    EXPECT_EQ(state.incumbent.offer(values, "test"), Incumbent::Verdict::improved);
  }

  NodeSelector selector{options.tuning, state};
};

TEST(NodeSelector, TakesTheBestEstimateAndNowAndThenTheBestBound) {
  SelectingRoot root;
  root.queue(0.0, 100.0F);
  for (const double bound : {3.0, 1.0, 4.0, 2.0}) root.queue(bound);
  for (const double bound : {1.0, 2.0, 3.0, 0.0, 4.0}) {
    EXPECT_EQ(root.next_bound(), bound);
    EXPECT_TRUE(root.selector.began_plunge());
  }
  EXPECT_EQ(root.next_bound(), infinity);
}

TEST(NodeSelector, ALongSearchTakesTheBestBoundMoreOften) {
  SelectingRoot root;
  NodeSelector selector(root.options.tuning, root.state, true);
  root.queue(0.0, 100.0F);
  for (const double bound : {3.0, 1.0, 2.0}) root.queue(bound);
  for (const double bound : {1.0, 0.0, 2.0, 3.0}) {
    EXPECT_EQ(selector.next(-infinity).value_or(Child{}).bound, bound);
  }
}

TEST(NodeSelector, GoesToTheParentOfAQueuedNodeWithWhatIsKnownOfTheRoot) {
  SelectingRoot root;
  root.domain.tighten(Bound::at_least(0, 1.0));
  ASSERT_EQ(root.relaxation.solve({}), lp::Status::optimal);
  root.state.learner.learn_root_bound(Bound::at_least(1, 1.0), infinity);
  const PathStep step(Bound::at_least(2, 1.0), true);
  root.state.frontier.queue.push({{.depth = 2}, Path().extended({&step, 1})});

  ASSERT_TRUE(root.selector.next(-infinity));
  ASSERT_EQ(root.relaxation.solve({}), lp::Status::optimal);
  EXPECT_NEAR(root.relaxation.lp.objective(), 2.0 + 4.0, 1e-9);
  EXPECT_EQ(root.domain.root_bound(SignedColumn::positive(1)), 1.0);
  EXPECT_EQ(root.domain.root_bound(SignedColumn::positive(2)), 0.0);
}

TEST(NodeSelector, ALongPlungeBacktracksOnlyToNodesNearTheBound) {
  for (const double bound : {10.0, 200.0}) {
    SelectingRoot root;
    root.find_solution(8);
    root.queue(0.0);
    for (Index depth = 0; depth < 10; ++depth) {
      root.branch(depth, bound);
      const std::optional<Child> child = root.selector.next(-infinity);
      ASSERT_TRUE(child && child->depth == depth + 1);
      root.enter(*child);
    }
    EXPECT_EQ(root.next_bound(), bound == 10.0 ? bound : 0.0);
    EXPECT_EQ(root.state.frontier.size(), 10);
  }
}

TEST(NodeSelector, ClosesTheNodesThatAnIncumbentCutsOff) {
  SelectingRoot root;
  for (const double bound : {2.0, 7.0, 8.0, 30.0}) root.queue(bound);
  root.branch(0, 20.0);
  root.find_solution(3);
  root.selector.follow_incumbent();
  EXPECT_EQ(root.state.frontier.queue.size(), 2);
  EXPECT_EQ(root.state.tally.closed_share, 2.0 / 8.0);
  EXPECT_EQ(root.next_bound(), 2.0);
  EXPECT_EQ(root.state.tally.closed_share, 2.0 / 8.0 + 2.0 / 2.0);
  root.find_solution(2);
  EXPECT_EQ(root.next_bound(), infinity);
}

}  // namespace
}  // namespace billhook::mip
