// The solve: runs of the two simplex methods, until one's answer passes the check.

#include "lp/simplex/solver.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "lp/simplex/crossover.h"
#include "lp/simplex/dual_simplex.h"
#include "lp/simplex/primal_simplex.h"
#include "lp/state/data_error.h"

namespace billhook::lp {
namespace {

// Each clean-up may leave a little for the other method to clean up. The later ones do not perturb.
constexpr int most_runs = 24;
constexpr int perturbed_runs = 4;
constexpr int most_failures = 5;
// A run this much longer than the problem is wide is going round in circles of rounding errors.
constexpr std::int64_t pivots_per_variable = 200;
constexpr std::int64_t least_pivot_allowance = 50'000;
// Dantzig's rule may rightly take exponentially many pivots, and Bland's too.
constexpr std::int64_t named_rule_pivot_allowance = 50'000'000;
constexpr double tightening = 0.1;
// As a multiple of a row's error. It outweighs what a proof has to allow, and is still within what
// a solution may miss by.
constexpr double widening = 4.0;
constexpr int most_widenings = 3;
// Runs that go below the optimality tolerance, for a gain that it hides.
constexpr int most_polishings = 4;
// On a degenerate LP such a run can follow rounding noise without end. So it is cut off after this
// many pivots, and is the last unless it has gained.
constexpr std::int64_t polishing_pivots = 100;
// On an ill-conditioned basis, a residual that refinement cannot remove passes up to this multiple.
constexpr double stubborn_residual = 10.0;

void tighten(double& tolerance) {
  tolerance = std::max(tightening * tolerance, least_scaled_tolerance);
}

// False if it was cut off with nothing gained. The next run meets whatever else ended it.
bool polish(double tolerance, const RunContext& context) {
  SimplexState& state = context.state;
  const double objective = state.iterate.objective;
  const double usual =
      std::exchange(state.dual_tolerance, std::min(state.dual_tolerance, tolerance));
  RunContext brief = context;
  brief.limits.iterations =
      std::min(context.limits.iterations, state.pivots.iterations + polishing_pivots);
  if (PrimalSimplex(brief).run() != Status::limit_reached) return true;
  state.dual_tolerance = usual;
  state.restore_problem();
  state.refresh();
  return state.iterate.objective < objective - negligible_objective_error(state.problem, objective);
}

}  // namespace

Solver::Solver(const Problem& problem, const Settings& settings, const StopToken& stop)
    : Solver(ScaledProblem(problem, settings.scaling), settings, stop) {}

Solver::Solver(ScaledProblem problem, const Settings& settings, const StopToken& stop)
    : settings_(settings),
      stop_(&stop),
      random_(settings.seed),
      state_(std::move(problem), settings),
      dual_pricing_(settings.pricing),
      dual_ratio_test_(settings.ratio_test) {
  vectors_.resize(state_.problem);
}

void Solver::start_afresh() {
  const std::int64_t last_iteration = last_iteration_;
  *this = Solver(std::move(state_.problem), settings_, *stop_);
  last_iteration_ = last_iteration;
}

template <typename ChooseMethod>
Status Solver::solve_checked(const Limits& limits, const StopToken& stop,
                             ChooseMethod choose_method) {
  RunContext context = begin_solve(limits, stop);
  if (may_have_crossed_bounds_ && !uncross_bounds()) {
    proof_.clear(state_);
    return end_solve(Status::infeasible, limits);
  }
  may_have_crossed_bounds_ = false;
  return end_solve(run_until_checked(choose_method(context), context), limits);
}

Status Solver::solve(const Limits& limits) {
  return solve_checked(limits, *stop_,
                       [&](const RunContext& /*context*/) { return first_method(); });
}

Status Solver::solve_by(Method first, const Limits& limits, const StopToken& stop) {
  return solve_checked(limits, stop, [&](const RunContext& /*context*/) { return first; });
}

Status Solver::solve_from(NearOptimum point, const Limits& limits) {
  return solve_checked(limits, *stop_, [&](const RunContext& context) {
    Crossover(context, std::move(point)).run();
    return method_for_basis();
  });
}

Status Solver::probe(const Limits& limits) {
  if (!settings_.warm_start || may_have_crossed_bounds_) return solve({.cutoff = limits.cutoff});
  return end_solve(run(Method::dual, begin_solve(limits, *stop_)), limits);
}

RunContext Solver::begin_solve(const Limits& limits, const StopToken& stop) {
  assert(!state_.problem.is_altered() && widened_rows_.empty());
  if (!settings_.warm_start) state_.adopt_slack_basis();
  const ScaledProblem& problem = state_.problem;
  state_.primal_tolerance = settings_.feasibility_tolerance;
  state_.dual_tolerance = std::max(settings_.optimality_tolerance, dual_noise_floor(problem));
  const Limits totals{(limits.cutoff - problem.offset) * problem.cost_scale,
                      std::min(state_.pivots.iterations + limits.iterations, last_iteration_),
                      work() + limits.work, limits.on_progress, limits.watcher};
  return {state_, vectors_, proof_, random_, settings_, stop, totals};
}

Status Solver::end_solve(Status status, const Limits& limits) {
  const ScaledProblem& problem = state_.problem;
  const double objective = status == Status::cutoff ? proof_.bound() : state_.iterate.objective;
  objective_ = problem.offset + objective / problem.cost_scale;
  if (status != Status::optimal) objective_error_ = 0.0;
  proof_side_ = proof_.error();
  if (status == Status::cutoff)
    proof_side_ += (limits.cutoff - problem.offset) * problem.cost_scale;
  state_.restore_problem();
  has_widened_rows_ = !widened_rows_.empty();
  for (; !widened_rows_.empty(); widened_rows_.pop_back()) {
    const auto [logical, lower, upper] = widened_rows_.back();
    state_.set_bounds(logical, lower, upper);
    state_.iterate.is_dual_feasible = false;
  }
  costs_are_new_ = false;
  return status;
}

Method Solver::first_method() {
  if (settings_.method == Method::dual || settings_.method == Method::primal)
    return settings_.method;
  // New costs leave the basis primal feasible, as new bounds and rows leave it dual feasible.
  if (costs_are_new_) return Method::primal;
  if (settings_.pricing == Pricing::learned) return Method::dual;
  if (!settings_.has_named_pricing() || pivots().iterations > 0) return Method::dual;

  // Whoever names a pricing rule expects a textbook's choice: primal, if the start is feasible.
  return method_for_basis();
}

Method Solver::method_for_basis() {
  state_.refresh();
  dual_pricing_.reset(state_);
  return dual_pricing_.choose(state_, false) == no_index ? Method::primal : Method::dual;
}

Status Solver::run_until_checked(Method method, RunContext& context) {
  int failures = 0;
  int widenings = 0;
  int polishings = 0;
  for (int runs = 0; runs < most_runs && failures < most_failures; ++runs) {
    context.may_perturb = runs < perturbed_runs;
    proof_.forget_marginal();
    const Status status = run(method, context);
    if (status == Status::numerical_trouble && proof_.is_marginal() &&
        ++widenings <= most_widenings) {
      widen_rows();
      continue;
    }
    if (status == Status::numerical_trouble) {
      recover(++failures);
      method = method == Method::dual ? Method::primal : Method::dual;
      continue;
    }
    if (status != Status::optimal && status != Status::unbounded) return status;

    const OptimalityCheck::Errors errors = measure_errors();
    if (errors.residual > stubborn_residual) {
      recover(++failures);
    } else if (errors.primal > 1.0) {
      // Within the scaled tolerance, the method would see nothing to do.
      if (runs > 0) tighten(state_.primal_tolerance);
      method = Method::dual;
    } else if (status == Status::optimal && errors.dual > 1.0) {
      if (method == Method::primal) tighten(state_.dual_tolerance);
      method = Method::primal;
    } else if (status == Status::optimal && errors.revealing_tolerance > 0.0 &&
               ++polishings <= most_polishings) {
      if (!polish(errors.revealing_tolerance, context)) polishings = most_polishings;
      method = Method::primal;
    } else {
      state_.iterate.is_dual_feasible = status == Status::optimal;
      objective_error_ = errors.objective / state_.problem.cost_scale;
      return status;
    }
  }
  return Status::numerical_trouble;
}

Status Solver::run(Method method, const RunContext& context) {
  RunContext guarded = context;
  const std::int64_t allowance =
      (settings_.has_named_rules() ? named_rule_pivot_allowance : least_pivot_allowance) +
      pivots_per_variable * state_.problem.variable_count();
  guarded.limits.iterations =
      std::min(context.limits.iterations, state_.pivots.iterations + allowance);
  const Status status = method == Method::primal
                            ? PrimalSimplex(guarded).run()
                            : DualSimplex(guarded, dual_pricing_, dual_ratio_test_).run();
  if (status == Status::limit_reached && !context.reached_limit()) return Status::numerical_trouble;
  // Under a rule that forbids cycles, only rounding can cause one.
  if (status == Status::cycling && cycle() == nullptr) return Status::numerical_trouble;
  return status;
}

OptimalityCheck::Errors Solver::measure_errors() {
  state_.restore_problem();
  state_.iterate.duals_are_stale = true;
  state_.refresh();
  const OptimalityCheck::Errors errors = check_.measure(state_, settings_);
  if (errors.residual <= 1.0 && !errors.has_drifted) return errors;
  state_.invalidate();
  state_.refresh();
  state_.refine_values();
  return check_.measure(state_, settings_);
}

// Tries ever stronger remedies: safer pivots in the factors, finer reduced costs, a new start.
void Solver::recover(int failures) {
  state_.restore_problem();
  state_.factor.become_more_careful();
  state_.dual_tolerance =
      std::max(tightening * state_.dual_tolerance, dual_noise_floor(state_.problem));
  state_.invalidate();
  if (failures == most_failures - 2) state_.adopt_slack_basis();
}

// For the rest of this solve, each row gives way by what rounding may have taken from it.
void Solver::widen_rows() {
  const std::span<const double> current = state_.gather_values();
  const std::vector<double> values(current.begin(), current.end());
  state_.restore_problem();
  const ScaledProblem& problem = state_.problem;
  for (Index row = 0; row < problem.row_count(); ++row) {
    const Index logical = problem.logical(row);
    const auto [_, lower, upper] = widened_rows_.emplace_back(
        BoundChange{logical, problem.lower[logical], problem.upper[logical]});
    const double room = widening * row_error(problem, row, values);
    state_.set_bounds(logical, lower - room, upper + room);
  }
  state_.charge(2 * Work{problem.rows.nonzeros()});
  state_.invalidate();
}

// Bounds that cross within the tolerance become equal. False when some cross by more.
bool Solver::uncross_bounds() {
  const ScaledProblem& problem = state_.problem;
  for (Index variable = 0; variable < problem.variable_count(); ++variable) {
    const double lower = problem.lower[variable];
    const double upper = problem.upper[variable];
    if (lower == infinity || upper == -infinity ||
        (lower - upper) * problem.scale[variable] > settings_.feasibility_tolerance) {
      return false;
    }
    if (lower > upper) state_.set_bounds(variable, lower, lower);
  }
  return true;
}

}  // namespace billhook::lp
