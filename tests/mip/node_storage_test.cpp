#include <gtest/gtest.h>

#include <algorithm>

#include "lp/support/random.h"
#include "mip/tree/node_queue.h"

namespace billhook::mip {
namespace {

// Each child's value is its serial number.
void cross_off(std::vector<Child>& children, const Child& child) {
  ASSERT_EQ(std::erase_if(children, [&](const Child& item) { return item.value == child.value; }),
            1U);
}

TEST(NodeQueueOrders, AgreeWithAPlainListThroughPushesPopsAndDrops) {
  Random random(1);
  NodeQueue queue;
  std::vector<Child> waiting;
  for (Index step = 0; step < 5000; ++step) {
    if (waiting.empty() || random.chance(0.6)) {
      waiting.push_back({.value = static_cast<double>(step),
                         .bound = static_cast<double>(random.below(40)),
                         .penalty = static_cast<float>(random.below(10)),
                         .depth = random.below(5)});
      queue.push({.child = waiting.back()});
    } else if (random.chance(0.02)) {
      const double limit = random.between(25, 39);
      queue.drop_above(limit, [&](const Child& child) {
        EXPECT_GT(child.bound, limit);
        cross_off(waiting, child);
      });
      for (const Child& child : waiting) ASSERT_LE(child.bound, limit);
    } else {
      const bool by_bound = random.chance(0.5);
      const auto key = [&](const Child& child) {
        return std::tuple(by_bound ? child.bound : 0.0, child.estimate(), -child.depth);
      };
      const Child first = queue.pop(by_bound ? NodeQueue::by_bound : NodeQueue::by_estimate).child;
      cross_off(waiting, first);
      for (const Child& child : waiting) ASSERT_TRUE(key(first) <= key(child));
    }
    double least = infinity;
    for (const Child& child : waiting) least = std::min(least, child.bound);
    ASSERT_EQ(queue.least_bound(), least);
    ASSERT_EQ(queue.size(), size_of(waiting));
  }
}

Path extended_by(const Path& path, const std::vector<Index>& columns) {
  std::vector<PathStep> steps;
  steps.reserve(columns.size());
  for (const Index column : columns) steps.emplace_back(Bound::at_least(column, 1.0), true);
  return path.extended(steps);
}

std::vector<Index> columns_on(const Path& path) {
  std::vector<PathStep> steps(1);
  path.collect(steps);
  std::vector<Index> columns;
  columns.reserve(steps.size());
  for (const PathStep& step : steps) columns.push_back(step.signed_column.column());
  return columns;
}

TEST(SharedPath, BranchesOutliveTheirTrunkAndEachOther) {
  Path trunk = extended_by({}, {1, 2});
  Path left = extended_by(trunk, {3});
  const Path right = extended_by(extended_by(trunk, {}), {4, 5});
  EXPECT_EQ(columns_on(trunk), (std::vector{1, 2}));
  trunk = Path();
  EXPECT_TRUE(columns_on(trunk).empty());
  EXPECT_EQ(columns_on(left), (std::vector{1, 2, 3}));
  left = right;
  EXPECT_EQ(columns_on(left), (std::vector{1, 2, 4, 5}));
  left = Path();
  EXPECT_EQ(columns_on(right), (std::vector{1, 2, 4, 5}));
}

TEST(SharedPath, KeepsEveryValueExactly) {
  std::vector<PathStep> given;
  for (const double value : {0.0, -3.0, 16'777'217.0, 0.1, -1e300, 1.0, 0x1p53 - 1.0}) {
    given.emplace_back(Bound::at_most((1 << 30) - 1 - size_of(given), value),
                       given.size() % 2 == 0);
  }
  std::vector<PathStep> kept;
  Path().extended(std::span(given).first(4)).extended(std::span(given).subspan(4)).collect(kept);
  ASSERT_EQ(kept.size(), given.size());
  for (std::size_t place = 0; place < given.size(); ++place) {
    EXPECT_TRUE(kept[place].bound() == given[place].bound());
    EXPECT_EQ(kept[place].is_decision, given[place].is_decision);
  }
}

TEST(SharedPath, MayBeLongerThanTheStackIsDeep) {
  constexpr Index length = 500'000;
  Path path;
  for (Index column = 0; column < length; ++column) {
    const PathStep step(Bound::at_most(column, 0.0), false);
    path = path.extended({&step, 1});
  }
  const std::vector<Index> columns = columns_on(path);
  EXPECT_EQ(size_of(columns), length);
  EXPECT_TRUE(std::is_sorted(columns.begin(), columns.end()));
}

}  // namespace
}  // namespace billhook::mip
