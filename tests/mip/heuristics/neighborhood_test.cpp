#include "mip/heuristics/neighborhood.h"

#include <algorithm>
#include <memory>
#include <string>

#include <gtest/gtest.h>

#include "mip/heuristics/neighborhood_search.h"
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

  void take_steps(Index count) {
    for (Index step = 0; step < count; ++step) search.step({}, Pseudocosts(100), incumbent);
  }

  SubMipScript script;
  std::vector<double> root_point = std::vector(100, 0.0);
  NeighborhoodSearch search{
      space, root, root_point, 0,
      [this](const SolveContext& sub_mip, double cutoff, const Pseudocosts& /*pseudocosts*/) {
        EXPECT_TRUE(sub_mip.is_nested);
        return std::make_unique<ScriptedSubMip>(script, sub_mip.problem, cutoff);
      }};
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

TEST(NeighborhoodSearch, ResumesASubMipUntilItEndsOrCostsTooMuch) {
  ScriptedSearch slow({.steps = 5});
  slow.take_steps(5);
  EXPECT_EQ(slow.script.cutoffs.size(), 1U);
  slow.take_steps(1);
  EXPECT_EQ(slow.script.cutoffs.size(), 2U);

  constexpr Work dear_step = 1'000'000'000;
  ScriptedSearch dear({.steps = 5, .work_per_step = dear_step});
  dear.take_steps(2);
  EXPECT_EQ(dear.script.cutoffs.size(), 2U);
  EXPECT_GE(dear.search.work(), 2 * dear_step);
}

TEST(NeighborhoodSearch, DeservesMoreAfterASuccessAndLessAfterFailures) {
  ScriptedSearch scripted({.finds_solution = true});
  const double first_share = scripted.search.deserved_share();
  scripted.take_steps(1);
  EXPECT_GT(scripted.search.deserved_share(), first_share);
  scripted.script.finds_solution = false;
  scripted.take_steps(20);
  EXPECT_LT(scripted.search.deserved_share(), first_share);
  EXPECT_GT(scripted.search.deserved_share(), 0.0);
}

}  // namespace
}  // namespace billhook::mip
