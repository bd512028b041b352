// Solves models with wide coefficients exactly, and verifies each certificate.

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdio>

#include "io/certificate/vipr_writer.h"
#include "io/text/remarks.h"
#include "io/verifier/verifier.h"
#include "mip/solve.h"
#include "tests/mip/scaled/planted_models.h"
#include "tests/mip/scaled/rational_judge.h"
#include "tests/support/random_options.h"

namespace billhook::mip {
namespace {

using lp::Rational;
using testing::DecimalModel;

// Few integers with few values, which need not have a solution. Some continuous columns are free,
// and those have no cost, so that the objective is bounded.
DecimalModel draw_wide_model(Random& random) {
  const auto number = [&random]() -> Rational {
    const Index exponent = random.chance(0.5) ? 0 : random.between(-7, 7);
    return random.between(1, 99) * (random.chance(0.5) ? 1 : -1) * testing::power_of_ten(exponent);
  };
  DecimalModel model;
  model.offset = random.between(-3, 3);
  for (Index left = random.between(1, 4); left > 0; --left) {
    const Rational lower = random.between(-2, 1) - Rational(random.chance(0.1) ? 0.5 : 0.0);
    model.add({true, number(), lower, lower + random.between(0, 3), random.between(-1, 1)});
  }
  for (Index left = random.between(0, 3); left > 0; --left) {
    DecimalModel::Column column{.planted = random.between(0, 5)};
    if (random.chance(0.8)) column.lower = 0;
    if (column.lower && random.chance(0.5)) column.upper = 5 + abs(number());
    if (column.lower) column.cost = column.upper ? number() : abs(number());
    model.add(column);
  }
  for (Index left = random.between(1, 4); left > 0; --left) {
    DecimalModel::Row& row = model.rows.emplace_back();
    for (Index column = 0; column < size_of(model.columns); ++column) {
      if (random.chance(0.6)) row.terms.push_back({column, number()});
    }
    const Rational activity = model.planted_activity(row.terms);
    if (random.chance(0.7))
      row.lower = activity - (random.chance(0.5) ? Rational(0) : abs(number()));
    if (random.chance(0.5)) row.upper = activity + (random.chance(0.7) ? Rational(0) : number());
  }
  return model;
}

// Tries every value of the integers from `column` on, with an exact LP for the other columns.
std::optional<Rational> enumerate_optimum(Problem problem, Index column = 0) {
  if (column == problem.column_count() || !problem.is_integer(column)) {
    const StopToken never;
    const lp::ExactAnswer answer = lp::solve_exactly(problem, {}, {}, {}, {}, never);
    if (answer.status == lp::Status::optimal) return Rational(answer.objective);
    EXPECT_EQ(answer.status, lp::Status::infeasible);
    return std::nullopt;
  }
  std::optional<Rational> best;
  const auto last = static_cast<int>(round_down(problem.column_upper[column]));
  for (auto value = static_cast<int>(round_up(problem.column_lower[column])); value <= last;
       ++value) {
    problem.column_lower[column] = problem.column_upper[column] = value;
    const std::optional<Rational> found = enumerate_optimum(problem, column + 1);
    if (found && (!best || *found < *best)) best = found;
  }
  return best;
}

Options draw_exact_options(Random& random) {
  Options options = testing::exact_options();
  options.precision = Precision::exact;
  options.threads = random.between(1, 3);
  options.cuts = random.chance(0.6);
  options.node_limit = random.chance(0.2) ? random.between(0, 6) : 20'000;
  if (random.chance(0.6)) options.tuning.set("exact-first-work=0");
  if (random.chance(0.6)) options.tuning.set("exact-round-work=1");
  return options;
}

// Also requires that the certificate proves just what the result says.
Result solve_and_verify(const Problem& problem, Random& random) {
  Model model;
  model.set_sense(random.chance(0.5) ? Sense::minimize : Sense::maximize);
  model.problem = problem;
  model.row_names.resize(problem.row_count());
  model.column_names.resize(problem.column_count());
  exact::Proof proof;
  const Result result = solve(problem, draw_exact_options(random), {.proof = &proof});

  const std::string path = fmt::format("{}exact_{}.vipr", ::testing::TempDir(), getpid());
  io::write_certificate(model, proof, io::OutputFile(path));
  const auto in_user_sense = [&model](const std::string& fraction) {
    return fraction.empty() ? fraction : model.in_user_sense(fraction);
  };
  try {
    const io::verifier::Verdict verdict = io::verifier::verify(model, {}, path);
    EXPECT_EQ(verdict.is_infeasible, result.status == Status::infeasible);
    EXPECT_EQ(verdict.is_optimal(), result.status == Status::optimal);
    EXPECT_EQ(verdict.objective, in_user_sense(result.exact_objective));
    EXPECT_EQ(verdict.bound, in_user_sense(result.exact_bound));
  } catch (const io::FileError& error) {
    ADD_FAILURE() << error.what();
  }
  std::remove(path.c_str());
  return result;
}

// False if the node limit left the answer open.
bool expect_optimum(const Result& result, const std::optional<Rational>& optimum) {
  if (result.status != Status::node_limit) {
    EXPECT_EQ(result.status, optimum ? Status::optimal : Status::infeasible);
    EXPECT_EQ(result.exact_objective, optimum ? optimum->get_str() : "");
    return true;
  }
  EXPECT_TRUE(!result.has_solution() || (optimum && Rational(result.exact_objective) >= *optimum));
  EXPECT_TRUE(!optimum || result.exact_bound.empty() || Rational(result.exact_bound) <= *optimum);
  return false;
}

TEST(ExactSearch, AgreesWithEnumerationInRationals) {
  const auto [first, count] = testing::seed_range(100);
  std::uint64_t decided = 0;
  for (std::uint64_t seed = first; seed < first + count && !HasFailure(); ++seed) {
    SCOPED_TRACE(fmt::format("seed {}", seed));
    Random random(seed);
    std::optional<Problem> problem;
    while (!problem) problem = testing::as_problem(draw_wide_model(random));
    decided +=
        expect_optimum(solve_and_verify(*problem, random), enumerate_optimum(*problem)) ? 1 : 0;
  }
  fmt::print("{} of {} models decided\n", decided, count);
  EXPECT_GT(decided, count * 8 / 10);
}

TEST(ExactSearch, ProvesStructuredModelsInAnyDisguise) {
  const auto [first, count] = testing::seed_range(50);
  std::uint64_t decided = 0;
  for (std::uint64_t seed = first; seed < first + count && !HasFailure(); ++seed) {
    SCOPED_TRACE(fmt::format("seed {}", seed));
    Random random(seed);
    const DecimalModel model = testing::PlantedModels(random, seed % 2 == 0 ? 3 : 1).draw();
    const std::optional<Problem> plain = testing::as_problem(model);
    if (!plain || !plain->logical.empty()) continue;
    const Result result = solve_and_verify(*plain, random);
    if (result.status == Status::node_limit) continue;
    ASSERT_EQ(result.status, Status::optimal);
    EXPECT_LE(Rational(result.exact_objective), model.planted_objective());
    ++decided;
    if (const auto disguised = testing::as_problem(testing::Disguise(model, random).run())) {
      expect_optimum(solve_and_verify(*disguised, random), Rational(result.exact_objective));
    }
  }
  fmt::print("{} of {} models decided\n", decided, count);
  EXPECT_GT(decided, count / 3);
}

}  // namespace
}  // namespace billhook::mip
