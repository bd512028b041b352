#include "lp/sifting/sifting.h"

#include <gtest/gtest.h>

#include "lp/model/certificate.h"
#include "lp/network/network_method.h"
#include "lp/simplex/solver.h"
#include "tests/lp/random_programs.h"

namespace billhook::lp {
namespace {

void expect_sifted_optimum(const Problem& problem, Answer start) {
  const StopToken never;
  const Answer answer = solve_by_sifting(problem, std::move(start), {}, {}, never);
  ASSERT_EQ(answer.status, Status::optimal);
  EXPECT_TRUE(measure_optimality(problem, answer.solution).within(1e-6));
  Solver solver(problem, {}, never);
  solver.set_basis(answer.solution.basis);
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_EQ(solver.pivots().iterations, 0);
}

TEST(Sifting, EndsAtAnOptimalBasisFromTheSlackBasis) {
  for (Index seed = 0; seed < 30 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Problem problem = planted_program(random, 30, 40).problem;
    // More columns than one round admits, each with a limit so that an optimum remains.
    for (Index column = 0; column < 3000; ++column) {
      problem.columns.append(random_line(random, problem.row_count(), 3));
      problem.cost.push_back(random.between(-2, 60));
      problem.column_lower.push_back(random.between(-1, 0));
      problem.column_upper.push_back(random.between(0, 3));
    }
    expect_sifted_optimum(problem, {.solution = slack_solution(problem)});
  }
}

// Each job needs one machine, and takes up a different amount of each.
Problem generalized_assignment(Random& random, Index jobs, Index machines, double capacity) {
  Problem problem;
  for (Index job = 0; job < jobs; ++job) {
    problem.row_lower.push_back(1.0);
    problem.row_upper.push_back(job % 2 == 0 ? 1.0 : infinity);
    for (Index machine = 0; machine < machines; ++machine) {
      problem.columns.push(job, 1.0);
      problem.columns.push(jobs + machine, random.between(2, 6));
      if (machine % 2 == 0) problem.columns.push(jobs + machine + 1, 0.5);
      problem.columns.finish_line();
      problem.cost.push_back(machine + random.between(1, 30));
    }
  }
  problem.row_lower.resize(jobs + machines, -infinity);
  problem.row_upper.resize(jobs + machines, capacity);
  problem.column_lower.resize(problem.column_count(), 0.0);
  problem.column_upper.resize(problem.column_count(), infinity);
  return problem;
}

TEST(Sifting, ContinuesFromANetworkAndLeavesProofsToTheSimplex) {
  const StopToken never;
  for (const double capacity : {1000.0, 250.0, 150.0, 50.0}) {
    SCOPED_TRACE(capacity);
    Random random(1);
    const Problem problem = generalized_assignment(random, 600, 10, capacity);
    const Answer start = solve_network(problem, find_network_rows(problem), {}, {}, never);
    ASSERT_EQ(start.status, Status::optimal);
    if (capacity > 100.0) {
      expect_sifted_optimum(problem, start);
    } else {
      EXPECT_EQ(solve_by_sifting(problem, start, {}, {}, never).status, Status::numerical_trouble);
    }
  }
}

TEST(Sifting, NestsOnAVeryWideProblem) {
  const StopToken never;
  Random random(2);
  const Problem problem = generalized_assignment(random, 2600, 200, 34.0);
  expect_sifted_optimum(problem, solve_network(problem, find_network_rows(problem), {}, {}, never));
}

}  // namespace
}  // namespace billhook::lp
