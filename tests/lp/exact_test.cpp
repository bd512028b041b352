#include <gtest/gtest.h>

#include "lp/exact/exact_solver.h"
#include "lp/model/certificate.h"
#include "tests/lp/random_programs.h"

namespace billhook::lp {
namespace {

ExactAnswer solve_in_rationals(const Problem& problem, const std::optional<Basis>& start = {},
                               const Limits& limits = {}) {
  const StopToken never;
  return solve_exactly(problem, DecimalTable(), start, {}, limits, never);
}

// Most are singular or miscounted, and have variables at bounds that they lack.
Basis arbitrary_basis(Random& random, const Problem& problem) {
  Basis basis{std::vector<BasisStatus>(problem.column_count()),
              std::vector<BasisStatus>(problem.row_count())};
  for (auto* statuses : {&basis.columns, &basis.rows}) {
    for (BasisStatus& status : *statuses) status = static_cast<BasisStatus>(random.below(4));
  }
  return basis;
}

TEST(Exact, ReachesEachVerdictFromAnyBasis) {
  for (Index seed = 0; seed < 100 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const PlantedProgram planted = planted_program(random);
    const ExactAnswer optimum =
        solve_in_rationals(planted.problem, arbitrary_basis(random, planted.problem));
    EXPECT_EQ(optimum.objective, std::to_string(static_cast<int>(planted.objective())));
    ASSERT_EQ(optimum.status, Status::optimal);
    EXPECT_TRUE(measure_optimality(planted.problem, optimum.solution).within(1e-11));

    const Problem infeasible = infeasible_program(random);
    const ExactAnswer proof = solve_in_rationals(infeasible, arbitrary_basis(random, infeasible));
    ASSERT_EQ(proof.status, Status::infeasible);
    EXPECT_TRUE(is_farkas_proof(infeasible, proof.proof));

    const Problem unbounded = unbounded_program(random);
    const ExactAnswer ray = solve_in_rationals(unbounded, arbitrary_basis(random, unbounded));
    ASSERT_EQ(ray.status, Status::unbounded);
    EXPECT_TRUE(is_improving_ray(unbounded, ray.proof));
  }
}

// Minimise the sum of x with Hx = e₁, for Hilbert's matrix H times a common multiple. The first
// column of its inverse adds up to ±size, and no double can solve with it.
TEST(Exact, PivotsExactlyWhereRefinementIsBlind) {
  constexpr Index size = 17;
  constexpr double multiple = 144'403'552'893'600;
  Problem problem{.cost = std::vector(size, 1.0),
                  .column_lower = std::vector(size, -infinity),
                  .column_upper = std::vector(size, infinity),
                  .row_lower = std::vector(size, 0.0)};
  for (Index column = 0; column < size; ++column) {
    for (Index row = 0; row < size; ++row) problem.columns.push(row, multiple / (row + column + 1));
    problem.columns.finish_line();
  }
  problem.row_lower[0] = multiple;
  problem.row_upper = problem.row_lower;
  const ExactAnswer answer = solve_in_rationals(problem);
  EXPECT_EQ(answer.objective, "17");
  EXPECT_GT(answer.exact_pivots, 0);
  EXPECT_EQ(solve_in_rationals(problem, {}, {.work = 1000}).status, Status::limit_reached);
  EXPECT_EQ(solve_in_rationals(problem, {}, {.iterations = 3}).status, Status::limit_reached);
}

TEST(Exact, DecimalsThatShareADoubleGetStandInsOnTheirOwnSides) {
  DecimalTable decimals;
  EXPECT_EQ(decimals.enter("0.1"), 0.1);
  EXPECT_EQ(decimals.enter("-1000D-4"), -0.1);
  EXPECT_EQ(decimals.enter("0.10000000000000000001"), std::nextafter(0.1, 1.0));
  EXPECT_EQ(decimals.enter("0.99999999999999999999"), std::nextafter(1.0, 0.0));
  EXPECT_GT(decimals.enter("1e-400"), 0.0);
  EXPECT_EQ(decimals.sum(0.1, 0.2), 0.3);
  EXPECT_EQ(decimals.enter("0e99999999999"), 0.0);
  EXPECT_EQ(decimals.enter("1e-99999999999"), std::nullopt);
}

}  // namespace
}  // namespace billhook::lp
