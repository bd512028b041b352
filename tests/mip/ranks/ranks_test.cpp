// Several ranks give the right answer whatever their speeds and the delays between them, and each
// of their checkpoints is whole.

#include <gtest/gtest.h>

#include <cmath>
#include <iostream>
#include <numeric>

#include "io/checkpoint/checkpoint_file.h"
#include "mip/ranks/coordinator.h"
#include "mip/solve.h"
#include "tests/mip/ranks/simulated_link.h"
#include "tests/support/enumeration.h"
#include "tests/support/logical_models.h"
#include "tests/support/random_models.h"
#include "tests/support/random_options.h"

namespace billhook::mip::ranks {
namespace {

using testing::Enumeration;
namespace checkpoint = io::checkpoint;

constexpr std::int64_t enumeration_steps = 3'000'000;

// Equality knapsacks, whose trees outlast a race. With `twins`, columns come in pairs that can be
// swapped all at once, so that orbital fixing has something to do that presolve has not done.
Problem hard_split(Random& random, bool twins) {
  const Index items = 2 * random.between(8, 9);
  testing::ProblemBuilder builder;
  for (Index item = 0; item < items; item += 2) {
    const double cost = random.between(-4, 4);
    builder.binary(cost);
    builder.binary(twins ? cost : random.between(-4, 4));
  }
  const double penalty = random.chance(0.8) ? random.between(2, 12) : infinity;
  std::vector<Entry> entries(items);
  for (Index row = 0; row < 2; ++row) {
    double total = 0.0;
    for (Index item = 0; item < items; ++item) {
      const bool is_mirrored = twins && row == 1;
      if (!is_mirrored) entries[item] = {item, 1.0 * random.between(1, 99)};
      if (is_mirrored && item % 2 == 0) std::swap(entries[item].value, entries[item + 1].value);
      total += entries[item].value;
    }
    std::vector<Entry> terms = entries;
    if (is_finite(penalty)) terms.push_back({builder.integer(penalty, 0.0, 2.0), 1.0});
    builder.equal(terms, round_down(total / 2.0));
  }
  return builder.build();
}

// Each better solution fixes columns at the root, which calls for restarts.
Problem hard_knapsacks(Random& random) {
  testing::ProblemBuilder builder;
  std::vector<std::vector<Entry>> rows(5);
  for (Index item = 0; item < 19; ++item) {
    double profit = random.between(0, 60);
    for (std::vector<Entry>& row : rows)
      profit += row.emplace_back(Entry{item, 1.0 * random.between(1, 99)}).value;
    builder.binary(-profit);
  }
  for (const std::vector<Entry>& row : rows) builder.at_most(row, random.between(350, 500));
  return builder.build();
}

// Races end at once, every step is reported, and every difference moves nodes.
Options eager_options(Random& random) {
  Options options = testing::random_options(random);
  options.tuning.set(
      "race-tree-work=0,race-width=0,race-patience=0,rank-report-work=0,rank-balancing-work=0");
  if (random.chance(0.6)) {
    options.restarts = options.presolve = true;
    options.tuning.set("trial-tree-roots=0,trial-tree-multiple=0");
    options.tuning.set("trial-tree-work=" + std::to_string(random.between(100'000, 800'000)));
    options.tuning.set("restart-in-tree=0.01,restart-when-thorough=0.01,restart-latest=1");
  }
  options.heuristics = options.heuristics && random.chance(0.5);
  return options;
}

struct Spread {
  Result result;
  std::vector<std::int64_t> nodes_by_rank;
  std::vector<std::string> checkpoints;
};

class Ranks : public ::testing::Test {
 protected:
  static SavedSearch parse(const Problem& problem, const std::string& bytes) {
    return checkpoint::parse(bytes, "saved", {problem, {}, false}, problem);
  }

  static Hints resuming(const Problem& problem, const std::string& bytes) {
    Hints hints;
    if (!bytes.empty())
      hints.checkpointing.resume = std::make_shared<SavedSearch>(parse(problem, bytes));
    return hints;
  }

  // Each closed node counts 2^-depth, so no node is lost or doubled if all add up to 1.
  void expect_whole(const SavedSearch& saved) {
    if (!saved.space || !saved.space->tree) return;
    double share = saved.space->tree->closed_share;
    for (const SavedNode& node : saved.space->tree->nodes)
      share += std::ldexp(1.0, -node.child.depth);
    EXPECT_NEAR(share, 1.0, 1e-12);
    ++saved_trees;
  }

  Spread spread(const Problem& problem, const Options& options, Random& random,
                const std::string& resumed = "") {
    Spread outcome;
    Hints hints = resuming(problem, resumed);
    const double saving_chance = random.chance(0.3) ? 0.0 : 0.1;
    hints.checkpointing.save = [&](const auto& gather) {
      if (!random.chance(saving_chance)) return;
      const SavedSearch saved = gather();
      expect_whole(saved);
      std::string& bytes = outcome.checkpoints.emplace_back();
      checkpoint::write({problem, {}, false}, saved,
                        [&](std::string_view piece) { bytes += piece; });
    };
    std::vector<Index> threads(random.between(2, 5));
    for (Index& count : threads) count = random.chance(0.7) ? 1 : random.between(2, 3);
    hints.search = [&](const SearchTask& task) {
      testing::SimulatedLink link(size_of(threads), random, traffic);
      Coordinator coordinator(task, link, threads);
      Result result = coordinator.run();
      outcome.nodes_by_rank = coordinator.nodes_by_rank();
      return result;
    };
    outcome.result = solve(problem, options, hints);
    return outcome;
  }

