#include "mip/tree/frontier.h"

#include <gtest/gtest.h>

#include "lp/support/random.h"
#include "tests/mip/tree/solved_root.h"

namespace billhook::mip {
namespace {

Child take_from_queue(SolvedRoot& root) {
  Frontier& frontier = root.state.frontier;
  const OpenNode node = frontier.queue.pop(NodeQueue::by_bound);
  root.domain.backtrack(0);
  frontier.start_plunge(node);
  for (const PathStep& step : frontier.steps()) root.domain.tighten(step.bound());
  EXPECT_TRUE(root.domain.propagate());
  frontier.load_basis(node.basis);
  root.relaxation.resynchronize();
  return node.child;
}

// Leaves the first children entered, and the second ones waiting with the bounds 0, 1, 2 and so on.
void plunge(SolvedRoot& root, Index levels) {
  for (Index depth = 0; depth < levels; ++depth) {
    root.branch(depth, depth);
    root.enter(root.state.frontier.take_from_plunge());
  }
}

TEST(Frontier, ReachesEveryLeafOnceHoweverItsPlungesAreCutShort) {
  constexpr Index height = 5;
  for (Index seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    SolvedRoot root(binary_digits(height));
    Frontier& frontier = root.state.frontier;
    std::vector<Index> visits(1U << height, 0);
    root.branch(0);
    for (std::int64_t open = 2; open > 0; --open) {
      ASSERT_EQ(frontier.size(), open);
      if (random.chance(0.1)) frontier.end_plunge();
      if (random.chance(0.2)) frontier.spare_shallow_children(random.between(1, 3));
      const Child child =
          frontier.peek_plunge() != nullptr ? frontier.take_from_plunge() : take_from_queue(root);
      root.enter(child);
      ASSERT_EQ(size_of(frontier.steps()), child.depth);
      ASSERT_EQ(root.domain.mark(), child.depth);
      if (child.depth == height) {
        ++visits[std::lround(root.relaxation.lp.objective())];
        continue;
      }
      if (random.chance(0.1))
        frontier.add_rows({{{{{0, 1.0}, {1, 1.0}}, -infinity, 2.0}, "loose"}});
      root.branch(child.depth);
      open += 2;
    }
    EXPECT_EQ(frontier.size(), 0);
    EXPECT_EQ(visits, std::vector(visits.size(), 1));
  }
}

TEST(Frontier, GoesBackToTheDeepestSiblingWithItsParentsBounds) {
  SolvedRoot root(binary_digits(4));
  plunge(root, 3);
  ASSERT_NE(root.state.frontier.peek_plunge(), nullptr);
  EXPECT_TRUE(root.state.frontier.take_from_plunge().decision() == Bound::at_most(2, 0.0));
  EXPECT_EQ(root.state.frontier.steps().size(), 2U);
  EXPECT_EQ(root.relaxation.lp.column_lower(1), 1.0);
  EXPECT_EQ(root.relaxation.lp.column_lower(2), 0.0);
  EXPECT_FALSE(root.domain.is_fixed(2));
}

TEST(Frontier, SparesTheShallowestChildrenAndCountsBothKindsInItsBound) {
  SolvedRoot root(binary_digits(4));
  Frontier& frontier = root.state.frontier;
  plunge(root, 4);
  EXPECT_EQ(frontier.least_bound(), 0.0);
  frontier.spare_shallow_children(2);
  ASSERT_EQ(frontier.queue.size(), 2);
  EXPECT_EQ(frontier.least_bound(), 0.0);
  EXPECT_EQ(frontier.queue.pop(NodeQueue::by_bound).child.depth, 1);
  EXPECT_EQ(frontier.queue.pop(NodeQueue::by_bound).child.depth, 2);
  EXPECT_EQ(frontier.least_bound(), 2.0);
  EXPECT_EQ(frontier.peek_plunge()->depth, 4);
}

TEST(Frontier, DiscardsAChildWithoutGoingThere) {
  SolvedRoot root(binary_digits(4));
  plunge(root, 2);
  EXPECT_EQ(root.state.frontier.discard_from_plunge().depth, 2);
  EXPECT_EQ(root.state.frontier.size(), 1);
  EXPECT_EQ(root.domain.lower(1), 1.0);
}

}  // namespace
}  // namespace billhook::mip
