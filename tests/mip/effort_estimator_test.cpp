#include "mip/search/effort_estimator.h"

#include <gtest/gtest.h>

namespace billhook::mip {
namespace {

// After `done` of a tree's `whole` nodes, each of one unit of work, if it closes at an even pace.
RemainingEffort estimate_of_even_tree(std::int64_t done, std::int64_t whole) {
  EffortEstimator estimator;
  for (std::int64_t nodes = done / 100; nodes <= done; nodes += done / 100) {
    const double share = static_cast<double>(nodes) / static_cast<double>(whole);
    estimator.observe({nodes, nodes, nodes / 10, share, 50.0 * (1.0 - share)}, nodes);
  }
  return estimator.estimate().value_or(RemainingEffort());
}

TEST(EffortEstimator, FollowsTheTrendOfALargeTree) {
  for (const std::int64_t multiple : {1, 2, 30, 1000}) {
    const RemainingEffort left = estimate_of_even_tree(3'000'000, 3'000'000 * (1 + multiple));
    EXPECT_NEAR(left.likely / static_cast<double>(multiple), 1.0, 0.1);
    EXPECT_LT(left.low, left.likely);
    EXPECT_GT(left.high, left.likely);
  }
  EXPECT_LT(estimate_of_even_tree(3'000'000, 3'300'000).likely, 0.15);
}

TEST(EffortEstimator, DoubtsTheTrendOfAYoungTree) {
  EXPECT_LT(estimate_of_even_tree(100, 1'000'000'000).likely, 10.0);
}

TEST(EffortEstimator, KeepsItsEstimateThroughARestart) {
  EffortEstimator estimator;
  EXPECT_FALSE(estimator.estimate());
  // There is no solution, and no node has been closed.
  estimator.observe({1000, 5, 6}, 2000);
  estimator.begin_tree();
  const double likely = estimator.estimate().value_or(RemainingEffort()).likely;
  EXPECT_GT(likely, 1.0);
  EXPECT_TRUE(is_finite(likely));
  estimator.observe({100, 10, 1, 0.5, 1.0}, 3000);
  estimator.observe({200, 20, 1, 0.99, 0.1}, 3100);
  EXPECT_LT(estimator.estimate().value_or(RemainingEffort{.likely = likely}).likely, 0.2);
}

}  // namespace
}  // namespace billhook::mip
