#include "mip/solve.h"

#include <tbb/task_arena.h>

#include <algorithm>
#include <cassert>

#include "lp/system/processors.h"
#include "mip/exact_solve.h"
#include "mip/lp_driver/exact_program.h"
#include "mip/model/limit_monitor.h"
#include "mip/presolve/divisibility.h"
#include "mip/search/branch_and_cut.h"
#include "mip/search/case_search.h"
#include "mip/search/reformulated_solve.h"
#include "mip/search/start.h"

namespace billhook::mip {
namespace {

constexpr double cutoff_accuracy = 1e-9;

bool is_solved_as_lp(const SolveContext& context) {
  return context.options.relax || (context.problem.is_linear_program() && !context.has_lazy_rows());
}

Result solve_lp(const SolveContext& context, Observer& observer, const Hints& hints) {
  if (!context.problem.logical.empty()) {
    Problem relaxed = context.problem;
    relaxed.relax();
    return solve_lp({relaxed, context.options, context.stop}, observer, hints);
  }
  if (context.options.precision == Precision::exact) {
    Result result = solve_exact_program(context, observer, hints.basis, hints.decimals);
    if (hints.proof != nullptr) prove_exact_lp(context, hints, result);
    return result;
  }
  Result result = solve_linear_program(context, observer, hints.basis);
  settle_doubts(context, observer, result);
  return result;
}

Result solve_unobserved(const SolveContext& context);

// Presolve keeps points that are only nearly feasible, and on the way back their misses can swell
// until none is a solution. A search of the problem as it stands has no way back to go.
Result search_again_without_presolve(const SolveContext& context, Observer& observer, double cutoff,
                                     const Result& first) {
  Options options = context.options;
  options.presolve = false;
  options.node_limit = std::max<std::int64_t>(options.node_limit - first.nodes, 0);
  options.iteration_limit =
      std::max<std::int64_t>(options.iteration_limit - first.pivots.iterations, 0);
  options.work_limit = std::max<Work>(options.work_limit - first.work, 0);
  observer.on_method("numerical trouble; searching again without presolve");
  const SolveContext plain{.problem = context.problem,
                           .options = options,
                           .stop = context.stop,
                           .hooks = context.hooks,
                           .pool = context.pool};
  Result result = BranchAndCut(plain, observer, {}, cutoff).run(first.values);
  result.bound = std::min(std::max(result.bound, first.bound), result.objective);
  result.nodes += first.nodes;
  result.pivots += first.pivots;
  result.node_iterations += first.node_iterations;
  result.work += first.work;
  result.statistics.merge(first.statistics);
  return result;
}

// The steps of a solve. Presolve, the root, the tree and restarts are those of `BranchAndCut`.
Result solve_mip(const SolveContext& given, Observer& observer, const Hints& hints, double cutoff) {
  if (given.options.precision == Precision::exact) {
    return solve_exact_mip(given, observer, hints,
                           [](auto&&... arguments) { return solve_mip(arguments..., infinity); });
  }
  std::vector<double> start;
  if (!hints.start.empty())
    start =
        solution_from_start(given, hints.start, hints.start_is_guess, observer, solve_unobserved);
  if (!start.empty() && given.problem.objective_at(start) > cutoff) start.clear();

  const ReformulatedSolve linear(given, hints, std::move(start));
  const SolveContext context = linear.context();
  if (linear.start.empty() && has_indivisible_equations(context.problem, context.tolerances())) {
    return {.status = Status::infeasible, .bound = infinity};
  }

  Result result = hints.search
                      ? hints.search({context, observer, linear.hints, cutoff, linear.start})
                      : BranchAndCut(context, observer, linear.hints, cutoff).run(linear.start);
  // A trace holds one search.
  if (result.status == Status::numerical_trouble && context.may_presolve() && !context.tracer)
    result = search_again_without_presolve(context, observer, cutoff, result);
  if (result.status == Status::unbounded) {
    result = settle_unbounded_relaxation(context, observer, std::move(result));
  }
  return linear.restore(std::move(result));
}

Result solve_unobserved(const SolveContext& context) {
  Observer silent;
  return is_solved_as_lp(context) ? solve_lp(context, silent, {})
                                  : solve_mip(context, silent, {}, infinity);
}

// A solution whose objective is the cutoff, but for rounding, counts.
double lenient_cutoff(const Problem& problem, const Options& options) {
  if (!is_finite(options.cutoff)) return infinity;
  return options.cutoff +
         cutoff_accuracy * std::max(std::abs(options.cutoff), lp::objective_unit(problem.cost));
}

// The search does not tell what it has cut off from what is infeasible.
void apply_cutoff(double cutoff, Result& result) {
  if (cutoff == infinity) return;
  const bool is_settled = result.status == Status::infeasible || result.status == Status::optimal;
  if (result.objective <= cutoff || !(is_settled || result.has_solution())) return;
  if (is_settled) result.status = Status::cutoff;
  result.bound = std::min(result.bound, cutoff);
  result.objective = infinity;
  result.exact_objective.clear();
  result.exact_bound.clear();
  result.exact_values.clear();
  for (auto* numbers : {&result.values, &result.duals, &result.reduced_costs}) numbers->clear();
}

// The search keeps a pool only if more than one solution is wanted.
void complete_pool(const Options& options, Result& result) {
  if (options.pool == 0 || !result.has_solution()) return result.pool.clear();
  if (result.pool.empty()) result.pool.push_back({result.objective, result.values});
  result.objective = result.pool.front().objective;
  result.values = result.pool.front().values;
  result.bound = std::min(result.bound, result.objective);
}

}  // namespace

Result solve(const Problem& problem, const Options& options, const StopToken& stop,
             Observer& observer, const Hints& hints) {
  assert(problem.is_well_formed_mip());
  StopToken limits(&stop);
  const LimitMonitor monitor(limits, options.time_limit, options.memory_limit);
  const int cores = system::processor_count();
  Options resolved = options;
  if (resolved.threads == 0) resolved.threads = system::default_thread_count();
  UserHooks hooks = hints.hooks != nullptr ? *hints.hooks : UserHooks();
  hooks.on_solution = [&, count = std::int64_t{0}, report = hooks.on_solution](
                          const Progress& progress, std::span<const double> values) mutable {
    if (++count >= options.solution_limit) limits.request(StopReason::solution_limit);
    if (report) report(progress, values);
  };

  // The thread count fixes the number of workers, and so the search. More of them than cores simply
  // take turns.
  tbb::task_arena arena(static_cast<int>(std::min<std::int64_t>(resolved.threads, cores)));
  const SolveContext context{
      .problem = problem,
      .options = resolved,
      .stop = limits,
      .tracer = hints.tracer,
      .hooks = &hooks,
      .pool = {std::max<std::int64_t>(options.pool, 1), options.pool_gap, problem.column_count()}};
  const double cutoff = lenient_cutoff(problem, options);
  const std::shared_ptr<SavedSearch>& resumed = hints.checkpointing.resume;
  const auto resumed_nodes = resumed ? std::optional(resumed->nodes) : std::nullopt;
  Result result = arena.execute([&] {
    return is_solved_as_lp(context) ? solve_lp(context, observer, hints)
                                    : solve_mip(context, observer, hints, cutoff);
  });
  result.resumed_nodes = resumed_nodes;
  apply_cutoff(cutoff, result);
  complete_pool(options, result);
  return result;
}

Result solve(const Problem& problem, const Options& options, const Hints& hints) {
  const StopToken never;
  Observer silent;
  return solve(problem, options, never, silent, hints);
}

}  // namespace billhook::mip
