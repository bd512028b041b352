#include <gtest/gtest.h>

#include "lp/support/random.h"
#include "mip/search/branch_and_cut.h"
#include "tests/support/problem_builder.h"

namespace billhook::mip {
namespace {

// Equality knapsacks with slacks, whose bound stays at 0 while the tree grows wide.
Problem wide_market_split() {
  constexpr Index items = 26;
  Random random(1);
  testing::ProblemBuilder builder;
  for (Index item = 0; item < items; ++item) builder.binary(0.0);
  for (Index row = 0; row < 4; ++row) {
    std::vector<Entry> entries = {{builder.continuous(1.0), 1.0}};
    double total = 0.0;
    for (Index item = 0; item < items; ++item) {
      entries.push_back({item, 1.0 * random.between(1, 99)});
      total += entries.back().value;
    }
    builder.equal(entries, round_down(total / 2.0));
  }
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
  const Problem problem = wide_market_split();
  const StopToken never;
  const auto search = [&](double mebibytes, WidestTree& widest) {
    const Options options{.memory_limit = mebibytes, .threads = 1, .cuts = false};
    return BranchAndCut({problem, options, never}, widest, {}).run();
  };
  WidestTree free;
  WidestTree guarded;
  const Result expected = search(infinity, free);
  const Result result = search(0.001, guarded);
  ASSERT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(result.objective, expected.objective, 1e-6);
  EXPECT_GT(free.open_nodes, 5000);
  EXPECT_LT(guarded.open_nodes, 1500);
}

}  // namespace
}  // namespace billhook::mip
