#include <gtest/gtest.h>

#include "lp/support/random.h"
#include "mip/search/branch_and_cut.h"
#include "tests/support/problem_builder.h"

namespace billhook::mip {
namespace {

// Profits follow the weights, so many nodes have nearly the best bound and the tree grows wide.
Problem correlated_knapsacks() {
  Random random(1);
  testing::ProblemBuilder builder;
  std::vector<std::vector<Entry>> rows(10);
  for (Index item = 0; item < 50; ++item) {
    double profit = random.uniform(0.0, 1000.0);
    for (std::vector<Entry>& row : rows) {
      row.push_back({item, 1.0 * random.between(1, 999)});
      profit += row.back().value;
    }
    builder.binary(-profit);
  }
  for (const std::vector<Entry>& row : rows) builder.at_most(row, 6250.0);
  return builder.build();
}

struct WidestTree final : Observer {
  std::int64_t open_nodes = 0;

  void on_progress(const Progress& progress) override {
    open_nodes = std::max(open_nodes, progress.open_nodes);
  }
};

// No monitor watches here, so a limit that is always exceeded leaves only the guard to act.
TEST(MemoryGuard, ATreeThatIsShortOfMemoryStaysNarrowAndEndsAtTheOptimum) {
  const Problem problem = correlated_knapsacks();
  const StopToken never;
  const auto search = [&](double mebibytes, WidestTree& widest) {
    const Options options{.memory_limit = mebibytes, .gap = 0.0, .threads = 1, .cuts = false};
    return BranchAndCut({problem, options, never}, widest, {}).run();
  };
  WidestTree unguarded;
  WidestTree guarded;
  const Result expected = search(infinity, unguarded);
  const Result result = search(0.001, guarded);
  ASSERT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(result.objective, expected.objective, 1e-6);
  EXPECT_GT(unguarded.open_nodes, 2500);
  EXPECT_LT(guarded.open_nodes, 1250);
}

}  // namespace
}  // namespace billhook::mip
