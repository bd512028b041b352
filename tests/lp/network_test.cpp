#include <gtest/gtest.h>

#include <map>

#include "lp/model/certificate.h"
#include "lp/network/network_method.h"
#include "lp/network/starting_potentials.h"
#include "lp/simplex/solver.h"
#include "tests/lp/random_networks.h"

namespace billhook::lp {
namespace {

Answer solve_as_network(const Problem& problem, const Limits& limits = {}) {
  const StopToken never;
  return solve_network(problem, find_network_rows(problem), {}, limits, never);
}

// Gives the status, which the certificate proves.
Status expect_certified_flow(const Problem& problem) {
  EXPECT_EQ(find_network_rows(problem).side_row_count, 0);
  const Answer answer = solve_as_network(problem);
  if (answer.status == Status::infeasible) {
    EXPECT_TRUE(is_farkas_proof(problem, answer.proof));
    return answer.status;
  }
  const OptimalityErrors errors = measure_optimality(problem, answer.solution);
  if (answer.status == Status::unbounded) {
    EXPECT_LE(errors.primal, 1e-9);
    EXPECT_TRUE(is_improving_ray(problem, answer.proof));
    return answer.status;
  }
  EXPECT_EQ(answer.status, Status::optimal);
  EXPECT_TRUE(errors.within(1e-8));

  const StopToken never;
  Solver solver(problem, {}, never);
  solver.set_basis(answer.solution.basis);
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_EQ(solver.pivots().iterations, 0);
  for (Index row = 0; row < problem.row_count(); ++row) {
    const double dual = answer.solution.duals[row];
    EXPECT_NEAR(solver.dual(row), dual, 1e-7 * (1.0 + std::abs(dual)));
  }
  return answer.status;
}

TEST(Network, ProvesEachVerdictAndGivesAnOrdinaryBasis) {
  std::map<Status, int> seen;
  for (Index seed = 0; seed < 3000 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Problem problem = random_network(random, random.between(1, 30), random.between(1, 90));
    if (seed % 3 == 1) disturb_network(random, problem);
    if (seed % 2 == 1) disguise_network(random, problem);
    ++seen[expect_certified_flow(problem)];
  }
  for (const Status status : {Status::optimal, Status::infeasible, Status::unbounded}) {
    EXPECT_GT(seen[status], 100);
  }
}

TEST(Network, ProvesItsVerdictFromGuessedPotentials) {
  std::map<Status, int> seen;
  for (Index seed = 0; seed < 2000 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Problem problem = random_network(random, random.between(2, 30), random.between(60, 150));
    if (seed % 3 == 1) disturb_network(random, problem);
    for (Index column = seed % 5; column < problem.column_count(); ++column) {
      double& lower = problem.column_lower[column];
      double& upper = problem.column_upper[column];
      if (!is_finite(lower)) lower = std::min(upper, 0.0) - 5.0;
      if (!is_finite(upper)) upper = lower + 10.0;
    }
    if (seed % 2 == 1) disguise_network(random, problem);
    ++seen[expect_certified_flow(problem)];
  }
  EXPECT_GT(seen[Status::optimal], 100);
  EXPECT_GT(seen[Status::infeasible], 10);
}

TEST(Network, GuessesThePriceOfTheArcThatIsPartlyFull) {
  const NetworkSimplex::Graph graph{
      .arcs = {{1, 0, 10}, {1, 0, 30}, {1, 0, 20}}, .capacity = {2, 2, 2}, .supply = {-3, 3}};
  const StopToken never;
  Work work = 0;
  EXPECT_EQ(guess_potentials(graph, 6.0, 100, never, work), (std::vector<ArcCost>{0, 20}));
  EXPECT_EQ(guess_potentials(graph, 6.0, 15, never, work), (std::vector<ArcCost>{0, 15}));
  EXPECT_EQ(guess_potentials(graph, 1.0, 100, never, work), (std::vector<ArcCost>{0, 0}));
}

TEST(Network, SolvesAnAssignmentOfTiesInWholeNumbers) {
  constexpr Index size = 60;
  Random random(1);
  Problem problem{.row_lower = std::vector(2 * size, 1.0), .row_upper = std::vector(2 * size, 1.0)};
  for (Index pair = 0; pair < size * size; ++pair) {
    problem.columns.append(std::vector<Entry>{{pair / size, 1.0}, {size + pair % size, 1.0}});
    problem.cost.push_back(random.between(0, 30));
  }
  problem.column_lower.resize(size * size, 0.0);
  problem.column_upper.resize(size * size, infinity);
  EXPECT_EQ(expect_certified_flow(problem), Status::optimal);

  const Answer answer = solve_as_network(problem);
  EXPECT_GT(2 * answer.pivots.degenerate, answer.pivots.iterations);
  EXPECT_EQ(std::ranges::count(answer.solution.values, 1.0), size);
  const Answer cut_short = solve_as_network(problem, {.iterations = 7});
  EXPECT_EQ(cut_short.status, Status::limit_reached);
  EXPECT_EQ(cut_short.pivots.iterations, 7);
}

TEST(Network, ACycleWithAGainLeavesASideRow) {
  for (const double last : {-1.0, 1.0, -1.000001}) {
    Problem problem{.cost = {1, 1, 1}, .row_lower = {0, 0, 0}, .row_upper = {0, 0, 0}};
    problem.columns.append(std::vector<Entry>{{0, 1.0}, {1, -1.0}});
    problem.columns.append(std::vector<Entry>{{1, 1.0}, {2, -1.0}});
    problem.columns.append(std::vector<Entry>{{2, 1.0}, {0, last}});
    EXPECT_EQ(find_network_rows(problem).side_row_count, last == -1.0 ? 0 : 1);
  }
}

TEST(Network, SideRowsLeaveADualFeasibleStart) {
  Random random(2);
  Problem problem = random_network(random, 40, 400);
  const std::vector<Row> side_rows = {{random_line(random, 400, 300), -5.0, 5.0},
                                      {random_line(random, 400, 300), -5.0, 5.0}};
  const double relaxed = problem.objective_at(solve_as_network(problem).solution.values);
  append_rows(problem, side_rows);
  const NetworkRows network = find_network_rows(problem);
  EXPECT_EQ(network.side_row_count, 2);
  EXPECT_FALSE(network.contains(40) || network.contains(41));
  const Answer answer = solve_as_network(problem);
  EXPECT_EQ(problem.objective_at(answer.solution.values), relaxed);
  EXPECT_LE(measure_optimality(problem, answer.solution).dual, 1e-9);
}

}  // namespace
}  // namespace billhook::lp
