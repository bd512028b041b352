#include "lp/simplex/primal_simplex.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "lp/state/circle_guard.h"
#include "lp/state/true_gain.h"
#include "lp/state/true_step.h"

namespace billhook::lp {
namespace {

constexpr double bound_perturbation = 5e-7;
// Updated factors are renewed before a pivot this small is trusted.
constexpr double suspicious_pivot = 1e-7;
// M, as a multiple of the largest cost.
constexpr double big_m_factor = 1e3;

}  // namespace

PrimalSimplex::PrimalSimplex(const RunContext& context)
    : context_(context),
      state_(context.state),
      vectors_(context.vectors),
      pricing_(context.state),
      stalls_(context, Method::primal) {
  if (context.settings.has_named_rules()) {
    rules_ = std::make_unique<PrimalRules>(context, pricing_, in_phase_one_);
  }
  if (context.settings.primal_start == PrimalStart::big_m && state_.problem.largest_cost > 0.0) {
    cost_weight_ = 1.0 / (big_m_factor * state_.problem.largest_cost);
  }
}

Status PrimalSimplex::run() {
  const Status status = iterate();
  stalls_.finish();
  return status;
}

Status PrimalSimplex::iterate() {
  CircleGuard circles(state_);
  rebuild();
  while (true) {
    if (state_.needs_refactoring()) {
      if (!rules_ && circles.has_come_round(state_)) return Status::numerical_trouble;
      state_.invalidate();
      rebuild();
      context_.report(-infinity);
    }
    if (rules_) rules_->follow(stalls_);
    if (stalls_.is_cycling()) return Status::cycling;
    if (stalls_.take_perturbation()) perturb_bounds();
    if (in_phase_one_ && infeasible_count_ == 0) rebuild();

    const Index entering =
        rules_ ? rules_->choose_entering(stalls_) : pricing_.choose(state_, stalls_.uses_bland());
    if (entering == no_index) {
      if (const auto verdict = conclude()) return *verdict;
      continue;
    }
    if (const auto limit = context_.reached_limit()) return *limit;
    if (const auto verdict = pivot_on(entering)) return *verdict;
  }
}

std::optional<Status> PrimalSimplex::conclude() {
  if (give_up_big_m()) return std::nullopt;
  if (in_phase_one_) {
    state_.compute_row_duals(state_.problem.cost, vectors_.inverse_row);
    if (context_.proof.proves_infeasibility(state_, vectors_.inverse_row, 1.0)) {
      return Status::infeasible;
    }
  } else if (!pricing_.has_set_aside()) {
    return Status::optimal;
  }
  if (state_.is_fresh()) return Status::numerical_trouble;
  state_.invalidate();
  return std::nullopt;
}

// False unless the big-M objective was in use.
bool PrimalSimplex::give_up_big_m() {
  if (!in_phase_one_ || std::exchange(cost_weight_, 0.0) == 0.0) return false;
  stalls_.finish();
  stalls_ = StallMonitor(context_, Method::primal);
  rebuild();
  return true;
}

std::optional<Status> PrimalSimplex::pivot_on(Index entering) {
  assert(state_.iterate.movable.contains(entering));
  const double direction = state_.iterate.reduced_cost[entering] < 0.0 ? 1.0 : -1.0;
  vectors_.compute_column(state_, entering);
  if (stalls_.uses_bland() && !confirm_gain(state_, vectors_, entering)) return std::nullopt;
  const ScatteredVector& column = vectors_.column;
  Blocker blocker =
      rules_ ? rules_->choose_leaving(stalls_, entering, direction, in_phase_one_)
             : find_blocker(state_, column, direction, least_primal_pivot, stalls_.uses_bland());
  state_.charge(100 + 15 * Work{column.count()});

  const double range = state_.problem.upper[entering] - state_.problem.lower[entering];
  if (range == infinity && blocker.position == no_index) {
    if (give_up_big_m()) return std::nullopt;
    if (!in_phase_one_ &&
        context_.proof.proves_unboundedness(state_, entering, direction, column)) {
      return Status::unbounded;
    }
    // The edge is no ray, so one of the entries that seemed too small ends it, far away.
    if (state_.is_fresh()) blocker = find_blocker(state_, column, direction, 0.0, false);
  }
  if (range < infinity && range <= blocker.step) {
    move_along_edge(entering, direction * range);
    state_.set_status(entering, direction > 0.0 ? BasisStatus::at_upper : BasisStatus::at_lower);
    stalls_.record({entering, no_index, direction < 0.0, direction * range, false, in_phase_one_});
  } else if (blocker.position == no_index) {
    reject(entering);
    return std::nullopt;
  } else {
    state_.factor.solve_leaving(blocker.position, vectors_.inverse_row);
    const bool fresh = state_.is_fresh();
    if (!vectors_.agree_on_pivot(state_, blocker.position, entering,
                                 fresh ? fresh_pivot_mismatch : updated_pivot_mismatch) ||
        (!fresh && std::abs(column[blocker.position]) < suspicious_pivot)) {
      reject(entering);
      return std::nullopt;
    }
    take_step(entering, direction, blocker);
  }
  if (in_phase_one_ && !state_.needs_refactoring()) update_infeasibility_costs();
  return std::nullopt;
}

void PrimalSimplex::take_step(Index entering, double direction, const Blocker& blocker) {
  Iterate& iterate = state_.iterate;
  const Index position = blocker.position;
  const Index leaving = iterate.basic_variable[position];
  const double pivot = vectors_.column[position];
  const double noise = degenerate_share_of_tolerance * state_.primal_tolerance;
  const double leaving_move = blocker.step * std::abs(pivot);
  if (leaving_move < -noise) shift_bound(position, blocker.at_lower);
  const double distance = direction * std::max(blocker.step, 0.0);
  const double leaving_value = iterate.basic_value[position];
  move_along_edge(entering, distance);

  vectors_.row.compute(state_, vectors_.inverse_row);
  const bool zero_step = leaving_move <= noise;
  const bool degenerate = zero_step || (state_.problem.has_altered_bounds() &&
                                        has_zero_primal_step(state_, vectors_, leaving,
                                                             leaving_value, blocker.at_lower));
  const double dual_step = iterate.reduced_cost[entering] / pivot;
  vectors_.row.update_reduced_costs(state_, dual_step);
  iterate.reduced_cost[leaving] = -dual_step;
  if (in_phase_one_ && state_.problem.cost[leaving] != weighted_cost(leaving)) {
    const double cost = weighted_cost(leaving);
    iterate.reduced_cost[leaving] -= std::exchange(state_.problem.cost[leaving], cost) - cost;
    --infeasible_count_;
  }

  pricing_.update(state_, position, entering, vectors_.row, vectors_.column);
  if (rules_) rules_->update_weights(position, entering);
  iterate.edge_weight[position] = 1.0;
  const bool enters_from_upper = iterate.status[entering] == BasisStatus::at_upper;
  state_.exchange(position, blocker.at_lower ? BasisStatus::at_lower : BasisStatus::at_upper,
                  entering, state_.nonbasic_value(entering) + distance, pivot);
  stalls_.record(
      {entering, leaving, enters_from_upper, distance, zero_step, in_phase_one_, degenerate});
}

void PrimalSimplex::move_along_edge(Index entering, double distance) {
  vectors_.column.add_to(state_.iterate.basic_value, -distance);
  state_.iterate.objective += distance * state_.iterate.reduced_cost[entering];
}

// Fresh factors get the first chance to do better; after that, other columns do.
void PrimalSimplex::reject(Index entering) {
  if (state_.is_fresh()) {
    pricing_.set_aside(entering);
  } else {
    state_.invalidate();
  }
}

// Decides the phase, and computes its reduced costs.
void PrimalSimplex::rebuild() {
  ScaledProblem& problem = state_.problem;
  if (problem.restore_costs()) state_.iterate.duals_are_stale = true;
  state_.refresh();
  stalls_.record_rebuild();
  state_.iterate.is_dual_feasible = false;
  pricing_.readmit_all();
  infeasible_count_ = 0;
  for (Index position = 0; position < problem.row_count(); ++position) {
    infeasible_count_ += infeasibility_cost(position) != 0.0 ? 1 : 0;
  }
  in_phase_one_ = infeasible_count_ > 0;
  if (!in_phase_one_) return;

  problem.alter_costs();
  for (Index variable = 0; variable < problem.variable_count(); ++variable) {
    problem.cost[variable] = weighted_cost(variable);
  }
  for (Index position = 0; position < problem.row_count(); ++position) {
    problem.cost[state_.iterate.basic_variable[position]] += infeasibility_cost(position);
  }
  state_.iterate.duals_are_stale = true;
  state_.refresh();
}

double PrimalSimplex::infeasibility_cost(Index position) const {
  const Index variable = state_.iterate.basic_variable[position];
  const double value = state_.iterate.basic_value[position];
  if (value < state_.problem.lower[variable] - state_.primal_tolerance) return -1.0;
  return value > state_.problem.upper[variable] + state_.primal_tolerance ? 1.0 : 0.0;
}

// After a step, for the basic variables that it moved into or out of their bounds.
void PrimalSimplex::update_infeasibility_costs() {
  ScatteredVector& changes = vectors_.inverse_row;
  changes.clear();
  for (const Index position : vectors_.column.nonzeros()) {
    const Index variable = state_.iterate.basic_variable[position];
    double& cost = state_.problem.cost[variable];
    const double feasible_cost = weighted_cost(variable);
    const double new_cost = feasible_cost + infeasibility_cost(position);
    if (new_cost == cost) continue;
    changes.insert(position, new_cost - cost);
    infeasible_count_ += (new_cost != feasible_cost ? 1 : 0) - (cost != feasible_cost ? 1 : 0);
    cost = new_cost;
  }
  assert(infeasible_count_ >= 0 && infeasible_count_ <= state_.problem.row_count());
  if (changes.count() == 0) return;
  state_.factor.solve_transposed(changes);
  vectors_.row.compute(state_, changes);
  vectors_.row.update_reduced_costs(state_, 1.0);
}

// A variable just beyond its bound would make the step go backwards, so the bound comes to it.
void PrimalSimplex::shift_bound(Index position, bool at_lower) {
  ScaledProblem& problem = state_.problem;
  const Index variable = state_.iterate.basic_variable[position];
  const bool is_fixed = problem.lower[variable] == problem.upper[variable];
  problem.alter_bounds();
  if (at_lower || is_fixed) problem.lower[variable] = state_.iterate.basic_value[position];
  if (!at_lower || is_fixed) problem.upper[variable] = state_.iterate.basic_value[position];
}

// Widens the bounds of the basic variables, each by a different amount, so that none sits on one.
void PrimalSimplex::perturb_bounds() {
  ScaledProblem& problem = state_.problem;
  problem.alter_bounds();
  for (const Index variable : state_.iterate.basic_variable) {
    const double size = context_.settings.perturbation_scale * bound_perturbation *
                        context_.random.uniform(1.0, 2.0);
    double& lower = problem.lower[variable];
    double& upper = problem.upper[variable];
    if (lower == upper) continue;
    lower -= size * (1.0 + std::abs(lower));
    upper += size * (1.0 + std::abs(upper));
  }
  if (in_phase_one_) rebuild();
}

}  // namespace billhook::lp
