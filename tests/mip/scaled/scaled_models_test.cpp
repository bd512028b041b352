// Solves badly scaled models in several disguises, and judges each answer in rational arithmetic.

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <string>

#include "io/model_file.h"
#include "mip/presolve/reformulation.h"
#include "mip/solve.h"
#include "tests/mip/scaled/planted_models.h"
#include "tests/mip/scaled/rational_judge.h"
#include "tests/support/lone_conflict_search.h"
#include "tests/support/random_options.h"
#include "tests/support/shrinking.h"

namespace billhook::mip {
namespace {

using testing::ExactOptimum;

constexpr std::uint64_t quick_model_count = 300;
constexpr std::uint64_t large_model_interval = 4;
constexpr Index disguises_per_model = 4;
constexpr std::string_view trouble = "numerical trouble";
// None of these models needs more, unless its integers are unbounded.
constexpr std::int64_t node_limit = 20'000;

// How far an objective or a bound may pass the optimum: the tolerance, and a few units in the last
// place of the objective's terms.
double objective_allowance(const Problem& problem, const Result& result, double optimum) {
  double terms = std::abs(problem.offset);
  for (Index column = 0; column < size_of(result.values); ++column) {
    terms += std::abs(problem.cost[column] * result.values[column]);
  }
  return 1e-6 * std::max(1.0, std::abs(optimum)) + 1e-14 * terms;
}

// A solution may beat the exact optimum, by way of the tolerances. Nothing else is forgiven.
std::string judge_bound(const Problem& problem, const ExactOptimum& expected,
                        const Options& options, const Result& result) {
  if (result.status == Status::unbounded) return "unbounded";
  if (expected.status == ExactOptimum::Status::optimal) {
    const double optimum = lp::nearest_double(expected.objective);
    const double allowance = objective_allowance(problem, result, optimum);
    const double gap = std::max(options.absolute_gap, options.gap * std::abs(optimum));
    if (result.status == Status::infeasible) return fmt::format("infeasible, not {}", optimum);
    if (result.bound > optimum + allowance) {
      return fmt::format("the bound {}, above {}", result.bound, optimum);
    }
    if (result.status == Status::optimal && result.objective > optimum + gap + allowance) {
      return fmt::format("the objective {}, not {}", result.objective, optimum);
    }
  }
  if (result.status == Status::time_limit) return "no end";
  return result.status == Status::numerical_trouble ? std::string(trouble) : "";
}

std::string judge(const Problem& problem, const ExactOptimum& expected, const Options& options,
                  const Result& result) {
  if (result.has_solution() && !testing::is_feasible_in_rationals(problem, result.values)) {
    return "a solution that is not feasible";
  }
  return judge_bound(problem, expected, options, result);
}

std::string find_fault(const Problem& problem, const ExactOptimum& expected,
                       const Options& options) {
  if (expected.status == ExactOptimum::Status::undecided) return "";
  return judge(problem, expected, options, solve(problem, options));
}

// Only its bound and its verdict are judged: its points are of the reformulation.
std::string find_fault_of_conflict_search(const Problem& problem, const ExactOptimum& expected) {
  constexpr Work budget = 300'000;
  const Options options = testing::exact_options();
  const StopToken never;
  Result result = testing::search_by_conflicts_alone(
      reformulate(problem, {}, options.feasibility_tolerance, never).problem, budget);
  if (result.has_solution()) result.values.resize(problem.column_count());
  return judge_bound(problem, expected, options, result);
}

// Shrinks the model, writes it to a file, and gives the command that shows the fault.
std::string report_fault(Problem problem, Options options, const std::string& first_fault,
                         std::uint64_t seed) {
  const auto fault = [&](const Problem& candidate) {
    return find_fault(candidate, testing::find_exact_optimum(candidate), options);
  };
  const bool is_trouble = first_fault == trouble;
  const auto fails = [&](const Problem& candidate) {
    const std::string found = fault(candidate);
    return !found.empty() && (found == trouble) == is_trouble;
  };
  testing::simplify(options, [&] { return fails(problem); });
  Model model;
  model.problem = problem.logical.empty() ? testing::shrink(problem, fails) : problem;
  for (Index column = 0; column < model.problem.column_count(); ++column) {
    model.column_names.push_back(fmt::format("x{}", column));
  }
  for (Index row = 0; row < model.problem.row_count(); ++row) {
    model.row_names.push_back(fmt::format("r{}", row));
  }
  for (Index set = 0; set < size_of(problem.logical.sets); ++set) {
    model.set_names.push_back(fmt::format("s{}", set));
  }
  const std::string path = fmt::format("{}scaled_{}.lp", ::testing::TempDir(), seed);
  io::Remarks remarks;
  io::write_model(model, io::ModelFormat::lp, io::OutputFile(path), remarks);
  return fmt::format("{}; shrunk, {}: billhook {}{}", first_fault, fault(model.problem), path,
                     testing::as_flags(options));
}

// For a model too large for the plain search in rationals.
ExactOptimum search_exactly(const Problem& problem) {
  if (!problem.logical.empty()) return {ExactOptimum::Status::undecided};
  Options options = testing::exact_options();
  options.precision = Precision::exact;
  options.node_limit = node_limit;
  const Result result = solve(problem, options);
  if (result.status == Status::infeasible) return {};
  if (result.status != Status::optimal) return {ExactOptimum::Status::undecided};
  return {ExactOptimum::Status::optimal, lp::Rational(result.exact_objective)};
}

// Where the optimum is out of either judge's reach, the best exactly feasible point known stands in
// for it: the planted one, or one with the integers that a solve has found.
ExactOptimum best_known(const Problem& problem, const lp::Rational& planted_objective) {
  ExactOptimum best{ExactOptimum::Status::optimal, planted_objective};
  for (const bool presolve : {true, false}) {
    Options options = testing::exact_options();
    options.node_limit = node_limit;
    options.presolve = options.cuts = options.conflicts = presolve;
    const Result result = solve(problem, options);
    Problem fixed = problem;
    for (Index column = 0; column < size_of(result.values); ++column) {
      if (!problem.is_integer(column)) continue;
      fixed.column_lower[column] = fixed.column_upper[column] = result.values[column];
    }
    const ExactOptimum found = testing::find_exact_optimum(fixed);
    if (found.status == best.status && found.objective < best.objective) best = found;
  }
  return best;
}

// Counts the solves of a run, and reports each model's first fault.
class Trials {
 public:
  void run(std::uint64_t seed) {
    Random random(seed);
    const bool is_large = seed % large_model_interval == 0;
    const testing::DecimalModel model = testing::PlantedModels(random, is_large ? 3 : 1).draw();
    const std::optional<Problem> plain = testing::as_problem(model);
    if (!plain) return;
    ExactOptimum expected = {ExactOptimum::Status::undecided};
    if (!is_large) expected = testing::find_exact_optimum(*plain);
    if (expected.status == ExactOptimum::Status::undecided) expected = search_exactly(*plain);
    if (expected.status == ExactOptimum::Status::undecided) {
      expected = best_known(*plain, model.planted_objective());
    }
    ASSERT_EQ(expected.status, ExactOptimum::Status::optimal) << "seed " << seed;
    ASSERT_LE(expected.objective, model.planted_objective()) << "seed " << seed;

    const Options defaults{.time_limit = testing::exact_options().time_limit, .threads = 1};
    for (Index disguise = 0; disguise <= disguises_per_model; ++disguise) {
      std::optional<Problem> problem =
          disguise == 0 ? plain : testing::as_problem(testing::Disguise(model, random).run());
      if (!problem) continue;
      EXPECT_EQ(find_fault_of_conflict_search(*problem, expected), "")
          << "seed " << seed << ", disguise " << disguise;
      const Options others = testing::random_options(random);
      if (!passes(*problem, expected, defaults, seed) ||
          !passes(*problem, expected, others, seed)) {
        return;
      }
      if (disguise < disguises_per_model) continue;
      problem->relax();
      passes(*problem, testing::find_exact_optimum(*problem), others, seed);
    }
  }

  std::int64_t solves = 0;
  std::int64_t troubles = 0;

 private:
  bool passes(const Problem& problem, const ExactOptimum& expected, Options options,
              std::uint64_t seed) {
    ++solves;
    options.node_limit = node_limit;
    const std::string fault = find_fault(problem, expected, options);
    if (fault == trouble) {
      ++troubles;
      fmt::print("{}\n", report_fault(problem, options, fault, seed));
    } else if (!fault.empty()) {
      ADD_FAILURE() << report_fault(problem, options, fault, seed);
    }
    return fault.empty();
  }
};

TEST(ScaledModels, EveryVerdictAndBoundHoldsInRationals) {
  const auto [first, count] = testing::seed_range(quick_model_count);
  Trials trials;
  for (std::uint64_t seed = first; seed < first + count; ++seed) trials.run(seed);
  fmt::print("{} solves, {} with numerical trouble\n", trials.solves, trials.troubles);
  EXPECT_GT(trials.solves, 5 * count);
  EXPECT_LT(10'000 * trials.troubles, trials.solves);
}

}  // namespace
}  // namespace billhook::mip
