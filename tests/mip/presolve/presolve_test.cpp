#include "mip/presolve/presolve.h"

#include <gtest/gtest.h>
#include <tbb/task_arena.h>

#include "mip/presolve/carry_over.h"
#include "tests/mip/presolve/oracles.h"
#include "tests/mip/presolve/structured_problems.h"

namespace billhook::mip {
namespace {

using testing::ProblemBuilder;
using testing::StructuredProblem;

Presolved presolved(const Problem& problem, const PresolveSettings& settings = {}) {
  return presolve(problem, settings, StopToken());
}

// Only primal reductions, so that an example shows one rule and is not simply solved.
Presolved watched(const ProblemBuilder& builder, const std::vector<double>& solution) {
  const Problem problem = builder.build();
  PresolveSettings settings;
  settings.debug_solution = DebugSolution(solution, problem.objective_at(solution));
  return presolved(problem, settings);
}

TechniqueRecord record_of(const Statistics& statistics, std::string_view name) {
  for (const TechniqueRecord& record : statistics.records()) {
    if (record.name == name) return record;
  }
  return {};
}

std::vector<Entry> first_row(const Problem& problem) {
  const SparseMatrix rows = problem.make_rows();
  return {rows[0].begin(), rows[0].end()};
}

TEST(PresolveProperty, MipsKeepTheirOptimumAndEveryRuleFires) {
  Statistics statistics;
  for (std::uint64_t seed = 0; seed < 2400; ++seed) {
    const double integer_share = std::array{1.0, 0.7, 0.3}[seed % 3];
    const Problem problem = StructuredProblem(seed, integer_share).build();
    ASSERT_EQ(testing::check_mip_variant(problem, seed, statistics), "") << "seed " << seed;
  }
  EXPECT_EQ(statistics.records().size(), 19U);
  for (const TechniqueRecord& record : statistics.records()) {
    EXPECT_GT(record.yield, 0) << record.name;
  }
}

TEST(PresolveProperty, LpsComeBackWithOptimalDualsAndBasis) {
  Statistics statistics;
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    const Problem problem = StructuredProblem(seed, 0.0).build();
    ASSERT_EQ(testing::check_lp(problem, statistics), "") << "seed " << seed;
  }
  EXPECT_EQ(statistics.records().size(), 9U);
  for (const TechniqueRecord& record : statistics.records()) {
    EXPECT_GT(record.yield, 0) << record.name;
  }
}

TEST(PresolveProperty, ACarriedRowHasTheSlackOfTheGivenOne) {
  Index compared = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    const Problem problem = StructuredProblem(seed, 0.7).build();
    const Presolved result = presolved(problem);
    if (result.infeasible) continue;
    const testing::Optimum point = testing::find_optimum(result.problem);
    if (!is_finite(point.objective)) continue;
    const std::vector<double> restored = result.postsolve.restore_values(point.values);

    Random random(seed, 2);
    std::vector<lp::Row> rows(4, {{}, -infinity, 7.0});
    for (Index column = 0; column < problem.column_count(); ++column) {
      rows[random.below(size_of(rows))].entries.push_back({column, random.uniform(1.0, 3.0)});
    }
    const std::vector<std::optional<lp::Row>> carried = reduce_rows(result.postsolve, rows);
    for (Index row = 0; row < size_of(rows); ++row) {
      const std::optional<lp::Row>& reduced = carried[row];
      if (!reduced) continue;
      ++compared;
      EXPECT_NEAR(reduced->upper - dot(reduced->entries, point.values),
                  rows[row].upper - dot(rows[row].entries, restored), 1e-6)
          << "seed " << seed;
    }
  }
  EXPECT_GT(compared, 100);
}

TEST(PresolveProperty, AStoppedRunGivesAValidProblem) {
  StopToken stop;
  stop.request(StopReason::interrupted);
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Problem problem = StructuredProblem(seed, 0.7).build();
    const testing::Optimum optimum = testing::find_optimum(problem);
    if (!is_finite(optimum.objective)) continue;
    const Presolved result = presolve(problem, {}, stop);
    ASSERT_FALSE(result.infeasible);
    const testing::Optimum found = testing::find_optimum(result.problem);
    EXPECT_NEAR(found.objective, optimum.objective, 1e-6);
    EXPECT_EQ(testing::check_restored_point(problem, result, found.values), "");
  }
}

