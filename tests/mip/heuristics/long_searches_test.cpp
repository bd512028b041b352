#include <gtest/gtest.h>

#include "mip/heuristics/conflict_search.h"
#include "mip/heuristics/speculative_search.h"
#include "mip/search/branch_and_cut.h"
#include "tests/support/enumeration.h"
#include "tests/support/lone_conflict_search.h"
#include "tests/support/plain_space.h"
#include "tests/support/problem_builder.h"
#include "tests/support/random_models.h"

namespace billhook::mip {
namespace {

using testing::PlainSpace;

// A conflict that cut off too much would end the search above the optimum.
TEST(ConflictSearch, EndsAtTheOptimumWhenItHasLookedEverywhere) {
  Index compared = 0;
  for (Index seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    PlainSpace plain(testing::random_model(random));
    const testing::Enumeration expected = testing::enumerate(plain.problem, 20'000);
    if (expected.status != testing::Enumeration::Status::optimal) continue;
    ConflictSearch search(plain.space, plain.root, std::nullopt);
    for (Index slice = 0; slice < 200; ++slice) search.run(10'000, plain.incumbent);
    if (!search.is_exhausted()) continue;
    ++compared;
    EXPECT_NEAR(plain.incumbent.objective(), expected.objective,
                1e-5 * (1.0 + std::abs(expected.objective)));
  }
  EXPECT_GT(compared, 50);
}

TEST(ConflictSearch, ProvesNoBoundAboveTheOptimum) {
  Index proved = 0;
  Index bounded = 0;
  for (Index seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Problem problem = testing::random_model(random);
    const testing::Enumeration expected = testing::enumerate(problem, 20'000);
    if (expected.status != testing::Enumeration::Status::optimal) continue;
    const double accuracy = 1e-5 * (1.0 + std::abs(expected.objective));
    for (const Work budget : {3'000, 30'000, 2'000'000}) {
      const Result result = testing::search_by_conflicts_alone(problem, budget);
      ASSERT_LE(result.bound, expected.objective + accuracy);
      if (result.status != Status::optimal) {
        bounded += is_finite(result.bound) ? 1 : 0;
        continue;
      }
      ++proved;
      ASSERT_NEAR(result.objective, expected.objective, accuracy);
    }
  }
  EXPECT_GT(proved, 200);
  EXPECT_GT(bounded, 50);
}

TEST(ConflictSearch, CompletesALatinSquare) {
  constexpr Index order = 9;
  testing::ProblemBuilder builder;
  for (Index cell = 0; cell < order * order * order; ++cell) builder.binary(0.0);
  for (Index first = 0; first < order; ++first) {
    for (Index second = 0; second < order; ++second) {
      std::array<std::vector<Entry>, 3> lines;
      for (Index third = 0; third < order; ++third) {
        lines[0].push_back({(first * order + second) * order + third, 1.0});
        lines[1].push_back({(first * order + third) * order + second, 1.0});
        lines[2].push_back({(third * order + first) * order + second, 1.0});
      }
      for (const std::vector<Entry>& line : lines) builder.equal(line, 1.0);
    }
  }
  PlainSpace plain(builder.build());
  ConflictSearch(plain.space, plain.root, std::nullopt).run(5'000'000, plain.incumbent);
  ASSERT_NE(plain.incumbent.best(), nullptr);
  EXPECT_TRUE(is_feasible(plain.problem, plain.incumbent.best()->original_values));
}

TEST(LocalSearch, ImprovesOnTheIncumbentAcrossShortRuns) {
  testing::ProblemBuilder builder;
  for (Index column = 0; column < 60; ++column) builder.binary(-1.0);
  for (Index column = 1; column < 60; ++column)
    builder.at_most({{column - 1, 1.0}, {column, 1.0}}, 1.0);
  PlainSpace plain(builder.build());
  plain.incumbent.offer(std::vector(60, 0.0), "start");
  LocalSearch search(plain.space);
  for (Index slice = 0; slice < 100; ++slice) search.run(20'000, {}, plain.incumbent);
  EXPECT_LE(plain.incumbent.objective(), -28.0);
  EXPECT_EQ(plain.incumbent.best()->source, "local search");
}

TEST(SpeculativeSearch, GivesTheSameOutcomeHoweverFarItGot) {
  Random random(3);
  testing::ProblemBuilder builder;
  std::array<std::vector<Entry>, 5> rows;
  for (Index item = 0; item < 200; ++item) {
    builder.binary(-random.between(100, 200));
    for (auto& row : rows) row.push_back({item, static_cast<double>(random.between(1, 200))});
  }
  for (const auto& row : rows) builder.at_most(row, 8000.0);
  PlainSpace plain(builder.build());
  const Pseudocosts pseudocosts(plain.problem.column_count());

  constexpr Work lp_work = 130'000'000;
  SpeculativeSearch behind;
  behind.call_off(lp_work);
  behind.run(plain.space, plain.root, pseudocosts, plain.incumbent, 0, start_sub_mip);
  SpeculativeSearch ahead;
  ahead.call_off(lp_work + lp_work / 3);
  ahead.run(plain.space, plain.root, pseudocosts, plain.incumbent, 0, start_sub_mip);
  ASSERT_NE(behind.outcome(), nullptr);
  EXPECT_GT(ahead.outcome()->work, behind.outcome()->work);

  ahead.call_off(lp_work);
  EXPECT_EQ(ahead.outcome()->work, behind.outcome()->work);
  ASSERT_NE(behind.outcome()->incumbent.best(), nullptr);
  EXPECT_EQ(ahead.outcome()->incumbent.best()->values, behind.outcome()->incumbent.best()->values);
  ahead.call_off(0);
  EXPECT_EQ(ahead.outcome(), nullptr);
}

}  // namespace
}  // namespace billhook::mip
