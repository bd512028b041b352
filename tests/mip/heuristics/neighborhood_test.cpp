#include "mip/heuristics/neighborhood.h"

#include <algorithm>
#include <memory>
#include <string>

#include <gtest/gtest.h>

#include "mip/heuristics/heuristic_scheduler.h"
#include "mip/search/branch_and_cut.h"
#include "tests/support/plain_space.h"
#include "tests/support/problem_builder.h"

namespace billhook::mip {
namespace {

// Each binary is worth 1, and shares a row with the next that admits `pair_limit` of the two.
Problem chain_of_binaries(Index length, double pair_limit) {
  testing::ProblemBuilder builder;
  for (Index column = 0; column < length; ++column) builder.binary(-1.0);
  for (Index column = 1; column < length; ++column) {
    builder.at_most({{column - 1, 1.0}, {column, 1.0}}, pair_limit);
  }
  return builder.build();
}

// One character for each column: its value, or a dot if it is open.
std::string fixings(NeighborhoodKind kind, const Problem& problem, const std::vector<double>& point,
                    const std::vector<double>& incumbent, double share, Index seed = 0) {
  testing::PlainSpace plain(problem);
  Random random(seed);
  EXPECT_TRUE(plain.root.propagate());
  fix_neighborhood(kind, plain.space, point, incumbent, share, random, plain.root);
  EXPECT_FALSE(plain.root.infeasible());
  std::string text;
  for (Index column = 0; column < problem.column_count(); ++column) {
    text +=
        plain.root.is_fixed(column) ? std::to_string(std::lround(plain.root.lower(column))) : ".";
  }
  return text;
}

TEST(Neighborhood, RensFixesTheMostNearlyWholeColumns) {
  EXPECT_EQ(fixings(NeighborhoodKind::rens, chain_of_binaries(6, 2.0),
                    {0.4, 1.0, 0.7, 0.1, 0.5, 0.9}, {}, 0.5),
            ".1.0.1");
}

TEST(Neighborhood, RinsFixesWhereThePointAndTheIncumbentAgree) {
  EXPECT_EQ(fixings(NeighborhoodKind::rins, chain_of_binaries(6, 2.0),
                    {0.0, 1.0, 0.8, 0.0, 0.5, 1.0}, {0.0, 0.0, 1.0, 1.0, 1.0, 1.0}, 0.5),
            "0.1..1");
}

TEST(Neighborhood, CountsWhatPropagationFixes) {
  EXPECT_EQ(fixings(NeighborhoodKind::rens, chain_of_binaries(6, 1.0),
                    {0.4, 0.6, 1.0, 0.6, 0.4, 0.4}, {}, 0.5),
            ".010..");
}

TEST(Neighborhood, LeavesOutAFixingThatFails) {
  testing::ProblemBuilder builder;
  for (Index column = 0; column < 3; ++column) builder.binary(0.0);
  builder.at_most({{0, 1.0}, {1, 1.0}}, 1.0);
  builder.at_most({{0, 1.0}, {1, -1.0}}, 0.0);
  EXPECT_EQ(fixings(NeighborhoodKind::rens, builder.build(), {1.0, 0.5, 0.9}, {}, 0.3), "..1");
}

TEST(Neighborhood, ARegionIsConnectedInTheMatrix) {
  for (Index seed = 0; seed < 10; ++seed) {
    const std::string text = fixings(NeighborhoodKind::region, chain_of_binaries(20, 2.0), {},
                                     std::vector(20, 1.0), 0.75, seed);
    EXPECT_EQ(std::ranges::count(text, '1'), 15) << text;
    EXPECT_NE(text.find("....."), std::string::npos) << text;
  }
}

TEST(Neighborhood, RuinLeavesOpenWhatCouldReplaceTheRemoved) {
  std::vector<double> every_other(20);
  for (Index column = 0; column < 20; column += 2) every_other[column] = 1.0;
  for (Index seed = 0; seed < 10; ++seed) {
    const std::string text =
        fixings(NeighborhoodKind::ruin, chain_of_binaries(20, 1.0), {}, every_other, 0.5, seed);
    EXPECT_NE(text.find("......"), std::string::npos) << text;
    EXPECT_GE(std::ranges::count(text, '1'), 4) << text;
  }
}

TEST(Neighborhood, AWindowFixesContinuousColumnsToo) {
  Problem problem = chain_of_binaries(20, 2.0);
  for (Index column = 0; column < 20; column += 2) problem.kind[column] = ColumnKind::continuous;
  const testing::PlainSpace plain(problem);
  Random random(1);
  fix_outside_window(plain.space, {}, std::vector(20, 1.0), 0.75, random, problem);
  std::string text;
  for (const double lower : problem.column_lower) text += lower == 1.0 ? '1' : '.';
  EXPECT_EQ(std::ranges::count(text, '1'), 15) << text;
  EXPECT_NE(text.find("....."), std::string::npos) << text;
}

// What the sub-MIPs of a search are to do, and what they were given.
struct SubMipScript {
  Index steps = 1;
  Work work_per_step = 1000;
  bool finds_solution = false;
  bool proves = true;
  std::vector<Index> open_columns;
  std::vector<double> cutoffs;
};

// Its solution has every column at its upper bound.
class ScriptedSubMip final : public SubMip {
 public:
  ScriptedSubMip(SubMipScript& script, const Problem& problem, double cutoff)
      : script_(script),
        solution_{problem.objective_at(problem.column_upper), problem.column_upper} {
    Index& open = script.open_columns.emplace_back(0);
    for (Index column = 0; column < problem.column_count(); ++column) {
      open += problem.is_binary(column) ? 1 : 0;
    }
    script.cutoffs.push_back(cutoff);
  }

