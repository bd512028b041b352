#include "lp/rules/primal_rules.h"

#include <algorithm>

namespace billhook::lp {
namespace {

// A longer step is not worth a pivot below this share of the one that the short step offers.
constexpr double long_step_pivot_share = 0.1;

}  // namespace

PrimalRules::PrimalRules(const RunContext& context, PrimalPricing& pricing,
                         const bool& in_phase_one)
    : context_(context),
      state_(context.state),
      pricing_(pricing),
      classic_pricing_(context.settings.pricing, context.random) {
  scratch_.reset(state_.problem.row_count());
  if (context.settings.pricing == Pricing::steepest_edge) {
    edge_weights_.assign(state_.problem.variable_count(), 0.0);
  }
  if (context.settings.custom_rule != nullptr) {
    custom_.emplace(context, Method::primal, in_phase_one);
  }
}

void PrimalRules::list_candidates() {
  candidates_.clear();
  state_.iterate.movable.for_each([&](Index variable) {
    const double gain = state_.dual_infeasibility(variable);
    if (gain <= state_.dual_tolerance || pricing_.is_set_aside(variable)) return;
    candidates_.push_back({variable, variable, gain});
  });
  state_.charge(3 * Work{state_.problem.column_count()});
}

Index PrimalRules::choose_entering(const StallMonitor& stalls) {
  if (custom_ && !stalls.uses_bland()) {
    list_candidates();
    if (const Index variable = custom_->price(candidates_); variable != no_index) return variable;
  }
  const bool is_steepest = !edge_weights_.empty();
  if (stalls.uses_bland() || !(is_steepest || ClassicPricing::covers(context_.settings.pricing))) {
    return pricing_.choose(state_, stalls.uses_bland());
  }
  list_candidates();
  // Steepest edge is the greatest improvement over a step of unit length.
  return classic_pricing_.choose(candidates_, state_.problem.variable_count(), [&](Index variable) {
    if (context_.stop.requested()) return 0.0;
    if (is_steepest) return 1.0 / std::sqrt(edge_weight(variable));
    const double direction = -std::copysign(1.0, state_.iterate.reduced_cost[variable]);
    return std::min(find_least_ratios(solve_column(variable), direction),
                    state_.problem.upper[variable] - state_.problem.lower[variable]);
  });
}

const ScatteredVector& PrimalRules::solve_column(Index variable) {
  scratch_.clear();
  scratch_.add(state_.problem.columns[variable], 1.0);
  state_.factor.solve(scratch_);
  return scratch_;
}

double PrimalRules::edge_weight(Index variable) {
  double& weight = edge_weights_[variable];
  if (weight == 0.0) weight = 1.0 + solve_column(variable).squared_norm();
  return weight;
}

// Each edge loses a multiple of the entering one (Goldfarb and Reid, 1977).
void PrimalRules::update_weights(Index position, Index entering) {
  if (edge_weights_.empty()) return;
  const ScatteredVector& column = context_.vectors.column;
  const PivotRow& row = context_.vectors.row;
  const double pivot = column[position];
  const double entering_weight = 1.0 + column.squared_norm();
  scratch_.clear();
  for (const Index other : column.nonzeros()) {
    if (column[other] != 0.0) scratch_.insert(other, column[other]);
  }
  state_.factor.solve_transposed(scratch_);
  edge_weights_[entering] = 0.0;
  for (Index place = 0; place < row.size(); ++place) {
    const auto [variable, value] = row[place];
    double& weight = edge_weights_[variable];
    if (weight == 0.0 || value == 0.0) continue;
    const double ratio = value / pivot;
    const double product = dot(state_.problem.columns[variable], scratch_.dense());
    weight =
        std::max(weight + ratio * (ratio * entering_weight - 2.0 * product), 1.0 + ratio * ratio);
    state_.charge(5 + state_.problem.columns.length(variable));
  }
  edge_weights_[state_.iterate.basic_variable[position]] = entering_weight / (pivot * pivot);
}

Blocker PrimalRules::choose_leaving(const StallMonitor& stalls, Index entering, double direction,
                                    bool in_phase_one) {
  const ScatteredVector& column = context_.vectors.column;
  const RatioTest test = context_.settings.ratio_test;
  const bool is_lexicographic = context_.settings.anti_cycling == AntiCycling::lexicographic;
  const bool asks_custom = custom_ && !stalls.uses_bland();
  if (test == RatioTest::textbook || is_lexicographic || asks_custom) {
    const double step = find_least_ratios(column, direction);
    if (step == infinity) return {};
    const bool is_custom = asks_custom && custom_->break_tie(ties_);
    const bool is_ordered = is_lexicographic && step == 0.0;
    if (is_ordered) break_ties_lexicographically(stalls.series() == 0);
    if (test == RatioTest::textbook || is_ordered || is_custom) {
      const RatioTies::Contender& chosen = ties_.lowest_variable();
      const bool falls = direction * column[chosen.place] > 0.0;
      return {chosen.place, approach_of(state_, chosen.place, falls ? -1.0 : 1.0).at_lower,
              chosen.room / chosen.rate};
    }
  }
  perturbed_.clear();
  if (test == RatioTest::bound_flipping && in_phase_one && !stalls.uses_bland()) {
    return take_long_step(entering, direction);
  }
  return find_blocker(state_, column, direction, least_primal_pivot, stalls.uses_bland());
}

double PrimalRules::find_least_ratios(const ScatteredVector& column, double direction) {
  ties_.clear();
  for (const Index position : column.nonzeros()) {
    if (std::abs(column[position]) <= least_primal_pivot) continue;
    const double change = -direction * column[position];
    const Approach approach = approach_of(state_, position, change);
    if (approach.room == infinity) continue;
    ties_.add({position, state_.iterate.basic_variable[position], approach.room, approach.rate,
               -std::copysign(1.0, change)});
  }
  state_.charge(10 * Work{column.count()});
  return ties_.keep_least_ratio(state_.primal_tolerance);
}

// The variables that were basic when the series began move away from their nearer bound by ε, ε²,
// …. Then none sits on a bound, every pivot lowers the objective by some power of ε, and no basis
// can repeat (Dantzig, Orden and Wolfe, 1955). Ratios are compared power by power.
void PrimalRules::break_ties_lexicographically(bool begins_series) {
  const ScaledProblem& problem = state_.problem;
  const Iterate& iterate = state_.iterate;
  // A fixed variable cannot be moved off its bounds. It goes first, as it will never enter again.
  for (const RatioTies::Contender& one : ties_.contenders()) {
    if (problem.lower[one.variable] < problem.upper[one.variable]) continue;
    ties_.decide_for(one);
    perturbed_.clear();
    return;
  }
  if (begins_series || perturbed_.empty()) {
    perturbed_.clear();
    for (Index position = 0; position < problem.row_count(); ++position) {
      const Index variable = iterate.basic_variable[position];
      if (problem.lower[variable] == problem.upper[variable]) continue;
      const double value = iterate.basic_value[position];
      const bool rises = value - problem.lower[variable] <= problem.upper[variable] - value;
      perturbed_.push_back({variable, rises ? 1.0 : -1.0});
    }
  }
  for (const Entry& power : perturbed_) {
    if (ties_.is_decided()) return;
    const bool is_basic = iterate.status[power.index] == BasisStatus::basic;
    if (!is_basic) solve_column(power.index);
    ties_.keep_least([&](const RatioTies::Contender& one) {
      const double change =
          is_basic ? (one.variable == power.index ? 1.0 : 0.0) : scratch_[one.place];
      return one.sign * power.value * change;
    });
    state_.charge(4 * Work{size_of(ties_.contenders())});
  }
}

// The primal counterpart of bound flipping: variables pass the bound that they violate, and their
// costs flip to zero, for as long as the sum of infeasibilities falls (Wolfe, 1965).
Blocker PrimalRules::take_long_step(Index entering, double direction) {
  const ScatteredVector& column = context_.vectors.column;
  const ScaledProblem& problem = state_.problem;
  Blocker best = find_blocker(state_, column, direction, least_primal_pivot, false);
  if (best.position == no_index) return best;
  const double least_rate = long_step_pivot_share * std::abs(column[best.position]);

  // An infeasible variable has a breakpoint at each bound, and must not pass the second.
  struct Breakpoint {
    Blocker blocker;
    bool ends_step = false;
  };
  std::vector<Breakpoint> breakpoints;
  for (const Index position : column.nonzeros()) {
    if (std::abs(column[position]) <= least_primal_pivot) continue;
    const double change = -direction * column[position];
    const Approach approach = approach_of(state_, position, change);
    if (approach.room == infinity) continue;
    const bool is_infeasible = approach.at_lower != (change < 0.0);
    const double step = approach.room / approach.rate;
    breakpoints.push_back({{position, approach.at_lower, step}, !is_infeasible});
    const Index variable = state_.iterate.basic_variable[position];
    if (!is_infeasible || !state_.is_boxed(variable)) continue;
    const double range = problem.upper[variable] - problem.lower[variable];
    breakpoints.push_back({{position, !approach.at_lower, step + range / approach.rate}, true});
  }
  std::ranges::stable_sort(breakpoints, {}, [](const Breakpoint& one) { return one.blocker.step; });
  state_.charge(30 * Work{size_of(breakpoints)});

  double slope = std::abs(state_.iterate.reduced_cost[entering]) - state_.dual_tolerance;
  for (const auto& [blocker, ends_step] : breakpoints) {
    const double rate = std::abs(column[blocker.position]);
    if (blocker.step > best.step && rate >= least_rate) best = blocker;
    slope -= rate;
    if (ends_step || slope <= 0.0) break;
  }
  return best;
}

}  // namespace billhook::lp
