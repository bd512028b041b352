#include "mip/lp_driver/exact_program.h"

#include <algorithm>

#include "lp/exact/exact_solver.h"
#include "lp/model/certificate.h"
#include "mip/model/stop_status.h"

namespace billhook::mip {
namespace {

// Of the largest entry or cost to the smallest, 1 included.
constexpr double doubtful_spread = 1e11;
// Of the objective, what may be uncertain.
constexpr double doubtful_objective_share = 1e-7;
// Doubts get this much work, and a multiple of what the simplex took.
constexpr Work work_to_confirm_optimum = 300'000'000;
constexpr Work work_to_settle_failure = 10'000'000'000;
constexpr Work failure_work_multiple = 4;
constexpr Work rational_work_per_entry = 500;
// Rounded data may miss their author's optimum, or be unbounded, by a hair. This is relative to the
// terms of a ray's slope.
constexpr double slope_rounding = 1e-12;
constexpr double least_doubtful_gap = 1e-9;

lp::ExactAnswer refine_exactly(const SolveContext& context, Observer& observer,
                               const lp::Problem& problem, const lp::DecimalTable& decimals,
                               Work budget, Result& result) {
  const Stopwatch stopwatch;
  const std::int64_t earlier = result.pivots.iterations;
  const lp::ProgressCallback report = [&](std::int64_t iterations, double bound) {
    observer.on_progress({.iterations = earlier + iterations, .bound = bound});
  };
  lp::ExactAnswer answer =
      lp::solve_exactly(problem, decimals, result.basis, lp_settings_for(context.options),
                        {.iterations = context.options.iteration_limit - earlier,
                         .work = budget,
                         .on_progress = &report},
                        context.stop);
  result.pivots += answer.pivots;
  result.work += answer.work;
  result.statistics.add({"search", "exact refinement", answer.refinements, stopwatch.seconds(),
                         answer.work, answer.exact_pivots});
  return answer;
}

// Keeps the effort and the basis.
void withdraw_verdict(Result& result, Status status) {
  result = {.status = status,
            .basis = std::move(result.basis),
            .pivots = result.pivots,
            .work = result.work,
            .statistics = std::move(result.statistics)};
}

void adopt_exact_verdict(lp::ExactAnswer answer, Result& result) {
  withdraw_verdict(result, Status::numerical_trouble);
  if (!answer.solution.basis.columns.empty()) result.basis = std::move(answer.solution.basis);
  if (answer.status == lp::Status::optimal) {
    result.status = Status::optimal;
    result.objective = result.bound = answer.rounded_objective;
    result.values = std::move(answer.solution.values);
    result.duals = std::move(answer.solution.duals);
    result.reduced_costs = std::move(answer.solution.reduced_costs);
  } else if (answer.status == lp::Status::infeasible) {
    result.status = Status::infeasible;
    result.bound = infinity;
  } else if (answer.status == lp::Status::unbounded) {
    result.status = Status::unbounded;
  }
}

bool has_doubtful_spread(const lp::Problem& problem) {
  double least = 1.0;
  double greatest = 1.0;
  const auto include = [&](double value) {
    if (value != 0.0) least = std::min(least, std::abs(value));
    greatest = std::max(greatest, std::abs(value));
  };
  for (const Entry& entry : problem.columns.all()) include(entry.value);
  for (const double cost : problem.cost) include(cost);
  return greatest > doubtful_spread * least;
}

bool has_doubtful_objective(const lp::Problem& problem, const Result& result) {
  const double size = std::max(std::abs(result.objective), lp::objective_unit(problem.cost));
  return lp::objective_uncertainty(problem, result.values, result.duals) >
         doubtful_objective_share * size;
}

bool falls_clearly(const lp::Problem& problem, std::span<const double> ray) {
  double slope = 0.0;
  for (Index column = 0; column < problem.column_count(); ++column) {
    const double term = problem.cost[column] * ray[column];
    slope += term + slope_rounding * std::abs(term);
  }
  return slope < 0.0;
}

}  // namespace

Result solve_exact_program(const SolveContext& context, Observer& observer,
                           const std::optional<lp::Basis>& start,
                           const lp::DecimalTable* decimals) {
  Result result = solve_linear_program(context, observer, start);
  if (result.status == Status::cycling || result.status == Status::iteration_limit) return result;
  observer.on_method("refinement in rational arithmetic");
  const lp::DecimalTable shortest;
  lp::ExactAnswer answer =
      refine_exactly(context, observer, context.problem, decimals != nullptr ? *decimals : shortest,
                     unlimited, result);
  if (answer.status == lp::Status::stopped || answer.status == lp::Status::limit_reached) {
    withdraw_verdict(result, stop_status(context.stop).value_or(Status::iteration_limit));
    return result;
  }
  const std::string objective = std::move(answer.objective);
  std::vector<std::string> values = std::move(answer.exact_values);
  adopt_exact_verdict(std::move(answer), result);
  result.exact_objective = result.exact_bound = objective;
  result.exact_values = std::move(values);
  return result;
}

void settle_doubts(const SolveContext& context, Observer& observer, Result& result) {
  const Problem& problem = context.problem;
  const bool is_optimal = result.status == Status::optimal;
  const bool has_verdict =
      is_optimal || result.status == Status::infeasible || result.status == Status::unbounded;
  const bool is_doubtful = has_verdict ? has_doubtful_spread(problem) ||
                                             (is_optimal && has_doubtful_objective(problem, result))
                                       : result.status == Status::numerical_trouble;
  if (!is_doubtful) return;
  const Work budget = is_optimal ? work_to_confirm_optimum + result.work / 2
                                 : work_to_settle_failure + failure_work_multiple * result.work;
  if (rational_work_per_entry * problem.columns.nonzeros() > budget) return;

  observer.on_method(has_verdict ? "refinement in extended precision, for the wide range of numbers"
                                 : "refinement in extended precision, as the simplex failed");
  const lp::DecimalTable shortest;
  lp::ExactAnswer answer = refine_exactly(context, observer, problem, shortest, budget, result);
  const bool is_worse =
      is_optimal && answer.status == lp::Status::optimal &&
      relative_gap(answer.rounded_objective, result.objective) > least_doubtful_gap;
  if (is_worse || (answer.status == lp::Status::infeasible && !answer.solution.values.empty())) {
    if (!is_optimal) result.basis = answer.solution.basis;
    const lp::Problem lenient =
        lp::with_rounding_allowed(problem, is_optimal ? result.values : answer.solution.values);
    answer = refine_exactly(context, observer, lenient, shortest, budget, result);
  }
  // A point within the tolerances is feasible by definition, whatever exact arithmetic says.
  const bool is_settled =
      (answer.status == lp::Status::infeasible && !is_optimal) ||
      (answer.status == lp::Status::unbounded && falls_clearly(problem, answer.proof)) ||
      (answer.status == lp::Status::optimal &&
       is_feasible(problem, answer.solution.values,
                   {context.options.feasibility_tolerance, infinity}));
  if (is_settled) return adopt_exact_verdict(std::move(answer), result);
  // A proof that this refinement could not confirm is not to be trusted on such numbers.
  if (is_optimal) return;
  const bool is_out_of_pivots = result.pivots.iterations >= context.options.iteration_limit;
  withdraw_verdict(result, stop_status(context.stop)
                               .value_or(is_out_of_pivots ? Status::iteration_limit
                                                          : Status::numerical_trouble));
}

}  // namespace billhook::mip
