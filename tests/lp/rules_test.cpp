// Every combination of pivot rules, on LPs whose answer is known.

#include "lp/scaling/scaling.h"
#include "lp/simplex/refinement.h"
#include "tests/lp/solver_fixture.h"

namespace billhook::lp {
namespace {

std::vector<Variant> rule_variants() {
  return {{"Dual", {.method = Method::dual}},
          {"DualSparse", {.method = Method::dual, .dense_row_limit = 0}},
          {"Primal", {.method = Method::primal}},
          {"PrimalBigMSparse",
           {.method = Method::primal, .primal_start = PrimalStart::big_m, .dense_row_limit = 0}}};
}

class NamedRules : public SolverFixture {
 protected:
  // Each seed stands for a combination of the three rules that choose a pivot, with a scaling.
  template <typename Check>
  void for_rules(Check check) {
    constexpr Index pricings = 7;
    constexpr Index ratio_tests = 4;
    constexpr Index protections = 4;
    constexpr Index scalings = 5;
    Index number = 0;
    for_seeds(pricings * ratio_tests * protections, [&](Random& random) {
      Settings settings = GetParam().settings;
      settings.pricing = static_cast<Pricing>(number % pricings);
      settings.ratio_test = static_cast<RatioTest>(number / pricings % ratio_tests);
      settings.anti_cycling = static_cast<AntiCycling>(number / pricings / ratio_tests);
      settings.scaling = static_cast<Scaling>(number++ % scalings);
      check(random, settings);
    });
  }

  void expect_status(const Problem& problem, const Settings& settings, Status status) {
    Solver solver(problem, settings, stop());
    EXPECT_EQ(solve_certified(solver, problem), status);
    EXPECT_EQ(solver.pivots().cycles, 0);
  }
};

TEST_P(NamedRules, FindPlantedOptima) {
  for_rules([&](Random& random, const Settings& settings) {
    const PlantedProgram planted = planted_program(random);
    Solver solver(planted.problem, settings, stop());
    expect_optimum(solver, planted.problem, planted.objective());
    EXPECT_EQ(solver.pivots().cycles, 0);
  });
}

TEST_P(NamedRules, ProveInfeasibilityAndUnboundedness) {
  for_rules([&](Random& random, const Settings& settings) {
    expect_status(infeasible_program(random), settings, Status::infeasible);
    expect_status(unbounded_program(random), settings, Status::unbounded);
  });
}

// The row's dual is 1e6, so the big-M objective is best at an infeasible point, or has no least.
TEST_P(NamedRules, GiveNoFalseVerdictWhereMIsTooSmall) {
  Settings settings = GetParam().settings;
  settings.scaling = Scaling::none;
  for (const double sign : {1.0, -1.0}) {
    Problem problem{.cost = {sign},
                    .column_lower = {0.0},
                    .column_upper = {infinity},
                    .row_lower = {1.0},
                    .row_upper = {1.0}};
    problem.columns.append(std::vector<Entry>{{0, 1e-6}});
    Solver solver(problem, settings, stop());
    expect_optimum(solver, problem, sign * 1e6);
  }
}

TEST_P(NamedRules, RefinementLeavesOnlyTheLastDigitsWrong) {
  for_seeds(20, [&](Random& random) {
    const PlantedProgram planted = planted_program(random, 60, 80);
    Solver solver = solver_for(planted.problem);
    ASSERT_EQ(solver.solve(), Status::optimal);
    const OptimalityErrors errors = measure_optimality(planted.problem, refined_solution(solver));
    EXPECT_LT(errors.primal, 1e-13);
    EXPECT_LT(std::max(errors.dual, errors.gap), 1e-14);
  });
}

INSTANTIATE_TEST_SUITE_P(Methods, NamedRules, ::testing::ValuesIn(rule_variants()),
                         [](const auto& variant) { return variant.param.name; });

double scaled_spread(const Problem& problem, Scaling rule) {
  const ScaleFactors factors = compute_scale_factors(problem, rule);
  double least = infinity;
  double greatest = 0.0;
  for (Index column = 0; column < problem.column_count(); ++column) {
    for (const auto& [row, value] : problem.columns[column]) {
      const double size = std::abs(value) * factors.row[row] * factors.column[column];
      least = std::min(least, size);
      greatest = std::max(greatest, size);
    }
  }
  return greatest / least;
}

TEST(ScalingRules, NarrowWildUnitsAndTheAutomaticOneUndoesThem) {
  Random random;
  Problem problem = planted_program(random, 200, 200).problem;
  const double natural = scaled_spread(problem, Scaling::none);
  scale_badly(random, problem, 20);
  const double wild = scaled_spread(problem, Scaling::none);
  for (const Scaling rule : {Scaling::geometric, Scaling::equilibration, Scaling::max}) {
    EXPECT_LT(scaled_spread(problem, rule), 1e-6 * wild);
  }
  EXPECT_LT(scaled_spread(problem, Scaling::automatic), 10.0 * natural);
}

}  // namespace
}  // namespace billhook::lp
