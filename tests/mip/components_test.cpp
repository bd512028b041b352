#include "mip/search/components.h"

#include <gtest/gtest.h>

#include "mip/solve.h"
#include "tests/support/enumeration.h"
#include "tests/support/problem_builder.h"
#include "tests/support/random_models.h"

namespace billhook::mip {
namespace {

void append_block(Problem& whole, const Problem& block) {
  for (Index column = 0; column < block.column_count(); ++column) {
    for (const auto& [row, value] : block.columns[column]) {
      whole.columns.push(whole.row_count() + row, value);
    }
    whole.columns.finish_line();
  }
  const auto extend = [&](auto member) {
    (whole.*member).insert((whole.*member).end(), (block.*member).begin(), (block.*member).end());
  };
  for (const auto member : {&Problem::cost, &Problem::column_lower, &Problem::column_upper,
                            &Problem::row_lower, &Problem::row_upper}) {
    extend(member);
  }
  extend(&Problem::kind);
  whole.offset += block.offset;
}

std::int64_t solved_components(const Result& result) {
  for (const TechniqueRecord& record : result.statistics.records()) {
    if (record.name == "components") return record.yield;
  }
  return 0;
}

TEST(Components, AreFoundSmallestFirst) {
  testing::ProblemBuilder builder;
  for (Index column = 0; column < 6; ++column) builder.binary(1.0);
  builder.at_most({{0, 1.0}, {5, 1.0}}, 1.0);
  builder.at_most({{1, 1.0}, {4, 1.0}}, 1.0);
  builder.at_most({}, 1.0);
  builder.at_most({{5, 1.0}, {3, 1.0}}, 1.0);
  const Problem problem = builder.build();
  const std::vector<Component> found = find_components(problem, problem.make_rows());
  ASSERT_EQ(found.size(), 3U);
  EXPECT_EQ(found[0].columns, (std::vector{2}));
  EXPECT_EQ(found[1].columns, (std::vector{1, 4}));
  EXPECT_EQ(found[2].columns, (std::vector{0, 3, 5}));
  EXPECT_EQ(found[2].rows, (std::vector{0, 3}));
}

TEST(Components, ASwarmIsSolvedBeforeAnyLpOfTheWhole) {
  Random random(11);
  Problem whole;
  double optimum = 0.0;
  constexpr Index count = 300;
  for (Index blocks = 0; blocks < count; ++blocks) {
    testing::ProblemBuilder builder;
    std::array<std::vector<Entry>, 2> rows;
    for (Index column = 0; column < 8; ++column) {
      builder.binary(-random.between(20, 30));
      for (auto& row : rows) row.push_back({column, 1.0 * random.between(5, 20)});
    }
    for (const auto& row : rows) builder.at_most(row, 50.0);
    const Problem block = builder.build();
    optimum += testing::enumerate(block, 20'000).objective;
    append_block(whole, block);
  }
  const Result result = solve(whole, {.gap = 0.0, .threads = 2});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(result.objective, optimum, 1e-6);
  EXPECT_GT(solved_components(result), count / 2);
  EXPECT_LT(result.pivots.iterations, count);
}

TEST(Components, OptimaAddUpAndOneWithoutASolutionDecides) {
  using Expected = testing::Enumeration::Status;
  Random random(7);
  std::int64_t solved = 0;
  for (Index model = 0; model < 24; ++model) {
    const bool is_infeasible = model % 4 == 0;
    Problem whole;
    double optimum = 0.0;
    for (Index blocks = 0; blocks < 8;) {
      const Problem block = testing::random_model(random);
      const testing::Enumeration expected = testing::enumerate(block, 20'000);
      const bool wants_infeasible = is_infeasible && blocks == 3;
      if (expected.status != (wants_infeasible ? Expected::infeasible : Expected::optimal))
        continue;
      append_block(whole, block);
      optimum += expected.objective;
      ++blocks;
    }
    SCOPED_TRACE(model);
    // With cuts, the root would solve most of them.
    const Result result =
        solve(whole, {.gap = 0.0, .absolute_gap = 0.0, .threads = 1 + model % 3, .cuts = false});
    solved += solved_components(result);
    ASSERT_EQ(result.status, is_infeasible ? Status::infeasible : Status::optimal);
    if (is_infeasible) continue;
    EXPECT_TRUE(is_feasible(whole, result.values));
    EXPECT_NEAR(result.objective, optimum, 1e-6 * (1.0 + std::abs(optimum)));
  }
  EXPECT_GT(solved, 10);
}

}  // namespace
}  // namespace billhook::mip
