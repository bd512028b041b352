#include "mip/search/reformulated_solve.h"

#include <algorithm>
#include <utility>

#include "mip/core/repair.h"
#include "mip/search/saved_search.h"
#include "mip/tree/tracer.h"

namespace billhook::mip {

ReformulatedSolve::ReformulatedSolve(const SolveContext& given, Hints given_hints,
                                     std::vector<double> given_start)
    : hints(std::move(given_hints)),
      start(std::move(given_start)),
      given_(given),
      options_(given.options) {
  if (given.problem.logical.empty()) return;
  // A row of the user's may be enforced through two of the reformulation, whose misses add up.
  options_.feasibility_tolerance /= 2.0;
  Reformulation& reformulation = reformulation_.emplace(reformulate_with(start));
  if (given.tracer) given.tracer->on_reformulation(reformulation);
  start = std::move(reformulation.solution);
  follow_checkpoints();
  if (hints.known_optimum) hints.known_optimum = reformulate_with(*hints.known_optimum).solution;
  if (hints.basis) {
    hints.basis->columns.resize(reformulation.problem.column_count(), lp::BasisStatus::at_lower);
    hints.basis->rows.resize(reformulation.problem.row_count(), lp::BasisStatus::basic);
  }
}

// A saved search brings its own reformulation, as this one need not be the same.
void ReformulatedSolve::follow_checkpoints() {
  Checkpointing& checkpointing = hints.checkpointing;
  Problem& problem = reformulation_->problem;
  if (checkpointing.resume && checkpointing.resume->reformulated) {
    if (problem != *checkpointing.resume->reformulated) start.clear();
    problem = *checkpointing.resume->reformulated;
  }
  if (!checkpointing.save) return;
  checkpointing.save = [&problem, save = checkpointing.save](const auto& gather) {
    save([&] {
      SavedSearch saved = gather();
      saved.reformulated = problem;
      return saved;
    });
  };
}

Reformulation ReformulatedSolve::reformulate_with(std::span<const double> solution) const {
  return reformulate(given_.problem, solution, given_.options.feasibility_tolerance, given_.stop);
}

SolveContext ReformulatedSolve::context() const {
  return {.problem = reformulation_ ? reformulation_->problem : given_.problem,
          .options = options_,
          .stop = given_.stop,
          .tracer = given_.tracer,
          .hooks = given_.hooks,
          .pool = given_.pool};
}

Result ReformulatedSolve::restore(Result result) const {
  if (!reformulation_) return result;
  if (!result.ray.empty()) result.ray.resize(given_.problem.column_count());
  if (!result.has_solution()) return result;
  const auto passes = [&] {
    return is_feasible(given_.problem, result.values, given_.tolerances());
  };
  bool is_solution = passes();
  // The rows that stand for one of the user's have more terms, and so allow for more rounding.
  if (!is_solution &&
      repair(context(), Completion::exact, result.values, result.work) == lp::Status::optimal) {
    is_solution = passes();
    result.objective = reformulation_->problem.objective_at(result.values);
    result.bound = std::min(result.bound, result.objective);
  }
  result.values.resize(given_.problem.column_count());
  for (PooledSolution& pooled : result.pool) pooled.values.resize(given_.problem.column_count());
  std::erase_if(result.pool, [&](const PooledSolution& pooled) {
    return !is_feasible(given_.problem, pooled.values, given_.tolerances());
  });
  if (!is_solution) {
    result.status = Status::numerical_trouble;
    result.objective = infinity;
    result.values.clear();
  }
  return result;
}

}  // namespace billhook::mip
