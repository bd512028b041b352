// Edits a warm LP at random, and judges each of its answers in rational arithmetic.

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "apps/api/internals.h"
#include "billhook/warm_lp.h"
#include "lp/exact/exact_solver.h"
#include "tests/mip/scaled/rational_judge.h"
#include "tests/support/random_options.h"

namespace billhook {
namespace {

constexpr std::uint64_t quick_run_count = 60;
constexpr Index edits_per_run = 120;

class RandomEditor {
 public:
  RandomEditor(WarmLp& lp, Random& random) : lp_(lp), random_(random) {}

  void edit() {
    const int columns = lp_.model().column_count();
    const int rows = lp_.model().row_count();
    const Index kind = columns < 3 ? 0 : rows < 2 ? 1 : random_.below(8);
    if (kind == 0) {
      lp_.add_column(coefficient(), bounds(0.75), terms(rows));
    } else if (kind <= 2) {
      lp_.add_row(terms(columns), bounds(0.3));
    } else if (kind <= 4) {
      lp_.set_cost(random_.below(columns), coefficient());
    } else if (kind <= 6) {
      lp_.set_column_bounds(random_.below(columns), bounds(0.75));
    } else {
      lp_.set_row_bounds(random_.below(rows), bounds(0.3));
    }
  }

 private:
  // From 1e-3 to 9e3.
  double size() {
    constexpr std::array divisors = {1e6, 1e5, 1e4, 1e3, 1e2, 1e1, 1.0};
    return 1000.0 * random_.between(1, 9) / divisors[random_.below(size_of(divisors))];
  }
  double coefficient() { return random_.chance(0.5) ? size() : -size(); }

  // Most hold zero, so that the LP is seldom infeasible for long.
  Bounds bounds(double boxed_chance) {
    if (random_.chance(0.01)) return {size(), inf};
    Bounds both{random_.chance(0.5) ? 0.0 : -size(), random_.chance(0.1) ? 0.0 : size()};
    if (random_.chance(boxed_chance)) return both;
    return random_.chance(0.5) ? Bounds{both.lower, inf} : Bounds{-inf, both.upper};
  }

  std::vector<Term> terms(int count) {
    std::vector<Term> chosen;
    for (int index = 0; index < count; ++index) {
      if (random_.chance(4.0 / count)) chosen.push_back({index, coefficient()});
    }
    return chosen;
  }

  WarmLp& lp_;
  Random& random_;
};

// A point within the tolerances may beat the exact optimum, or exist where no exact one does.
std::string find_warm_fault(const mip::Problem& problem, const Result& result) {
  const StopToken stop;
  const lp::ExactAnswer exact = lp::solve_exactly(problem, {}, std::nullopt, {}, {}, stop);
  const auto fault = [&] {
    return fmt::format("{} at {}, where the exact status is {} at {}", status_name(result.status()),
                       result.objective(), static_cast<int>(exact.status), exact.rounded_objective);
  };
  if (result.status() == Status::infeasible) {
    return exact.status == lp::Status::infeasible ? "" : fault();
  }
  if (result.status() == Status::unbounded) {
    return exact.status != lp::Status::optimal ? "" : fault();
  }
  const double worst = exact.rounded_objective + 1e-6 * std::max(1.0, std::abs(result.objective()));
  const bool is_right = result.status() == Status::optimal &&
                        exact.status != lp::Status::unbounded && result.objective() <= worst &&
                        testing::is_feasible_in_rationals(problem, result.values());
  return is_right ? "" : fault();
}

TEST(WarmResolves, EveryAnswerHoldsInRationals) {
  const auto [first, count] = testing::seed_range(quick_run_count);
  std::uint64_t optima = 0;
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    Random random(seed);
    WarmLp lp;
    RandomEditor editor(lp, random);
    for (Index edit = 0; edit < edits_per_run; ++edit) {
      editor.edit();
      if (!random.chance(0.25)) continue;
      const Result result = lp.solve();
      optima += result.status() == Status::optimal ? 1 : 0;
      const std::string fault = find_warm_fault(Internals::unwrap(lp.model())->problem, result);
      EXPECT_EQ(fault, "") << "seed " << seed << ", edit " << edit;
      if (!fault.empty()) break;
    }
  }
  fmt::print("{} optima in {} runs\n", optima, count);
  EXPECT_GT(optima, 10 * count);
}

}  // namespace
}  // namespace billhook
