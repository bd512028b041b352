#include "mip/tree/added_rows.h"

#include <gtest/gtest.h>

#include "tests/support/problem_builder.h"

namespace billhook::mip {
namespace {

// One worker's LP: maximise 3x + 2y with x + y <= 15 and both at most 10, which gives 40.
struct GrowingLp {
  static Problem problem() {
    testing::ProblemBuilder builder;
    builder.at_most(
        {{builder.continuous(-3.0, 0.0, 10.0), 1.0}, {builder.continuous(-2.0, 0.0, 10.0), 1.0}},
        15.0);
    return builder.build();
  }

  double maximum() {
    EXPECT_EQ(solver.solve(), lp::Status::optimal);
    return -solver.objective();
  }

  PackedBasis optimal_basis() {
    EXPECT_EQ(solver.solve(), lp::Status::optimal);
    lp::Solver::SavedState saved;
    solver.save(saved);
    return rows.pack(saved);
  }

  void expect_optimal_at_once(double expected) {
    const std::int64_t pivots = solver.pivots().iterations;
    EXPECT_NEAR(maximum(), expected, 1e-9);
    EXPECT_EQ(solver.pivots().iterations, pivots);
  }

  StopToken stop;
  lp::Solver solver{problem(), {}, stop};
  AddedRows rows{solver};
};

AddedRow slack_row() { return {{{{0, 1.0}, {1, -1.0}}, -infinity, 50.0}, "slack"}; }
// The optimum moves to (7, 8), which gives 37.
AddedRow steep_row() { return {{{{0, 2.0}, {1, 1.0}}, -infinity, 22.0}, "steep"}; }
// The optimum moves to (10, 2), which gives 34.
AddedRow flat_row() { return {{{{0, 1.0}, {1, 2.0}}, -infinity, 14.0}, "flat"}; }

TEST(AddedRows, FollowTheRootsRowsInOrder) {
  GrowingLp worker;
  const std::int64_t revision = worker.rows.revision();
  worker.rows.add({slack_row(), steep_row()});
  EXPECT_GT(worker.rows.revision(), revision);
  ASSERT_EQ(worker.rows.in_lp().size(), 2U);
  EXPECT_EQ(worker.rows.in_lp()[1]->origin, "steep");
  EXPECT_NEAR(worker.maximum(), 37.0, 1e-9);
  EXPECT_NEAR(worker.solver.activity(2), 22.0, 1e-9);
}

TEST(AddedRows, ABasisBringsJustItsTightRowsToAnotherWorker) {
  GrowingLp giver;
  giver.rows.add({slack_row(), steep_row()});
  GrowingLp taker;
  taker.rows.add({flat_row()});
  EXPECT_NEAR(taker.maximum(), 34.0, 1e-9);
  taker.rows.load(giver.optimal_basis());
  ASSERT_EQ(taker.rows.in_lp().size(), 1U);
  EXPECT_EQ(taker.rows.in_lp()[0], giver.rows.in_lp()[1]);
  taker.expect_optimal_at_once(37.0);
}

TEST(AddedRows, ARowThatLeftTheLpComesBackWithItsBasis) {
  GrowingLp worker;
  const PackedBasis before = worker.optimal_basis();
  worker.rows.add({steep_row()});
  const PackedBasis after = worker.optimal_basis();
  worker.rows.load(before);
  EXPECT_EQ(worker.solver.row_count(), 1);
  worker.expect_optimal_at_once(40.0);
  worker.rows.load(after);
  worker.expect_optimal_at_once(37.0);

  const std::int64_t revision = worker.rows.revision();
  worker.rows.load(after);
  EXPECT_EQ(worker.rows.revision(), revision);
}

}  // namespace
}  // namespace billhook::mip
