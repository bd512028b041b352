#include "mip/core/repair.h"

#include <algorithm>

#include "lp/exact/exact_solver.h"
#include "lp/simplex/solver.h"

namespace billhook::mip {

namespace {

// Rational arithmetic gets this much work, and a multiple of what the simplex took.
constexpr Work least_exact_repair_work = 100'000'000;
constexpr Work exact_repair_multiple = 10;

Problem with_integers_fixed(Problem problem, std::span<const double> values) {
  for (Index column = 0; column < problem.column_count(); ++column) {
    if (!problem.is_integer(column)) continue;
    problem.impose(Bound::at_least(column, values[column]));
    problem.impose(Bound::at_most(column, values[column]));
  }
  for (const ConditionalBound& conditional : problem.conditional_bounds) {
    if (conditional.applies_to(values)) problem.impose(conditional.consequence);
  }
  return problem;
}

}  // namespace

lp::Status repair(const SolveContext& context, Completion completion, std::vector<double>& values,
                  Work& work) {
  const Problem& problem = context.problem;
  const auto adopt_if_feasible = [&](std::span<const double> found) {
    std::vector<double> point = values;
    for (Index column = 0; column < problem.column_count(); ++column) {
      if (!problem.is_integer(column)) point[column] = found[column];
    }
    if (!is_feasible(problem, point, context.tolerances())) return false;
    values = std::move(point);
    return true;
  };
  if (problem.integer_count() == problem.column_count()) {
    return adopt_if_feasible(values) ? lp::Status::optimal : lp::Status::infeasible;
  }

  const Problem fixed = with_integers_fixed(problem, values);
  const lp::Settings settings = lp_settings_for(context.options);
  lp::Solver solver(fixed, settings, context.stop);
  const lp::Status status = solver.solve();
  work += solver.work();
  if (status == lp::Status::infeasible || status == lp::Status::stopped) return status;
  const bool is_repaired = status == lp::Status::optimal && adopt_if_feasible(solver.values());
  const bool is_accurate = completion != Completion::exact &&
                           solver.bound() == solver.objective() && !solver.has_widened_rows();
  if (is_repaired && (is_accurate || completion == Completion::any)) return status;
  if (completion == Completion::any) return lp::Status::numerical_trouble;

  const auto solve_exactly = [&](const lp::Problem& candidate) {
    lp::ExactAnswer answer = lp::solve_exactly(
        candidate, {}, solver.basis(), settings,
        {.work = least_exact_repair_work + exact_repair_multiple * solver.work()}, context.stop);
    work += answer.work;
    return answer;
  };
  lp::ExactAnswer exact = solve_exactly(fixed);
  // The data may be rounded results themselves.
  if (exact.status == lp::Status::infeasible) {
    exact = solve_exactly(lp::with_rounding_allowed(fixed, exact.solution.values));
  }
  if (exact.status == lp::Status::optimal && adopt_if_feasible(exact.solution.values)) {
    return lp::Status::optimal;
  }
  // A point within the tolerances is feasible by definition, whatever exact arithmetic says.
  if (is_repaired || adopt_if_feasible(values)) return lp::Status::optimal;
  return exact.status == lp::Status::infeasible ? exact.status : lp::Status::numerical_trouble;
}

}  // namespace billhook::mip
