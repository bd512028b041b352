#include "mip/lp_driver/linear_program.h"

#include <algorithm>
#include <array>
#include <cassert>

#include "lp/model/certificate.h"
#include "lp/simplex/refinement.h"
#include "lp/simplex/solver.h"
#include "mip/lp_driver/cold_solve.h"
#include "mip/lp_driver/structured_lp.h"
#include "mip/model/stop_status.h"
#include "mip/presolve/presolve.h"

namespace billhook::mip {
namespace {

// The simplex aims at the optimality tolerance, and the independent check allows this multiple.
constexpr double certificate_slack = 10.0;
// A second attempt aims this much lower, since unscaling magnified the errors of the first.
constexpr double retry_tolerance_share = 0.01;

class LinearProgram {
 public:
  LinearProgram(const SolveContext& context, Observer& observer)
      : context_(context), problem_(context.problem), observer_(observer) {}

  Result solve(std::optional<lp::Basis> start) {
    if (!start && solve_structured(start)) return result_;
    if (!start && context_.options.presolve && solve_presolved(start)) return result_;

    // The later attempts differ in what most often lies behind a failure.
    const lp::Settings first = lp_settings_for(context_.options);
    std::array attempts = {first, first, first};
    attempts[1].feasibility_tolerance *= retry_tolerance_share;
    attempts[1].optimality_tolerance *= retry_tolerance_share;
    attempts[2].scaling = lp::Scaling::none;
    attempts[2].method = first.method == lp::Method::primal ? lp::Method::dual : lp::Method::primal;
    for (const lp::Settings& settings : attempts) {
      if (solve_directly(settings, start)) break;
    }
    return result_;
  }

  Result solve_again(lp::Solver& warm) {
    assert(warm.column_count() == problem_.column_count() &&
           warm.row_count() == problem_.row_count());
    std::optional<lp::Basis> start;
    if (reach_verdict(warm, run(warm), start)) return result_;
    solve(start);
    if (result_.basis) warm.set_basis(*result_.basis);
    return result_;
  }

 private:
  // False when the simplex has to do the rest, from `start` if that was set.
  bool solve_structured(std::optional<lp::Basis>& start) {
    const std::int64_t earlier = result_.pivots.iterations;
    const lp::ProgressCallback report = [&](std::int64_t iterations, double bound) {
      observer_.on_progress({.iterations = earlier + iterations, .bound = bound});
    };
    std::optional<lp::Answer> answer = solve_by_structure(
        {problem_, context_.options, context_.stop, observer_, result_.statistics}, LpStage::given,
        {.iterations = context_.options.iteration_limit - earlier,
         .work = work_left(),
         .on_progress = &report});
    if (!answer) return false;
    result_.pivots += answer->pivots;
    result_.work += answer->work;
    start = result_.basis = answer->solution.basis;
    // Only the general simplex follows such an edge to its end.
    if (answer->status == lp::Status::optimal &&
        lp::may_gain_without_end(problem_, answer->solution.duals))
      return false;
    return judge(std::move(*answer));
  }

  // False when the given problem has to be solved after all, from `start` if that was set.
  bool solve_presolved(std::optional<lp::Basis>& start) {
    const Options& options = context_.options;
    const Presolved presolved = presolve(problem_,
                                         {.feasibility_tolerance = options.feasibility_tolerance,
                                          .restore_duals = true,
                                          .tuning = options.tuning},
                                         context_.stop);
    result_.statistics.merge(presolved.statistics);
    result_.work += presolved.work;
    if (presolved.infeasible) return prove_infeasible();
    observer_.on_presolved(presolved.problem);

    lp::Solver solver(presolved.problem, lp_settings_for(options), context_.stop);
    const lp::Status status = run(solver, &presolved.problem);
    if (result_.cycle) {
      result_.cycle->undo_presolve(presolved.postsolve.kept_columns(),
                                   presolved.postsolve.kept_rows());
    }
    if (status == lp::Status::infeasible) return prove_infeasible();
    if (status != lp::Status::optimal) return is_cut_short(status);
    lp::Solution solution = presolved.postsolve.restore(solver.solution());
    start = solution.basis;
    return accept(std::move(solution));
  }

  // The proof must be of the given problem. Without costs every basis is dual feasible, and the
  // dual method goes straight for it.
  bool prove_infeasible() {
    lp::Problem costless = problem_;
    std::ranges::fill(costless.cost, 0.0);
    lp::Solver solver(costless, lp_settings_for(context_.options), context_.stop);
    const lp::Status status = run(solver);
    std::optional<lp::Basis> unused;
    return status != lp::Status::optimal && reach_verdict(solver, status, unused);
  }

  bool solve_directly(const lp::Settings& settings, std::optional<lp::Basis>& start) {
    lp::Solver solver(problem_, settings, context_.stop);
    if (start) solver.set_basis(*start);
    // After a failure, the simplex is left to itself.
    const bool is_cold = !start && !has_run_;
    return reach_verdict(solver, run(solver, is_cold ? &problem_ : nullptr), start);
  }

