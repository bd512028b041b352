// Solves random models with random options and compares each answer with enumeration.

#include <gtest/gtest.h>

#include <array>
#include <string>
#include <utility>

#include "mip/model/feasibility.h"
#include "mip/solve.h"
#include "tests/support/enumeration.h"
#include "tests/support/logical_models.h"
#include "tests/support/random_models.h"
#include "tests/support/random_options.h"
#include "tests/support/shrinking.h"

namespace billhook::mip {
namespace {

using testing::Enumeration;
using testing::exact_options;

constexpr std::uint64_t quick_model_count = 200;
constexpr std::int64_t enumeration_steps = 2'000'000;
constexpr Index most_reported_mismatches = 3;

struct Trial {
  Options options;
  // Whether the debug solution is given the optimum.
  bool watched = false;
  std::vector<Entry> start = {};
};

Trial random_trial(Random& random, bool watched) {
  return {testing::random_options(random), watched};
}

std::string compare_answers(const Problem& problem, const Enumeration& expected,
                            const Result& result) {
  const Status status = expected.status == Enumeration::Status::optimal      ? Status::optimal
                        : expected.status == Enumeration::Status::infeasible ? Status::infeasible
                                                                             : Status::unbounded;
  if (result.status != status) {
    return "status " + std::to_string(static_cast<int>(result.status)) + " instead of " +
           std::to_string(static_cast<int>(status));
  }
  if (status != Status::optimal) return "";
  if (size_of(result.values) != problem.column_count() || !is_feasible(problem, result.values)) {
    return "a solution that is not feasible";
  }
  // A solution may use up the feasibility tolerance in every column.
  double allowance = 1e-6;
  for (const double cost : problem.cost) allowance += 1e-6 * std::abs(cost);
  for (const double claim : {result.objective, result.bound, problem.objective_at(result.values)}) {
    if (std::abs(claim - expected.objective) <= allowance) continue;
    return "objective " + std::to_string(result.objective) + " and bound " +
           std::to_string(result.bound) + " instead of " + std::to_string(expected.objective);
  }
  return "";
}

// What the solver gets wrong, or nothing.
std::string find_mismatch(const Problem& problem, const Enumeration& expected, const Trial& trial) {
  if (expected.status == Enumeration::Status::gave_up) return "";
  Hints hints = {.start = trial.start};
  if (trial.watched && expected.status == Enumeration::Status::optimal) {
    hints.known_optimum = expected.values;
  }
  try {
    return compare_answers(problem, expected, solve(problem, trial.options, hints));
  } catch (const std::exception& error) {
    return error.what();
  }
}

// Shrinks the model, switches off each feature that the mismatch does not need, and gives code.
std::string report_mismatch(Problem problem, Trial trial) {
  const auto mismatch = [&](const Problem& candidate) {
    return find_mismatch(candidate, testing::enumerate(candidate, enumeration_steps), trial);
  };
  testing::simplify(trial.options, [&] { return !mismatch(problem).empty(); });
  problem = testing::shrink(problem,
                            [&](const Problem& candidate) { return !mismatch(candidate).empty(); });
  return mismatch(problem) + (trial.watched ? ", with the debug solution\n" : "\n") +
         testing::as_builder_code(problem) + testing::as_flags(trial.options);
}

TEST(Differential, SolveAgreesWithEnumeration) {
  const auto [first, count] = testing::seed_range(quick_model_count);
  std::uint64_t compared = 0;
  Index mismatches = 0;
  for (std::uint64_t seed = first; compared < count && mismatches < most_reported_mismatches;
       ++seed) {
    Random random(seed);
    const Problem problem = testing::random_model(random);
    const Enumeration expected = testing::enumerate(problem, enumeration_steps);
    if (expected.status == Enumeration::Status::gave_up) continue;
    ++compared;
    for (const Trial& trial :
         {Trial{exact_options()}, random_trial(random, false), random_trial(random, true)}) {
      const std::string mismatch = find_mismatch(problem, expected, trial);
      if (mismatch.empty()) continue;
      ADD_FAILURE() << "seed " << seed << ": " << mismatch
                    << "\nShrunk: " << report_mismatch(problem, trial);
      ++mismatches;
      break;
    }
  }
}

TEST(Differential, LogicalConstraintsAgreeWithEnumeration) {
  const auto [first, count] = testing::seed_range(quick_model_count);
  std::array<Index, 4> statuses = {};
  for (std::uint64_t seed = first; seed < first + count && !HasFailure(); ++seed) {
    Random random(seed);
    const Problem problem = testing::random_logical_model(random);
    const Enumeration expected = testing::enumerate_cases(problem, enumeration_steps);
    ++statuses[static_cast<std::size_t>(expected.status)];
    Trial started = random_trial(random, false);
    for (Index column = 0; column < problem.column_count(); ++column) {
      if (random.chance(0.5)) started.start.push_back({column, 0.5 * random.between(0, 4)});
    }
    for (const Trial& trial : {Trial{exact_options()}, random_trial(random, true), started}) {
      EXPECT_EQ(find_mismatch(problem, expected, trial), "") << "seed " << seed;
    }
  }
  for (const Index seen : std::span(statuses).first(3)) EXPECT_GT(seen, 0);
}

TEST(Differential, ShrinkingKeepsOnlyWhatTheFailureNeeds) {
  testing::ProblemBuilder builder;
  const Index first = builder.binary(1.0);
  const Index second = builder.continuous(2.0);
  builder.at_most({{first, 1.0}, {second, 1.0}}, 4.0);
  builder.at_least({{first, 3.0}, {second, 7.0}}, 1.0);
  const Problem shrunk = testing::shrink(builder.build(), [](const Problem& problem) {
    return std::ranges::any_of(problem.columns.all(),
                               [](Entry entry) { return entry.value == 7.0; });
  });
  EXPECT_EQ(testing::as_builder_code(shrunk),
            "ProblemBuilder builder;\n"
            "builder.continuous(0, 0, infinity);\n"
            "builder.row(1, {{0, 7}}, infinity);\n"
            "Problem problem = builder.build();\n");
}

}  // namespace
}  // namespace billhook::mip
