#include "lp/simplex/dual_simplex.h"

#include <algorithm>
#include <cassert>

#include "lp/state/circle_guard.h"
#include "lp/state/true_step.h"

namespace billhook::lp {
namespace {

// Smaller dual infeasibilities are shifted away, which is cheaper than a phase 1.
constexpr double phase_one_threshold = 1e-4;
// The artificial bounds of a free variable; wide ones draw it into the basis early.
constexpr double free_variable_box = 1000.0;
constexpr double cost_perturbation = 5e-7;

double least_dual_pivot(const SimplexState& state) { return state.is_fresh() ? 1e-9 : 1e-7; }

}  // namespace

DualSimplex::DualSimplex(const RunContext& context, DualPricing& pricing, DualRatioTest& ratio_test)
    : context_(context),
      state_(context.state),
      vectors_(context.vectors),
      pricing_(pricing),
      ratio_test_(ratio_test),
      stalls_(context, Method::dual) {
  if (context.settings.has_named_rules()) {
    rules_ = std::make_unique<DualRules>(context, pricing, ratio_test, in_phase_one_);
  }
}

Status DualSimplex::run() {
  // Tightened bounds leave an optimal basis dual feasible, so most node LPs skip these scans.
  if (state_.iterate.duals_are_stale || !state_.iterate.is_dual_feasible) {
    state_.refresh_duals();
    if (needs_phase_one()) {
      const Status status = run_phase_one();
      if (status == Status::stopped || status == Status::limit_reached || status == Status::cycling)
        return status;
    }
  }
  const Status status = iterate();
  stalls_.finish();
  return status;
}

// Minimises the sum of dual infeasibilities, by solving the problem within artificial bounds that
// make every basis dual feasible (Fourer, 1994). What it cannot remove is shifted away, and is left
// for the primal method to turn into a ray.
Status DualSimplex::run_phase_one() {
  ScaledProblem& problem = state_.problem;
  problem.alter_bounds();
  for (Index variable = 0; variable < problem.variable_count(); ++variable) {
    const bool has_lower = is_finite(problem.lower[variable]);
    const bool has_upper = is_finite(problem.upper[variable]);
    const double reach = has_lower || has_upper ? 1.0 : free_variable_box;
    problem.lower[variable] = has_lower ? 0.0 : -reach;
    problem.upper[variable] = has_upper ? 0.0 : reach;
  }
  state_.reseat_nonbasic_variables();
  in_phase_one_ = true;
  const Status status = iterate();
  in_phase_one_ = false;
  problem.restore_bounds();
  state_.reseat_nonbasic_variables();
  stalls_.finish();
  stalls_ = StallMonitor(context_, Method::dual);
  return status;
}

Status DualSimplex::iterate() {
  CircleGuard circles(state_);
  rebuild();
  while (true) {
    if (state_.needs_refactoring()) {
      if (!rules_ && circles.has_come_round(state_)) return Status::numerical_trouble;
      state_.invalidate();
      rebuild();
      context_.report(in_phase_one_ ? -infinity : state_.iterate.objective);
    }
    if (rules_) rules_->follow(stalls_);
    if (proves_cutoff(state_.iterate.objective, 0.0)) return Status::cutoff;
    if (stalls_.is_cycling()) return Status::cycling;
    if (stalls_.take_perturbation()) perturb_costs();

    const Index position = rules_ ? rules_->choose_leaving(stalls_, least_dual_pivot(state_))
                                  : pricing_.choose(state_, stalls_.uses_bland());
    if (position == no_index) return has_rejected_ ? Status::numerical_trouble : Status::optimal;
    if (const auto limit = context_.reached_limit()) return *limit;

    if (!find_leaving_row(position)) continue;
    if (const auto verdict = pivot_on(position)) return *verdict;
  }
}

// False if the row shows that its weight was far too low. Where that keeps happening, as it does at
// a basis that came without weights, mending them one by one would cost more than estimating all.
bool DualSimplex::find_leaving_row(Index position) {
  const Work before = state_.work();
  state_.factor.solve_leaving(position, vectors_.inverse_row);
  const bool is_confirmed = pricing_.confirm(state_, position, vectors_.inverse_row);
  const Work work = state_.work() - before;
  wasted_work_ = is_confirmed ? std::max<Work>(wasted_work_ - work, 0) : wasted_work_ + work;
  if (!rules_ && wasted_work_ > DualPricing::estimation_work(state_)) {
    pricing_.estimate_weights(state_, context_.random);
    wasted_work_ = 0;
  }
  return is_confirmed;
}

std::optional<Status> DualSimplex::pivot_on(Index position) {
  const Index leaving = state_.iterate.basic_variable[position];
  const double value = state_.iterate.basic_value[position];
  const double bound = value < state_.problem.lower[leaving] ? state_.problem.lower[leaving]
                                                             : state_.problem.upper[leaving];
  assert(is_finite(bound));
  vectors_.row.compute(state_, vectors_.inverse_row);
  const double least_pivot = least_dual_pivot(state_);
  const DualRatioTest::Choice choice =
      rules_ ? rules_->choose_entering(stalls_, value - bound, least_pivot)
             : ratio_test_.choose(state_, vectors_.row, value - bound, least_pivot,
                                  stalls_.uses_bland());
  if (choice.is_unbounded && !in_phase_one_) {
    const double sign = std::copysign(1.0, value - bound);
    if (context_.proof.proves_infeasibility(state_, vectors_.inverse_row, sign)) {
      return Status::infeasible;
    }
    if (context_.proof.is_marginal() && state_.is_fresh()) return Status::numerical_trouble;
  }

  const Index entering = choice.entering.variable;
  if (entering != no_index) {
    if (!rules_ && would_pass_cutoff(choice, value - bound)) return Status::cutoff;
    state_.factor.solve_entering(state_.problem.columns[entering], vectors_.column,
                                 pricing_.is_steepest_edge() ? &vectors_.inverse_row : nullptr);
    const double mismatch = state_.is_fresh() ? fresh_pivot_mismatch : updated_pivot_mismatch;
    if (vectors_.agree_on_pivot(state_, position, entering, mismatch)) {
      take_step(position, bound, choice);
      return std::nullopt;
    }
  }
  reject(position);
  return std::nullopt;
}

void DualSimplex::take_step(Index position, double bound, const DualRatioTest::Choice& choice) {
  Iterate& iterate = state_.iterate;
  const ScatteredVector& column = vectors_.column;
  const Index entering = choice.entering.variable;
  const Index leaving = iterate.basic_variable[position];
  const double pivot = column[position];
  const bool leaves_at_lower = iterate.basic_value[position] < bound;
  const bool enters_from_upper = iterate.status[entering] == BasisStatus::at_upper;

  // A reduced cost of the wrong sign would make the step go backwards.
  const double noise = degenerate_share_of_tolerance * state_.dual_tolerance;
  if (choice.entering.room < -noise) shift_cost(entering, -iterate.reduced_cost[entering]);
  const bool zero_step = choice.entering.room <= noise;
  const bool degenerate = zero_step || (state_.problem.has_altered_costs() &&
                                        has_zero_dual_step(state_, vectors_, entering));
  if (choice.entering.room < 0.0) iterate.reduced_cost[entering] = 0.0;

  for (const DualRatioTest::Breakpoint& passed : choice.flips) {
    state_.flip(passed.variable);
    stalls_.record_flip(passed.variable);
  }
  if (!choice.flips.empty()) pricing_.suspect(state_.apply_moves());

  const double primal_step = (iterate.basic_value[position] - bound) / pivot;
  column.add_to(iterate.basic_value, -primal_step);
  iterate.objective += iterate.reduced_cost[entering] * primal_step;

  const double dual_step = iterate.reduced_cost[entering] / pivot;
  vectors_.row.update_reduced_costs(state_, dual_step);
  iterate.reduced_cost[leaving] = -dual_step;

  pricing_.update(state_, position, entering, vectors_.inverse_row, column);
  state_.exchange(position, leaves_at_lower ? BasisStatus::at_lower : BasisStatus::at_upper,
                  entering, state_.nonbasic_value(entering) + primal_step, pivot);
  stalls_.record(
      {entering, leaving, enters_from_upper, primal_step, zero_step, in_phase_one_, degenerate});
  state_.charge(200);
}

// Fresh factors get the first chance to do better; after that, other rows do.
void DualSimplex::reject(Index position) {
  if (state_.is_fresh()) {
    pricing_.set_aside(position);
    has_rejected_ = true;
  } else {
    state_.invalidate();
  }
}

bool DualSimplex::needs_phase_one() const {
  if (state_.greatest_dual_infeasibility() <= phase_one_threshold) return false;
  bool needed = false;
  state_.iterate.movable.for_each([&](Index variable) {
    if (state_.dual_infeasibility(variable) > phase_one_threshold && !state_.is_boxed(variable)) {
      needed = true;
    }
  });
  return needed;
}

void DualSimplex::rebuild() {
  if (state_.iterate.duals_are_stale || !state_.iterate.is_dual_feasible) {
    state_.refresh_duals();
    make_dual_feasible();
  }
  state_.refresh();
  stalls_.record_rebuild();
  pricing_.reset(state_);
  has_rejected_ = false;
}

void DualSimplex::make_dual_feasible() {
  state_.iterate.is_dual_feasible = true;
  if (state_.greatest_dual_infeasibility() <= state_.dual_tolerance) return;
  state_.iterate.movable.for_each([&](Index variable) {
    if (state_.dual_infeasibility(variable) <= state_.dual_tolerance) return;
    if (state_.is_boxed(variable)) {
      state_.flip(variable);
      return;
    }
    const double reduced_cost = state_.iterate.reduced_cost[variable];
    const bool is_free = state_.iterate.status[variable] == BasisStatus::at_zero;
    const double margin = is_free ? 0.0 : state_.dual_tolerance * context_.random.uniform(1.0, 2.0);
    shift_cost(variable, -reduced_cost - std::copysign(margin, reduced_cost));
  });
  state_.charge(2 * Work{state_.problem.variable_count()});
}

void DualSimplex::shift_cost(Index variable, double amount) {
  assert(state_.iterate.status[variable] != BasisStatus::basic);
  state_.problem.alter_costs();
  state_.problem.cost[variable] += amount;
  state_.iterate.reduced_cost[variable] += amount;
  state_.iterate.objective += amount * state_.nonbasic_value(variable);
}

double DualSimplex::perturbation_size(Index variable) const {
  const ScaledProblem& problem = state_.problem;
  return context_.settings.perturbation_scale * cost_perturbation *
         (problem.typical_cost + std::abs(problem.cost[variable])) *
         context_.random.uniform(1.0, 2.0);
}

// Moves small reduced costs further to their feasible side, each by a different amount, so that
// ties in the ratio test become unlikely. Costs of nonbasic variables affect nothing else.
void DualSimplex::perturb_costs() {
  state_.iterate.movable.for_each([&](Index variable) {
    const BasisStatus status = state_.iterate.status[variable];
    if (status == BasisStatus::at_zero) return;
    const double size = perturbation_size(variable);
    shift_cost(variable, status == BasisStatus::at_lower ? size : -size);
  });
  state_.charge(5 * Work{state_.problem.variable_count()});
}

// The duals after the step prove the cutoff without the step being taken, which spares the dearer
// half of a pivot and the undoing of it.
bool DualSimplex::would_pass_cutoff(const DualRatioTest::Choice& choice, double excess) {
  const double step = choice.entering.room / choice.entering.rate;
  double gain = step * std::abs(excess);
  for (const DualRatioTest::Breakpoint& passed : choice.flips) {
    gain -= passed.range * (step * passed.rate - passed.room);
  }
  return proves_cutoff(state_.iterate.objective + gain, std::copysign(step, excess));
}

// The tracked objective may owe its height to perturbation, so it only prompts the real check.
bool DualSimplex::proves_cutoff(double objective, double dual_step) {
  if (objective <= context_.limits.cutoff || in_phase_one_ ||
      state_.pivots.iterations < next_cutoff_check_) {
    return false;
  }
  if (context_.proof.objective_bound(state_, vectors_.inverse_row, dual_step) >
      context_.limits.cutoff)
    return true;
  cutoff_check_interval_ *= 2;
  next_cutoff_check_ = state_.pivots.iterations + cutoff_check_interval_;
  return false;
}

}  // namespace billhook::lp
