#include <gtest/gtest.h>
#include <tbb/task_arena.h>

#include "lp/interior/concurrent.h"
#include "lp/model/certificate.h"
#include "lp/simplex/crossover.h"
#include "tests/lp/random_programs.h"

namespace billhook::lp {
namespace {

constexpr std::array all_modes = {ConcurrentMode::interior_first, ConcurrentMode::in_turn,
                                  ConcurrentMode::interior_joins, ConcurrentMode::all_at_once};

// A covering problem, on which the simplex needs many dear pivots.
Problem covering_program(Index row_count, Index column_count) {
  Random random(5);
  SparseMatrix rows;
  for (Index row = 0; row < row_count; ++row) {
    for (const Entry& entry : random_line(random, column_count, random.between(3, 12)))
      rows.push(entry.index, 1.0);
    rows.finish_line();
  }
  return {rows.transposed(column_count),  std::vector(column_count, 1.0),
          std::vector(column_count, 0.0), std::vector(column_count, infinity),
          std::vector(row_count, 1.0),    std::vector(row_count, infinity)};
}

// No simplex follows here, so it cannot make up for a fault of either step.
TEST(Interior, ConvergesAndCrossesOverToAnOptimalBasisOnItsOwn) {
  constexpr Index seeds = 200;
  const Settings settings;
  const StopToken never;
  Index optimal_bases = 0;
  for (Index seed = 0; seed < seeds; ++seed) {
    Random random(seed);
    const PlantedProgram planted = planted_program(random);
    SimplexState state(ScaledProblem(planted.problem, settings.scaling), settings);
    state.primal_tolerance = state.dual_tolerance = 1e-7;
    InteriorMethod method(state.problem, never);
    ASSERT_TRUE(method.analyze(infinity));
    method.run([](Work /*work*/) {});
    ASSERT_TRUE(method.report().has_point()) << seed;
    EXPECT_LE(method.report().iterations, 30) << seed;

    PivotVectors vectors;
    vectors.resize(state.problem);
    Proof proof;
    const RunContext context{state, vectors, proof, random, settings, never, {}};
    Crossover(context, method.take_point()).run();
    state.refresh();
    double error = state.greatest_dual_infeasibility();
    for (Index variable = 0; variable < state.problem.variable_count(); ++variable) {
      const double value = state.values()[variable];
      error = std::max(
          {error, state.problem.lower[variable] - value, value - state.problem.upper[variable]});
    }
    optimal_bases += error <= 1e-6 ? 1 : 0;
  }
  // The rest are left a pivot or two away.
  EXPECT_GE(optimal_bases, seeds * 95 / 100);
}

TEST(Interior, EveryConcurrentModeFindsThePlantedOptimumOfABadlyScaledProblem) {
  const StopToken never;
  for (Index seed = 0; seed < 200; ++seed) {
    Random random(seed);
    PlantedProgram planted = planted_program(random);
    const double objective = planted.objective();
    scale_badly(random, planted.problem, 8);
    Solver solver(planted.problem, {}, never);
    const ConcurrentMode mode = all_modes[seed % 2 == 0 ? 0 : seed / 2 % all_modes.size()];
    ASSERT_EQ(solve_concurrently(mode, solver, {}, never).status, Status::optimal) << seed;
    EXPECT_TRUE(measure_optimality(planted.problem, solver.solution()).within(1e-6)) << seed;
    EXPECT_NEAR(solver.objective(), objective, 1e-6 * (1.0 + std::abs(objective))) << seed;
  }
}

TEST(Interior, LeavesInfeasibleAndUnboundedProblemsToTheSimplex) {
  const StopToken never;
  for (Index seed = 0; seed < 100; ++seed) {
    Random random(seed);
    const ConcurrentMode mode =
        seed % 4 < 2 ? ConcurrentMode::interior_first : ConcurrentMode::all_at_once;
    const bool is_infeasible = seed % 2 == 0;
    const Problem problem = is_infeasible ? infeasible_program(random) : unbounded_program(random);
    Solver solver(problem, {}, never);
    const ConcurrentResult result = solve_concurrently(mode, solver, {}, never);
    ASSERT_EQ(result.status, is_infeasible ? Status::infeasible : Status::unbounded) << seed;
    EXPECT_TRUE(is_infeasible ? is_farkas_proof(problem, solver.farkas_multipliers())
                              : is_improving_ray(problem, solver.ray()))
        << seed;
    EXPECT_LT(result.interior.iterations, 100) << seed;
  }
}

TEST(Interior, WinsAHardProblemTheSameWayWithOrWithoutASpareThread) {
  // Tall, so that the normal equations are small beside the basis.
  const Problem problem = covering_program(1200, 300);
  const StopToken never;
  Solver dual(problem, {}, never);
  ASSERT_EQ(dual.solve(), Status::optimal);
  for (const ConcurrentMode mode : all_modes) {
    const auto solve_on = [&](int threads) {
      Solver solver(problem, {}, never);
      const ConcurrentResult result = tbb::task_arena(threads).execute(
          [&] { return solve_concurrently(mode, solver, {}, never); });
      EXPECT_EQ(result.status, Status::optimal);
      EXPECT_EQ(result.winner, FinishLine::interior);
      EXPECT_NEAR(solver.objective(), dual.objective(), 1e-6);
      EXPECT_LT(solver.work(), dual.work());
      return std::tuple(solver.basis(), solver.solution().values, solver.work(),
                        solver.pivots().iterations);
    };
    EXPECT_EQ(solve_on(1), solve_on(2));
  }
}

TEST(Interior, ObeysTheStopTokenAndTheIterationLimit) {
  const Problem problem = covering_program(200, 100);
  for (const ConcurrentMode mode : all_modes) {
    StopToken stop;
    Solver limited(problem, {}, stop);
    // Crossover's first guess may be optimal without a pivot.
    const Status status = solve_concurrently(mode, limited, {.iterations = 0}, stop).status;
    EXPECT_TRUE(status == Status::limit_reached ||
                (mode == ConcurrentMode::interior_first && status == Status::optimal));
    EXPECT_EQ(limited.pivots().iterations, 0);
    stop.request(StopReason::interrupted);
    Solver stopped(problem, {}, stop);
    EXPECT_EQ(solve_concurrently(mode, stopped, {}, stop).status, Status::stopped);
  }
}

TEST(FinishLine, TheLeastWorkWinsWhoeverArrivesFirst) {
  const StopToken never;
  FinishLine line(never);
  line.report(FinishLine::dual, 50);
  line.report(FinishLine::primal, 150);
  line.finish(FinishLine::interior, 100);
  EXPECT_FALSE(line.token(FinishLine::dual).requested());
  EXPECT_TRUE(line.token(FinishLine::primal).requested());
  line.finish(FinishLine::dual, 99);
  line.finish(FinishLine::primal, 160);
  EXPECT_EQ(line.winner(), FinishLine::dual);
}

}  // namespace
}  // namespace billhook::lp