  bool advance() override { return ++steps_ < script_.steps; }
  [[nodiscard]] const CheckedSolution* best_solution() const override {
    return script_.finds_solution ? &solution_ : nullptr;
  }
  [[nodiscard]] bool is_proved() const override {
    return script_.proves && steps_ >= script_.steps;
  }
  [[nodiscard]] Work work() const override { return steps_ * script_.work_per_step; }

 private:
  const SubMipScript& script_;
  CheckedSolution solution_;
  Index steps_ = 0;
};

struct ScriptedSearch : testing::PlainSpace {
  explicit ScriptedSearch(SubMipScript given)
      : PlainSpace(chain_of_binaries(100, 2.0)), script(std::move(given)) {}

  void take_steps(Index count, NeighborhoodKind kind = NeighborhoodKind::rens) {
    for (Index step = 0; step < count; ++step) {
      if (!search.is_busy()) search.start(kind, root_point, limit, Pseudocosts(100), incumbent);
      search.step(incumbent);
    }
  }

  static constexpr Work limit = 123'456;
  SubMipScript script;
  std::vector<double> root_point = std::vector(100, 0.0);
  SubMipSolver solver = [this](const SolveContext& sub_mip, double cutoff,
                               const Pseudocosts& /*pseudocosts*/) {
    EXPECT_TRUE(sub_mip.is_nested);
    return std::make_unique<ScriptedSubMip>(script, sub_mip.problem, cutoff);
  };
  NeighborhoodSearch search{space, root, solver, {}};
};

TEST(NeighborhoodSearch, OffersWhatASubMipFindsAndAsksTheNextForBetter) {
  ScriptedSearch scripted({.finds_solution = true});
  scripted.take_steps(1);
  ASSERT_NE(scripted.incumbent.best(), nullptr);
  EXPECT_EQ(scripted.incumbent.best()->source, "RENS");
  EXPECT_EQ(scripted.incumbent.objective(), -scripted.script.open_columns[0]);
  const double limit = scripted.incumbent.search_limit();
  scripted.take_steps(1);
  EXPECT_EQ(scripted.script.cutoffs, (std::vector{infinity, limit}));
}

TEST(NeighborhoodSearch, GrowsAfterAnEasySubMipAndShrinksAfterAHardOne) {
  for (const bool is_easy : {true, false}) {
    ScriptedSearch scripted({.proves = is_easy});
    scripted.take_steps(2);
    const std::vector<Index>& open = scripted.script.open_columns;
    ASSERT_EQ(open.size(), 2U);
    EXPECT_TRUE(is_easy ? open[1] > open[0] : open[1] < open[0]);
  }
}

TEST(NeighborhoodSearch, ResumesASubMipUntilItEnds) {
  ScriptedSearch slow({.steps = 5});
  slow.take_steps(5);
  EXPECT_EQ(slow.script.cutoffs.size(), 1U);
  slow.take_steps(1);
  EXPECT_EQ(slow.script.cutoffs.size(), 2U);
}

TEST(NeighborhoodSearch, ARealSubMipEndsAtItsLimitOfWork) {
  testing::PlainSpace plain(chain_of_binaries(100, 1.0));
  NeighborhoodSearch search(plain.space, plain.root, start_sub_mip, {});
  search.start(NeighborhoodKind::rens, std::vector(100, 0.5), 0, Pseudocosts(100), plain.incumbent);
  search.step(plain.incumbent);
  EXPECT_FALSE(search.is_busy());
  EXPECT_EQ(plain.incumbent.best(), nullptr);
}

TEST(HeuristicScheduler, DeservesMoreWhileItGainsThanAfterFailures) {
  ScriptedSearch scripted({.finds_solution = true});
  HeuristicScheduler scheduler(scripted.space, scripted.root, scripted.solver, {});
  scheduler.follow_lp(scripted.root_point, {}, 0);
  scheduler.run(1, {}, Pseudocosts(100), scripted.incumbent);
  ASSERT_NE(scripted.incumbent.best(), nullptr);
  EXPECT_TRUE(scheduler.is_due(5 * scheduler.work(), scripted.incumbent));
  scheduler.run(20'000'000, {}, Pseudocosts(100), scripted.incumbent);
  EXPECT_FALSE(scheduler.is_due(5 * scheduler.work(), scripted.incumbent));
  EXPECT_TRUE(scheduler.is_due(1000 * scheduler.work(), scripted.incumbent));
}

}  // namespace
}  // namespace billhook::mip
