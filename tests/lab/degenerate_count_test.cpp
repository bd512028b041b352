// The simplex's count of degenerate pivots, against the rational replay of the unperturbed LP.

#include <gtest/gtest.h>

#include <algorithm>

#include "apps/lab/generators/families.h"
#include "apps/lab/shrink/rational_tableau.h"
#include "lp/simplex/solver.h"

namespace billhook::lab {
namespace {

TEST(DegenerateCount, GoesByTheUnperturbedProblem) {
  const auto all = families();
  const Family& family = *std::ranges::find(all, std::string_view("set-cover"), &Family::name);
  const mip::Problem problem = family.generate(12, 1, 1.0).model.problem;
  for (const lp::Method method : {lp::Method::dual, lp::Method::primal}) {
    const StopToken never;
    lp::Solver solver(problem, {.method = method, .anti_cycling = lp::AntiCycling::perturbation},
                      never);
    RationalTableau tableau(problem);
    ASSERT_TRUE(tableau.move_to(solver.state().iterate.status));
    std::int64_t masked = 0;
    const lp::Watcher watcher{[&](const lp::PivotEvent& pivot) {
      const bool is_cost_zero = tableau.reduced_cost(pivot.entering) == 0;
      const lp::Rational before = tableau.value(pivot.entering);
      ASSERT_TRUE(tableau.move_to(solver.state().iterate.status));
      const bool stays = pivot.is_dual ? is_cost_zero : tableau.value(pivot.entering) == before;
      EXPECT_EQ(pivot.degenerate, stays || pivot.zero_step) << pivot.iteration;
      masked += pivot.degenerate && !pivot.zero_step ? 1 : 0;
    }};
    ASSERT_EQ(solver.solve({.watcher = &watcher}), lp::Status::optimal);
    EXPECT_GT(masked, 0);
    EXPECT_EQ(solver.pivots().masked, masked);
  }
}

}  // namespace
}  // namespace billhook::lab
