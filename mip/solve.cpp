#include "mip/solve.h"

#include <tbb/task_arena.h>

#include <algorithm>
#include <cassert>
#include <stdexcept>

#include "lp/system/processors.h"
#include "mip/lp_driver/exact_program.h"
#include "mip/model/limit_monitor.h"
#include "mip/presolve/divisibility.h"
#include "mip/search/branch_and_cut.h"
#include "mip/search/case_search.h"
#include "mip/search/reformulated_solve.h"
#include "mip/search/start.h"

namespace billhook::mip {
namespace {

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
    return solve_exact_program(context, observer, hints.basis, hints.decimals);
  }
  Result result = solve_linear_program(context, observer, hints.basis);
  settle_doubts(context, observer, result);
  return result;
}

Result solve_unobserved(const SolveContext& context);

// The steps of a solve. Presolve, the root, the tree and restarts are those of `BranchAndCut`.
Result solve_mip(const SolveContext& given, Observer& observer, const Hints& hints) {
  if (given.options.precision == Precision::exact) {
    throw std::invalid_argument("exact precision is for LPs; this model needs the option relax");
  }
  std::vector<double> start;
  if (!hints.start.empty())
    start = solution_from_start(given, hints.start, observer, solve_unobserved);

  const ReformulatedSolve linear(given, hints, std::move(start));
  const SolveContext context = linear.context();
  if (linear.start.empty() && has_indivisible_equations(context.problem, context.tolerances())) {
    return {.status = Status::infeasible, .bound = infinity};
  }

  Result result = BranchAndCut(context, observer, linear.hints).run(linear.start);
  if (result.status == Status::unbounded) {
    result = settle_unbounded_relaxation(context, observer, std::move(result));
  }
  return linear.restore(std::move(result));
}

Result solve_unobserved(const SolveContext& context) {
  Observer silent;
  return is_solved_as_lp(context) ? solve_lp(context, silent, {}) : solve_mip(context, silent, {});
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
  // Both reason about the whole problem, and lazy rows are a part of it that they cannot see.
  if (hints.hooks && hints.hooks->find_lazy_rows) resolved.presolve = resolved.symmetry = false;

  // The thread count fixes the number of workers, and so the search. More of them than cores simply
  // take turns.
  tbb::task_arena arena(static_cast<int>(std::min<std::int64_t>(resolved.threads, cores)));
  const SolveContext context{.problem = problem,
                             .options = resolved,
                             .stop = limits,
                             .tracer = hints.tracer,
                             .hooks = hints.hooks};
  return arena.execute([&] {
    return is_solved_as_lp(context) ? solve_lp(context, observer, hints)
                                    : solve_mip(context, observer, hints);
  });
}

Result solve(const Problem& problem, const Options& options, const Hints& hints) {
  const StopToken never;
  Observer silent;
  return solve(problem, options, never, silent, hints);
}

}  // namespace billhook::mip