TEST(Presolve, AnEquationWithoutWholeSolutionsIsInfeasible) {
  ProblemBuilder builder;
  const Index x = builder.integer(0.0, -infinity);
  const Index y = builder.integer(0.0, -infinity);
  builder.equal({{x, 2.0}, {y, -2.0}}, 1.0);
  EXPECT_TRUE(presolved(builder.build()).infeasible);
}

TEST(Presolve, ParitiesThatContradictEachOtherAreInfeasible) {
  ProblemBuilder builder;
  const std::array columns{builder.integer(1.0), builder.integer(1.0), builder.integer(1.0)};
  for (Index row = 0; row < 3; ++row) {
    builder.equal(
        {{columns[row], 3.0}, {columns[(row + 1) % 3], 5.0}, {builder.integer(0.0), -2.0}}, 1.0);
  }
  EXPECT_TRUE(presolved(builder.build()).infeasible);
}

TEST(Presolve, AViolationWithinTheToleranceProvesNothing) {
  for (const double excess : {5e-7, 1e-4}) {
    ProblemBuilder builder;
    const Index x = builder.continuous(1.0, 0.0, 1.0);
    const Index y = builder.continuous(1.0, 0.0, 1.0);
    builder.at_least({{x, 1.0}, {y, 1.0}}, 2.0 + excess);
    EXPECT_EQ(presolved(builder.build()).infeasible, excess > 1e-6);
  }
}

TEST(Presolve, AProfitableRayIsLeftForTheLp) {
  ProblemBuilder builder;
  builder.continuous(-1.0);
  const Presolved result = presolved(builder.build());
  EXPECT_FALSE(result.infeasible);
  EXPECT_EQ(result.problem, builder.build());
}

TEST(Presolve, FixedColumnsMoveIntoSidesAndOffset) {
  ProblemBuilder builder;
  const Index x = builder.continuous(-1.0, 0.0, 4.0);
  const Index fixed = builder.integer(7.0, 2.0, 2.0);
  const Index y = builder.continuous(-1.0, 0.0, 4.0);
  builder.at_most({{x, 1.0}, {fixed, 3.0}, {y, 2.0}}, 15.0);
  const Presolved result = watched(builder, {4.0, 2.0, 2.5});
  EXPECT_TRUE(std::ranges::equal(result.postsolve.kept_columns(), std::array{x, y}));
  EXPECT_EQ(result.problem.offset, 14.0);
  EXPECT_EQ(result.problem.row_upper, std::vector{9.0});
}

TEST(Presolve, ABigCoefficientShrinksToTheBoundThatItSwitches) {
  ProblemBuilder builder;
  const Index flow = builder.continuous(-1.0, 0.0, 5.0);
  const Index open = builder.binary(1.0);
  builder.at_most({{flow, 1.0}, {open, -1000.0}}, 0.0);
  const Problem reduced = watched(builder, {5.0, 1.0}).problem;
  EXPECT_EQ(first_row(reduced), (std::vector<Entry>{{flow, 1.0}, {open, -5.0}}));
}

TEST(Presolve, PairwiseConflictsBecomeOneClique) {
  ProblemBuilder builder;
  for (Index column = 0; column < 4; ++column) {
    builder.binary(-1.0);
    for (Index other = 0; other < column; ++other)
      builder.at_most({{other, 1.0}, {column, 1.0}}, 1.0);
  }
  const Problem reduced = watched(builder, {1.0, 0.0, 0.0, 0.0}).problem;
  EXPECT_EQ(reduced.row_upper, std::vector{1.0});
  EXPECT_EQ(first_row(reduced).size(), 4U);
}

TEST(Presolve, ImpliedBoundsAreKeptOnlyWhereThereWereNone) {
  ProblemBuilder builder;
  const Index x = builder.continuous(-1.0, 0.0, 100.0);
  const Index y = builder.continuous(-1.0);
  builder.at_most({{x, 1.0}, {y, 2.0}}, 10.0);
  EXPECT_EQ(watched(builder, {10.0, 0.0}).problem.column_upper, (std::vector{100.0, 5.0}));
}

