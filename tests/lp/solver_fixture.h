#pragma once

#include <gtest/gtest.h>

#include <ostream>

#include "lp/model/certificate.h"
#include "lp/simplex/solver.h"
#include "tests/lp/random_programs.h"

namespace billhook::lp {

inline void PrintTo(const Variant& variant, std::ostream* stream) { *stream << variant.name; }

// Runs a test once for each variant of the simplex.
class SolverFixture : public ::testing::TestWithParam<Variant> {
 protected:
  static constexpr double tolerance = 1e-6;

  [[nodiscard]] Solver solver_for(const Problem& problem) const {
    return {problem, GetParam().settings, stop_};
  }
  [[nodiscard]] StopToken& stop() { return stop_; }

  // Calls check(random) with each seed, until one fails.
  template <typename Check>
  static void for_seeds(Index count, Check check) {
    for (Index seed = 0; seed < count && !HasFailure(); ++seed) {
      SCOPED_TRACE("seed " + std::to_string(seed));
      Random random(seed);
      check(random);
    }
  }

  static double allowance_at(double objective) { return tolerance * (1.0 + std::abs(objective)); }

  // Solves, and checks the verdict's certificate against `problem`.
  static Status solve_certified(Solver& solver, const Problem& problem) {
    const Status status = solver.solve();
    if (status == Status::infeasible) {
      EXPECT_TRUE(is_farkas_proof(problem, solver.farkas_multipliers()));
      return status;
    }
    if (status != Status::optimal && status != Status::unbounded) {
      ADD_FAILURE() << "no verdict: status " << static_cast<int>(status);
      return status;
    }
    const OptimalityErrors errors = measure_optimality(problem, solver.solution());
    EXPECT_LE(errors.primal, tolerance);
    if (status == Status::unbounded) {
      EXPECT_TRUE(is_improving_ray(problem, solver.ray()));
      return status;
    }
    EXPECT_LE(errors.dual, tolerance);
    EXPECT_LE(errors.gap, tolerance);
    EXPECT_NEAR(solver.objective(), problem.objective_at(solver.values()),
                allowance_at(solver.objective()));
    return status;
  }

  static void expect_optimum(Solver& solver, const Problem& problem, double objective) {
    ASSERT_EQ(solve_certified(solver, problem), Status::optimal);
    EXPECT_NEAR(solver.objective(), objective, allowance_at(objective));
  }

 private:
  StopToken stop_;
};

}  // namespace billhook::lp
