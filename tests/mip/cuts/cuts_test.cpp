#include <gtest/gtest.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <map>

#include "mip/cuts/cut_loop.h"
#include "tests/mip/cuts/small_problems.h"

namespace billhook::mip::cuts {
namespace {

using testing::ProblemBuilder;
using testing::SmallProblem;

constexpr std::uint64_t seed_count = 1000;

// Calls `visit` for each feasible choice of the integers, with an LP in which they are fixed.
template <typename Visitor>
void for_each_feasible_choice(const SmallProblem& small, const Visitor& visit) {
  const StopToken stop;
  lp::Solver lp(small.problem(), {}, stop);
  const std::vector<SmallProblem::Range>& ranges = small.integers();
  for (const auto& range : ranges) lp.set_column_bounds(range.column, range.lower, range.lower);
  for (bool more = true; more;) {
    if (lp.solve() == lp::Status::optimal) visit(lp);
    more = false;
    for (const auto& [column, lower, upper] : ranges) {
      more = lp.column_lower(column) < upper;
      const double next = more ? lp.column_lower(column) + 1.0 : lower;
      lp.set_column_bounds(column, next, next);
      if (more) break;
    }
  }
}

// The most by which a solution of `lp` violates the cut.
double worst_violation(const Cut& cut, lp::Solver& lp) {
  std::vector<double> cost(lp.column_count());
  bool varies = false;
  for (const auto& [column, value] : cut.entries) {
    cost[column] = -value;
    varies = varies || lp.column_lower(column) < lp.column_upper(column);
  }
  if (varies) {
    lp.set_costs(cost, 0.0);
    EXPECT_EQ(lp.solve(), lp::Status::optimal);
  }
  return dot(cut.entries, lp.values()) - cut.upper;
}

// Separates for some rounds, adding every cut. The last rounds are at a node below the root.
std::vector<Cut> gather_cuts(const Problem& problem, Domain& domain, std::uint64_t seed) {
  const StopToken stop;
  Random random(seed, 1);
  lp::Solver lp(problem, {}, stop);
  Separator separator(problem, {.seed = seed, .debug_solution = {}}, stop);
  const bool probing = random.chance(0.5) && domain.propagate();
  std::vector<Cut> found;
  std::vector<lp::Row> rows;
  for (Index round = 0; round < 5 && lp.solve() == lp::Status::optimal; ++round) {
    if (probing) separator.probe(lp.values(), domain);
    const std::size_t known = rows.size();
    for (const Cut& cut : separator.separate(lp, rows, domain)) {
      EXPECT_GT(dot(cut.entries, lp.values()), cut.upper);
      found.push_back(cut);
      rows.push_back({cut.entries, -infinity, cut.upper});
    }
    const Index column = random.below(problem.column_count());
    const double value = round_nearest(lp.values()[column]);
    lp.add_rows(std::span(rows).subspan(known));
    if (round >= 2 && problem.is_integer(column)) lp.set_column_bounds(column, value, value);
  }
  return found;
}

TEST(Separator, NoCutOrFixingRemovesAFeasiblePoint) {
  std::map<std::string_view, Index> counts;
  for (std::uint64_t seed = 0; seed < seed_count; ++seed) {
    const SmallProblem small(seed);
    const Problem problem = small.problem();
    Domain domain(problem);
    std::vector<Cut> claims = gather_cuts(problem, domain, seed);
    ASSERT_FALSE(domain.infeasible()) << "seed " << seed;
    for (const Cut& cut : claims) ++counts[name_of(cut.family)];
    for (const TrailEntry& entry : domain.trail()) {
      const auto [signed_column, value] = entry.bound;
      claims.push_back({{{signed_column.column(), signed_column.is_negative() ? 1.0 : -1.0}},
                        -value,
                        Family::implied_bound});
    }
    for_each_feasible_choice(small, [&](lp::Solver& lp) {
      for (const Cut& cut : claims) {
        ASSERT_LE(worst_violation(cut, lp), 1e-6) << name_of(cut.family) << ", seed " << seed;
      }
    });
  }
  for (const std::string_view family : family_names) EXPECT_GE(counts[family], 20) << family;
}

struct Root {
  RoundOutcome outcome = RoundOutcome::progressing;
  double bound = 0.0;
  std::vector<std::vector<Entry>> cuts;
  Work work = 0;
};

Root cut_root(const Problem& problem, double cutoff = infinity,
              const DebugSolution& debug_solution = {}) {
  const StopToken stop;
  lp::Solver lp(problem, {}, stop);
  EXPECT_EQ(lp.solve(), lp::Status::optimal);
  Domain domain(problem);
  if (is_finite(cutoff)) domain.set_cutoff(cutoff);
  CutLoop loop(problem, {.debug_solution = debug_solution}, stop);
  Root root;
  while (root.outcome == RoundOutcome::progressing)
    root.outcome = loop.run_round(lp, domain, cutoff);
  if (root.outcome != RoundOutcome::finished) return root;
  loop.drop_slack_cuts(lp);
  EXPECT_EQ(lp.row_count(), problem.row_count() + size_of(loop.cuts()));
  for (const lp::Row& cut : loop.cuts()) {
    const Index row = problem.row_count() + size_of(root.cuts);
    EXPECT_NEAR(dot(cut.entries, lp.values()), lp.activity(row), 1e-5);
    EXPECT_NEAR(cut.upper, lp.activity(row), 1e-5);
    root.cuts.push_back(cut.entries);
  }
  root.bound = lp.objective();
  root.work = loop.work();
  return root;
}

TEST(CutLoop, KeepsTheOptimumUnderACutoffJustAboveIt) {
  for (std::uint64_t seed = 0; seed < seed_count; seed += 3) {
    const SmallProblem small(seed);
    double optimum = infinity;
    std::vector<double> solution;
    for_each_feasible_choice(small, [&](const lp::Solver& lp) {
      if (lp.objective() >= optimum) return;
      optimum = lp.objective();
      solution.assign(lp.values().begin(), lp.values().end());
    });
    const Root root = cut_root(small.problem(), optimum + 0.5, {solution, optimum});
    ASSERT_EQ(root.outcome, RoundOutcome::finished) << "seed " << seed;
    ASSERT_LE(root.bound, optimum + 1e-5) << "seed " << seed;
  }
}

// The largest stable set of a graph that joins each vertex to the next `reach` around a circle.
Problem stable_set(Index vertices, Index reach) {
  ProblemBuilder builder;
  for (Index vertex = 0; vertex < vertices; ++vertex) builder.binary(-1.0);
  for (Index vertex = 0; vertex < vertices; ++vertex) {
    for (Index step = 1; step <= reach; ++step) {
      builder.at_most({{vertex, 1.0}, {(vertex + step) % vertices, 1.0}}, 1.0);
    }
  }
  return builder.build();
}

Problem lot_sizing(Index products, Index periods) {
  Random random(7);
  ProblemBuilder builder;
  for (Index product = 0; product < products; ++product) {
    Index stock = no_index;
    for (Index period = 0; period < periods; ++period) {
      const Index setup = builder.binary(random.between(80, 200));
      const Index made = builder.continuous(0.0);
      builder.at_most({{made, 1.0}, {setup, -100.0 * periods}}, 0.0);
      std::vector<Entry> balance = {{made, 1.0}};
      if (stock != no_index) balance.push_back({stock, 1.0});
      stock = builder.continuous(1.0);
      balance.push_back({stock, -1.0});
      builder.equal(balance, random.between(20, 100));
    }
  }
  return builder.build();
}

// By the recursion of Wagner and Whitin.
double lot_sizing_optimum(const Problem& problem, Index periods) {
  double total = 0.0;
  for (Index first = 0; 2 * first < problem.row_count(); first += periods) {
    std::vector<double> least(periods + 1, infinity);
    least[0] = 0.0;
    for (Index start = 0; start < periods; ++start) {
      double cost = least[start] + problem.cost[3 * static_cast<std::size_t>(first + start)];
      for (Index last = start; last < periods; ++last) {
        cost += (last - start) * problem.row_lower[2 * (first + last) + 1];
        least[last + 1] = std::min(least[last + 1], cost);
      }
    }
    total += least.back();
  }
  return total;
}

TEST(CutLoop, ClosesTheGapOfACliqueAndOfAnOddCycle) {
  EXPECT_NEAR(cut_root(stable_set(9, 4)).bound, -1.0, 1e-6);
  EXPECT_NEAR(cut_root(stable_set(11, 1)).bound, -5.0, 1e-6);
}

TEST(CutLoop, NearlyClosesTheGapOfLotSizing) {
  const Problem problem = lot_sizing(5, 12);
  const double optimum = lot_sizing_optimum(problem, 12);
  const double bound = cut_root(problem).bound;
  EXPECT_GT(bound, 0.99 * optimum);
  EXPECT_LT(bound, optimum + 1e-5);
}

// The long cut lifts the bound from -40 to -39, and is a good part of the LP.
TEST(CutRows, ThinsOutALongCutOnlyIfItIsWorthLessThanItCosts) {
  constexpr Index columns = 400;
  ProblemBuilder builder;
  Cut cut{{}, 39.0};
  for (Index column = 0; column < columns; ++column) {
    cut.entries.push_back({builder.continuous(-1.0, 0.0, 0.1), 1.0});
  }
  builder.at_most({{0, 1.0}, {1, 1.0}}, 1.0);
  const Problem problem = builder.build();
  const StopToken stop;
  lp::Solver lp(problem, {}, stop);
  CutRows rows;
  rows.add({cut}, lp);
  ASSERT_EQ(lp.solve(), lp::Status::optimal);

  rows.thin_out(problem, 1.0, unlimited, lp);
  EXPECT_EQ(rows.rows().size(), 1U);
  EXPECT_NEAR(lp.objective(), -39.0, 1e-6);
  rows.thin_out(problem, 100.0, unlimited, lp);
  EXPECT_TRUE(rows.rows().empty());
  EXPECT_EQ(lp.row_count(), 1);
  EXPECT_NEAR(lp.objective(), -40.0, 1e-6);
}

TEST(CutLoop, ProvesThatNothingLiesUnderACutoff) {
  EXPECT_EQ(cut_root(stable_set(11, 1), -5.2).outcome, RoundOutcome::infeasible);
}

TEST(CutLoop, ChecksEveryCutAgainstTheDebugSolution) {
  const DebugSolution misled(std::vector<double>(11, 0.5), -5.5);
  EXPECT_THROW(cut_root(stable_set(11, 1), infinity, misled), DebugSolutionLost);
}

TEST(CutLoop, FindsTheSameCutsOnAnyNumberOfThreads) {
  const Problem problem = lot_sizing(40, 12);
  const tbb::global_control control(tbb::global_control::max_allowed_parallelism, 4);
  const Root serial = tbb::task_arena(1).execute([&] { return cut_root(problem); });
  const Root parallel = tbb::task_arena(4).execute([&] { return cut_root(problem); });
  EXPECT_FALSE(serial.cuts.empty());
  EXPECT_EQ(serial.cuts, parallel.cuts);
  EXPECT_EQ(serial.work, parallel.work);
}

// A point that breaks a fixing can seem to violate a cut whose terms all cancel.
TEST(CutBuilder, RefusesWhatIsLeftOfCancelledTerms) {
  const Problem problem = stable_set(5, 1);
  const StopToken stop;
  lp::Solver lp(problem, {}, stop);
  ASSERT_EQ(lp.solve(), lp::Status::optimal);
  Snapshot snapshot(problem);
  snapshot.take(lp, {}, Domain(problem), false, {});
  CutBuilder builder(snapshot);
  builder.start(0.0);
  builder.add_distance(SignedColumn::positive(0), (0.1 + 0.2) - 0.3);
  EXPECT_FALSE(builder.finish(Family::gomory, 10).has_value());
}

TEST(CutPool, MergesTwinsPassesOverParallelCutsAndForgetsIdleOnes) {
  const Problem problem = stable_set(5, 1);
  const Domain domain(problem);
  const std::vector<double> values(5, 0.9);
  const double norm = std::sqrt(2.0);
  CutPool pool(problem.cost);
  pool.add({{{0, 1.0}, {1, 1.0}}, 1.5, Family::clique, norm});
  pool.add({{{0, 1.0}, {1, 1.0}}, 1.0, Family::clique, norm});
  pool.add({{{0, 1.0}, {1, 0.99}}, 1.2, Family::gomory, norm});
  pool.add({{{2, 1.0}, {3, 1.0}}, 1.1, Family::clique, norm});
  pool.add({{{3, 1.0}, {4, 1.0}}, 2.0, Family::clique, norm});
  EXPECT_EQ(pool.size(), 4);

  const std::vector<Cut> chosen = pool.select(values, domain, {10, 100});
  ASSERT_EQ(chosen.size(), 2U);
  EXPECT_EQ(chosen[0].upper, 1.0);
  EXPECT_EQ(chosen[1].upper, 1.1);
  EXPECT_EQ(pool.size(), 2);
  const std::vector<double> origin(5, 0.0);
  for (Index round = 0; round < 50; ++round) pool.select(origin, domain, {10, 100});
  EXPECT_EQ(pool.size(), 0);
}

TEST(ConflictGraph, StoresAKnapsackOnceAndReadsItsConflictsAsPrefixes) {
  ConflictGraph graph(4);
  std::vector<Entry> items = {{0, 3.0}, {2, 8.0}, {5, 6.0}, {6, 1.0}};
  graph.add_knapsack(items, 10.0);
  graph.index_knapsacks();
  const auto neighbours = [&](Index literal) {
    std::vector<Index> found;
    graph.for_each_neighbour(SignedColumn::from_index(literal),
                             [&](SignedColumn other) { found.push_back(other.index()); });
    return found;
  };
  EXPECT_EQ(neighbours(2), (std::vector<Index>{5, 0}));
  EXPECT_EQ(neighbours(0), (std::vector<Index>{2}));
  EXPECT_TRUE(neighbours(6).empty());
  EXPECT_EQ(graph.knapsacks().nonzeros(), 3);
}

}  // namespace
}  // namespace billhook::mip::cuts