  static void expect_answer(const Problem& problem, const Enumeration& expected,
                            const Result& result) {
    if (expected.status != Enumeration::Status::optimal) {
      const bool is_infeasible = expected.status == Enumeration::Status::infeasible;
      EXPECT_EQ(result.status, is_infeasible ? Status::infeasible : Status::unbounded);
      return;
    }
    ASSERT_EQ(result.status, Status::optimal);
    EXPECT_NEAR(result.objective, expected.objective, allowance(problem));
    EXPECT_NEAR(result.bound, expected.objective, allowance(problem));
    EXPECT_TRUE(is_feasible(problem, result.values));
  }

  // A solution may use up the feasibility tolerance in every column.
  static double allowance(const Problem& problem) {
    double sum = 1e-6;
    for (const double cost : problem.cost) sum += 1e-6 * std::abs(cost);
    return sum;
  }

  // Calls check(problem, expected, random) on models of every kind.
  template <typename Check>
  void for_each_model(std::uint64_t usual_count, Check check) {
    const auto [first, count] = testing::seed_range(usual_count);
    for (std::uint64_t seed = first; seed < first + count && !HasFailure(); ++seed) {
      SCOPED_TRACE(seed);
      Random random(seed);
      const std::uint64_t kind = seed % 5;
      const Problem problem = kind == 0   ? testing::random_logical_model(random)
                              : kind == 1 ? testing::random_model(random)
                              : kind == 2 ? hard_knapsacks(random)
                                          : hard_split(random, kind == 4);
      const Enumeration expected = kind == 0 ? testing::enumerate_cases(problem, enumeration_steps)
                                             : testing::enumerate(problem, enumeration_steps);
      if (expected.status != Enumeration::Status::gave_up) check(problem, expected, random);
    }
  }

  testing::Traffic traffic;
  std::int64_t saved_trees = 0;
};

TEST_F(Ranks, AgreeWithEnumerationAndSoDoesAnyCheckpoint) {
  for_each_model(60, [&](const Problem& problem, const Enumeration& expected, Random& random) {
    const Spread whole = spread(problem, eager_options(random), random);
    expect_answer(problem, expected, whole.result);
    double bound = -infinity;
    for (const std::string& bytes : whole.checkpoints) {
      const double saved_bound = parse(problem, bytes).bound;
      EXPECT_GE(saved_bound, std::exchange(bound, saved_bound));
    }
    if (whole.checkpoints.empty()) return;
    const auto any = [&] { return whole.checkpoints[random.below(size_of(whole.checkpoints))]; };
    const Hints hints = resuming(problem, any());
    expect_answer(problem, expected, solve(problem, testing::random_options(random), hints));
    const std::string saved = any();
    const Options options = eager_options(random);
    expect_answer(problem, expected, spread(problem, options, random, saved).result);
  });
  EXPECT_GT(traffic.joins, 50);
  EXPECT_GT(traffic.restarts, 0);
  EXPECT_GT(traffic.moved_nodes, 200);
  EXPECT_GT(saved_trees, 50);
  std::cout << traffic.joins << " joins, " << traffic.restarts << " restarts, "
            << traffic.moved_nodes << " moved nodes, " << saved_trees << " saved trees\n";
}

// Limits on iterations stop a search in the midst of a node, and a wide gap drops nodes.
TEST_F(Ranks, StopAtLimitsWithAValidBoundAndGoOn) {
  std::int64_t stops = 0;
  for_each_model(30, [&](const Problem& problem, const Enumeration& expected, Random& random) {
    Options options = eager_options(random);
    if (random.chance(0.5)) options.node_limit = random.between(0, 400);
    if (random.chance(0.3)) options.iteration_limit = random.between(0, 1000);
    if (random.chance(0.2)) options.work_limit = random.between(0, 3'000'000);
    if (random.chance(0.3)) options.absolute_gap = 5.0;
    const Spread part = spread(problem, options, random);
    const Result& result = part.result;
    stops += result.status == Status::node_limit ? 1 : 0;
    EXPECT_LE(std::reduce(part.nodes_by_rank.begin(), part.nodes_by_rank.end()),
              options.node_limit);
    EXPECT_NE(result.status, Status::numerical_trouble);
    if (expected.status == Enumeration::Status::optimal) {
      EXPECT_NE(result.status, Status::infeasible);
      EXPECT_LE(result.bound, expected.objective + allowance(problem));
    }
    if (result.status == Status::optimal) {
      EXPECT_LE(result.objective, result.bound + options.absolute_gap + allowance(problem));
    }
    if (part.checkpoints.empty()) return;
    options = eager_options(random);
    expect_answer(problem, expected,
                  spread(problem, options, random, part.checkpoints.back()).result);
  });
  EXPECT_GT(stops, 0);
}

}  // namespace
}  // namespace billhook::mip::ranks
