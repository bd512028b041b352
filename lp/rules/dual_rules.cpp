#include "lp/rules/dual_rules.h"

namespace billhook::lp {

DualRules::DualRules(const RunContext& context, DualPricing& pricing, DualRatioTest& ratio_test,
                     const bool& in_phase_one)
    : context_(context),
      state_(context.state),
      pricing_(pricing),
      ratio_test_(ratio_test),
      classic_pricing_(context.settings.pricing, context.random) {
  inverse_row_.reset(state_.problem.row_count());
  if (context.settings.pricing == Pricing::learned) {
    learned_.emplace(state_, context.settings.pricing_weights);
  }
  if (context.settings.custom_rule != nullptr) custom_.emplace(context, Method::dual, in_phase_one);
}

void DualRules::list_candidates() {
  candidates_.clear();
  for (Index position = 0; position < state_.problem.row_count(); ++position) {
    const double violation = std::abs(pricing_.excess(state_, position));
    if (violation <= state_.primal_tolerance) continue;
    candidates_.push_back({position, state_.iterate.basic_variable[position], violation});
  }
  state_.charge(3 * Work{state_.problem.row_count()});
}

Index DualRules::choose_leaving(const StallMonitor& stalls, double least_pivot) {
  if (custom_ && !stalls.uses_bland()) {
    list_candidates();
    if (const Index position = custom_->price(candidates_); position != no_index) return position;
  }
  if (learned_ && !stalls.uses_bland()) {
    list_candidates();
    return learned_->choose(candidates_);
  }
  if (stalls.uses_bland() || !ClassicPricing::covers(context_.settings.pricing)) {
    return pricing_.choose(state_, stalls.uses_bland());
  }
  list_candidates();
  return classic_pricing_.choose(candidates_, state_.problem.row_count(), [&](Index position) {
    if (context_.stop.requested()) return 0.0;
    state_.factor.solve_leaving(position, inverse_row_);
    context_.vectors.row.compute(state_, inverse_row_);
    return find_least_ratios(pricing_.excess(state_, position), least_pivot);
  });
}

DualRatioTest::Choice DualRules::choose_entering(const StallMonitor& stalls, double excess,
                                                 double least_pivot) {
  const bool is_textbook = context_.settings.ratio_test == RatioTest::textbook;
  const bool is_lexicographic = context_.settings.anti_cycling == AntiCycling::lexicographic;
  const bool asks_custom = custom_ && !stalls.uses_bland();
  if (is_textbook || is_lexicographic || asks_custom) {
    const double step = find_least_ratios(excess, least_pivot);
    if (step == infinity) return {{}, {}, true};
    const bool is_custom = asks_custom && custom_->break_tie(ties_);
    const bool is_ordered = is_lexicographic && step == 0.0;
    if (is_ordered) break_ties_lexicographically(stalls.series() == 0);
    if (is_textbook || is_ordered || is_custom) {
      const RatioTies::Contender& chosen = ties_.lowest_variable();
      return {{chosen.variable, chosen.rate, chosen.room}};
    }
  }
  perturbed_.clear();
  return ratio_test_.choose(state_, context_.vectors.row, excess, least_pivot, stalls.uses_bland());
}

double DualRules::find_least_ratios(double excess, double least_pivot) {
  const PivotRow& row = context_.vectors.row;
  const Iterate& iterate = state_.iterate;
  const double side = std::copysign(1.0, excess);
  ties_.clear();
  for (Index place = 0; place < row.size(); ++place) {
    const auto [variable, value] = row[place];
    const bool is_free = iterate.status[variable] == BasisStatus::at_zero;
    const double sign = is_free ? std::copysign(1.0, side * value) : iterate.direction[variable];
    const double rate = side * value * sign;
    if (rate <= least_pivot) continue;
    ties_.add({variable, variable, iterate.reduced_cost[variable] * sign, rate, sign});
  }
  state_.charge(4 * Work{row.size()});
  return ties_.keep_least_ratio(state_.dual_tolerance);
}

// The costs of the variables that were nonbasic when the series began move to their feasible side
// by ε, ε², …. Then no reduced cost is zero, every pivot raises the objective by some power of ε,
// and no basis can repeat (Dantzig, Orden and Wolfe, 1955). Ratios are compared power by power.
void DualRules::break_ties_lexicographically(bool begins_series) {
  const Iterate& iterate = state_.iterate;
  // A free variable has no feasible side. It goes first, as it will never leave the basis again.
  for (const RatioTies::Contender& one : ties_.contenders()) {
    if (iterate.status[one.variable] != BasisStatus::at_zero) continue;
    ties_.decide_for(one);
    perturbed_.clear();
    return;
  }
  if (begins_series || perturbed_.empty()) {
    perturbed_.clear();
    iterate.movable.for_each([&](Index variable) {
      perturbed_.push_back({variable, iterate.direction[variable]});
    });
  }
  if (ties_.is_decided()) return;

  position_of_.assign(state_.problem.variable_count(), no_index);
  for (Index position = 0; position < state_.problem.row_count(); ++position) {
    position_of_[iterate.basic_variable[position]] = position;
  }
  for (const Entry& power : perturbed_) {
    const Index position = position_of_[power.index];
    if (position != no_index) {
      inverse_row_.clear();
      inverse_row_.insert(position, 1.0);
      state_.factor.solve_transposed(inverse_row_);
    }
    ties_.keep_least([&](const RatioTies::Contender& one) {
      const double change = position == no_index
                                ? (one.variable == power.index ? 1.0 : 0.0)
                                : -dot(state_.problem.columns[one.variable], inverse_row_.dense());
      return one.sign * power.value * change;
    });
    state_.charge(4 * Work{size_of(ties_.contenders())});
    if (ties_.is_decided()) return;
  }
}

}  // namespace billhook::lp
