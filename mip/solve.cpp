#include "mip/solve.h"

#include <tbb/task_arena.h>

#include <algorithm>
#include <stdexcept>

#include "lp/system/processors.h"
#include "mip/limit_monitor.h"
#include "mip/reformulation.h"
#include "mip/search/exact_program.h"
#include "mip/start.h"
#include "mip/tracer.h"
#include "mip/whole_search.h"

namespace billhook::mip {
namespace {

// A row of the user's may be enforced through two of the reformulation, whose misses add up.
constexpr double reformulation_tolerance_share = 0.5;

Result solve_reformulated(const Assignment& given, Observer& observer, Hints hints,
                          std::span<const double> start) {
  Options options = given.options;
  options.feasibility_tolerance *= reformulation_tolerance_share;
  const auto reformulated = [&](std::span<const double> solution) {
    return reformulate(given.problem, solution, given.options.feasibility_tolerance, given.stop);
  };
  Reformulation reformulation = reformulated(start);
  if (given.tracer) given.tracer->on_reformulation(reformulation);
  const Problem& problem = reformulation.problem;
  if (hints.known_optimum) hints.known_optimum = reformulated(*hints.known_optimum).solution;
  if (hints.basis) {
    hints.basis->columns.resize(problem.column_count(), lp::BasisStatus::at_lower);
    hints.basis->rows.resize(problem.row_count(), lp::BasisStatus::basic);
  }
  Result result = search_to_the_end({.problem = problem,
                                     .options = options,
                                     .stop = given.stop,
                                     .tracer = given.tracer,
                                     .hooks = given.hooks},
                                    observer, hints, std::move(reformulation.solution));
  if (!result.ray.empty()) result.ray.resize(given.problem.column_count());
  if (!result.has_solution()) return result;
  result.values.resize(given.problem.column_count());
  if (!is_feasible(given.problem, result.values, given.tolerances())) {
    result.status = Status::numerical_trouble;
    result.objective = infinity;
    result.values.clear();
  }
  return result;
}

Result solve_relaxation(const Assignment& assignment, Observer& observer, const Hints& hints) {
  if (assignment.options.precision == Precision::exact) {
    return solve_exact_program(assignment, observer, hints.basis, hints.decimals);
  }
  Result result = solve_linear_program(assignment, observer, hints.basis);
  settle_doubts(assignment, observer, result);
  return result;
}

Result solve_assignment(const Assignment& assignment, Observer& observer, const Hints& hints) {
  const Problem& problem = assignment.problem;
  if (assignment.options.relax && !problem.logical.empty()) {
    Problem relaxed = problem;
    relaxed.relax();
    return solve_relaxation({relaxed, assignment.options, assignment.stop}, observer, hints);
  }
  if (assignment.options.relax || (problem.is_linear_program() && !assignment.has_lazy_rows())) {
    return solve_relaxation(assignment, observer, hints);
  }
  if (assignment.options.precision == Precision::exact) {
    throw std::invalid_argument("exact precision is for LPs; this model needs the option relax");
  }
  std::vector<double> start;
  if (!hints.start.empty()) start = solution_from_start(assignment, hints.start, observer);
  return problem.logical.empty() ? search_to_the_end(assignment, observer, hints, std::move(start))
                                 : solve_reformulated(assignment, observer, hints, start);
}

}  // namespace

Result solve(const Problem& problem, const Options& options, const StopToken& stop,
             Observer& observer, const Hints& hints) {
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
  return arena.execute([&] {
    return solve_assignment({.problem = problem,
                             .options = resolved,
                             .stop = limits,
                             .tracer = hints.tracer,
                             .hooks = hints.hooks},
                            observer, hints);
  });
}

Result solve(const Problem& problem, const Options& options, const Hints& hints) {
  const StopToken never;
  Observer silent;
  return solve(problem, options, never, silent, hints);
}

}  // namespace billhook::mip