  // False if the verdict failed its check. `start` then says where to try again.
  bool reach_verdict(lp::Solver& solver, lp::Status status, std::optional<lp::Basis>& start) {
    result_.basis = solver.basis();
    start = status == lp::Status::optimal ? result_.basis : std::nullopt;
    if (status == lp::Status::optimal) {
      return accept(solver.solution()) || accept(lp::refined_solution(solver));
    }
    lp::Answer answer{status};
    if (status == lp::Status::unbounded) answer.solution = solver.solution();
    if (status == lp::Status::infeasible) answer.proof = solver.farkas_multipliers();
    if (status == lp::Status::unbounded) answer.proof = solver.ray();
    return judge(std::move(answer));
  }

  // False if the answer fails its check.
  bool judge(lp::Answer answer) {
    if (answer.status == lp::Status::optimal) return accept(std::move(answer.solution));
    if (answer.status == lp::Status::infeasible &&
        (lp::has_crossed_bounds(problem_) || lp::is_farkas_proof(problem_, answer.proof))) {
      result_.status = Status::infeasible;
      result_.bound = infinity;
      return true;
    }
    if (answer.status == lp::Status::unbounded &&
        satisfies_rows_and_bounds(answer.solution.values) &&
        lp::is_improving_ray(problem_, answer.proof)) {
      result_.status = Status::unbounded;
      return true;
    }
    return is_cut_short(answer.status);
  }

  // `cold` is the solver's problem, if it has no basis worth keeping.
  lp::Status run(lp::Solver& solver, const lp::Problem* cold = nullptr) {
    has_run_ = true;
    const Stopwatch stopwatch;
    // A warm solver has counts from before.
    result_.pivots -= solver.pivots();
    const Work first_work = solver.work();
    const std::int64_t earlier = result_.pivots.iterations;
    const lp::ProgressCallback report = [&](std::int64_t iterations, double bound) {
      observer_.on_progress({.iterations = earlier + iterations, .bound = bound});
    };
    const lp::Watcher watcher{
        .on_stall = [&](const lp::StallEvent& event) { observer_.on_stall(event); }};
    const lp::Limits limits{
        .iterations = context_.options.iteration_limit - earlier - solver.pivots().iterations,
        .work = work_left(),
        .on_progress = &report,
        .watcher = &watcher};
    const lp::Status status =
        cold == nullptr
            ? solver.solve(limits)
            : solve_cold({*cold, context_.options, context_.stop, observer_, result_.statistics},
                         solver, limits);
    if (solver.cycle() != nullptr) result_.cycle.emplace(*solver.cycle(), solver.column_count());
    result_.pivots += solver.pivots();
    result_.work += solver.work() - first_work;
    result_.statistics.add({"search", "LP", 1, stopwatch.seconds(), solver.work() - first_work});
    return status;
  }

  bool is_cut_short(lp::Status status) {
    if (status == lp::Status::cycling) {
      result_.status = Status::cycling;
      return true;
    }
    if (status != lp::Status::stopped && status != lp::Status::limit_reached) return false;
    result_.status = stop_status(context_.stop)
                         .value_or(work_left() <= 0 ? Status::work_limit : Status::iteration_limit);
    return true;
  }

  [[nodiscard]] Work work_left() const { return context_.options.work_limit - result_.work; }

  [[nodiscard]] bool satisfies_rows_and_bounds(std::span<const double> values) const {
    return is_feasible(problem_, values, {context_.options.feasibility_tolerance, infinity});
  }

  bool accept(lp::Solution solution) {
    assert(size_of(solution.values) == problem_.column_count() &&
           size_of(solution.duals) == problem_.row_count());
    const Options& options = context_.options;
    const lp::OptimalityErrors errors = lp::measure_optimality(problem_, solution);
    const double allowed = certificate_slack * options.optimality_tolerance;
    if (!(errors.dual <= allowed && errors.gap <= allowed &&
          satisfies_rows_and_bounds(solution.values))) {
      return false;
    }
    result_.status = Status::optimal;
    result_.objective = problem_.objective_at(solution.values);
    result_.bound = result_.objective;
    result_.values = std::move(solution.values);
    result_.duals = std::move(solution.duals);
    result_.reduced_costs = std::move(solution.reduced_costs);
    result_.basis = std::move(solution.basis);
    return true;
  }

  const SolveContext& context_;
  const Problem& problem_;
  Observer& observer_;
  Result result_;
  bool has_run_ = false;
};

}  // namespace

Result solve_linear_program(const SolveContext& context, Observer& observer,
                            const std::optional<lp::Basis>& start) {
  assert(context.problem.is_well_formed_mip());
  return LinearProgram(context, observer).solve(start);
}

Result solve_again(const SolveContext& context, lp::Solver& warm) {
  Observer silent;
  return LinearProgram(context, silent).solve_again(warm);
}

std::vector<double> find_ray(const lp::Problem& problem, const Options& options,
                             const StopToken& stop) {
  lp::Solver solver(problem, lp_settings_for(options), stop);
  return solver.solve() == lp::Status::unbounded ? solver.ray() : std::vector<double>();
}

}  // namespace billhook::mip