TEST(Presolve, ACutoffBelowEverySolutionLeavesNone) {
  ProblemBuilder builder;
  const std::array columns{builder.binary(2.0), builder.binary(2.0), builder.binary(2.0)};
  for (Index row = 0; row < 3; ++row) {
    builder.at_least({{columns[row], 1.0}, {columns[(row + 1) % 3], 1.0}}, 1.0);
  }
  PresolveSettings settings;
  settings.cutoff = 3.5;
  EXPECT_TRUE(presolved(builder.build(), settings).infeasible);
  settings.cutoff = 4.0;
  EXPECT_FALSE(presolved(builder.build(), settings).infeasible);
}

TEST(Presolve, NoticesALostDebugSolution) {
  ProblemBuilder builder;
  builder.at_most({{builder.binary(1.0), 1.0}}, 0.0);
  EXPECT_THROW(watched(builder, {1.0}), DebugSolutionLost);
}

TEST(Presolve, NoiseInTheDataFixesNothing) {
  ProblemBuilder builder;
  const Index x = builder.binary(-1.0);
  const Index y = builder.binary(-1.0);
  builder.equal({{x, 1.0}, {y, -1.0}}, 0.0);
  builder.equal({{x, 1.000000001}, {y, -1.0}}, 0.0);
  EXPECT_NEAR(presolved(builder.build()).problem.offset, -2.0, 1e-9);
}

// The two sides meet only up to rounding, and each must still be credited to its own row.
TEST(Presolve, OppositeRowsThatFormAnEquationGetTheirOwnDuals) {
  ProblemBuilder builder;
  const Index x = builder.continuous(-2.0, -3.0);
  const Index y = builder.continuous(2.0, -1.0, 1.0);
  builder.at_most({{x, -1.0}, {y, 0.3}}, 0.3);
  builder.at_most({{x, 3.0}, {y, -3.0 * 0.3}}, -0.9);
  Statistics statistics;
  EXPECT_EQ(testing::check_lp(builder.build(), statistics), "");
  EXPECT_GT(record_of(statistics, "parallel rows").yield, 0);
}

// Probes along the chain are costly and keep succeeding, so that the pass is shared out.
TEST(Presolve, LongProbingDoesNotDependOnTheThreads) {
  constexpr Index length = 400;
  ProblemBuilder builder;
  for (Index column = 0; column < length; ++column) builder.binary(1.0);
  for (Index column = 0; column + 2 < length; ++column) {
    builder.at_most({{column, 1.0}, {column + 1, -1.0}}, 0.0);
    for (Index copy = 0; copy < 8; ++copy) {
      const Index doomed = builder.binary(-1.0);
      builder.at_most({{doomed, 1.0}, {column, -1.0}}, 0.0);
      builder.at_most({{doomed, 1.0}, {std::min(column + 3, length - 2), 1.0}}, 1.0);
    }
  }
  const std::vector<double> zeros(builder.build().column_count());
  const Presolved alone = tbb::task_arena(1).execute([&] { return watched(builder, zeros); });
  const Presolved shared = tbb::task_arena(2).execute([&] { return watched(builder, zeros); });
  EXPECT_GT(record_of(alone.statistics, "probing").work, 10'000'000);
  EXPECT_EQ(alone.problem.column_count(), length);
  EXPECT_EQ(alone.problem, shared.problem);
  EXPECT_EQ(alone.work, shared.work);
}

// Each link of the chain changes the dense row, which must not be read again each time.
TEST(Presolve, WorkIsLinearOnAChainBesideADenseRow) {
  constexpr Index length = 20'000;
  ProblemBuilder builder;
  std::vector<Entry> dense;
  for (Index column = 0; column < length; ++column) {
    dense.push_back({builder.binary(-1.0), 1.0 + column % 7});
    if (column > 0) builder.at_most({{column - 1, 1.0}, {column, -1.0}}, 0.0);
  }
  builder.at_most({{length - 1, 1.0}}, 0.0);
  builder.at_most(dense, 100.0);
  const Presolved result = presolved(builder.build());
  EXPECT_EQ(result.problem.column_count(), 0);
  EXPECT_LT(result.work, 1000 * length);
}

}  // namespace
}  // namespace billhook::mip
