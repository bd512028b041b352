#include "lp/rules/learned_pricing.h"

#include <algorithm>
#include <cassert>

namespace billhook::lp {
namespace {

// Two logarithms and a few products.
constexpr Work work_of_a_score = 12;

consteval std::size_t feature_named(std::string_view name) {
  return std::ranges::find(pricing_features, name, &PricingFeature::name) -
         pricing_features.begin();
}

}  // namespace

LearnedPricing::LearnedPricing(SimplexState& state, const PricingWeights& weights)
    : state_(state), weights_(weights), history_(state.problem.variable_count()) {
  state_.charge(state.problem.variable_count());
}

Index LearnedPricing::choose(std::span<const ClassicPricing::Candidate> candidates) {
  note_last_pivot();
  last_choice_ = {};
  double best_score = -infinity;
  for (const ClassicPricing::Candidate& candidate : candidates) {
    const double own = score(candidate);
    if (last_choice_.place != no_index && !(own > best_score)) continue;
    best_score = own;
    last_choice_ = candidate;
  }
  state_.charge(work_of_a_score * size_of(candidates));
  return last_choice_.place;
}

// The method may have turned the last choice down.
void LearnedPricing::note_last_pivot() {
  if (last_choice_.place == no_index) return;
  const Index entered = state_.iterate.basic_variable[last_choice_.place];
  if (entered == last_choice_.variable) return;
  history_[entered].entered_after = state_.pivots.iterations - 1;
  ++history_[last_choice_.variable].departures;
  history_[last_choice_.variable].is_scored = false;
}

double LearnedPricing::score(const ClassicPricing::Candidate& candidate) {
  const auto [position, variable, violation] = candidate;
  assert(violation > 0.0);
  History& history = history_[variable];
  if (!history.is_scored) {
    history.lasting_score = lasting_score(variable);
    history.is_scored = true;
    state_.charge(2 * work_of_a_score);
  }
  const Iterate& iterate = state_.iterate;
  double sum = history.lasting_score + weights_[feature_named("violation")] * std::log(violation) +
               weights_[feature_named("edge_weight")] * std::log(iterate.edge_weight[position]);
  if (iterate.basic_value[position] > state_.problem.upper[variable]) {
    sum += weights_[feature_named("above")];
  }
  if (history.entered_after >= 0) {
    sum += weights_[feature_named("recency")] /
           static_cast<double>(state_.pivots.iterations - history.entered_after);
  }
  return sum;
}

double LearnedPricing::lasting_score(Index variable) const {
  const ScaledProblem& problem = state_.problem;
  const Index row = variable - problem.column_count();
  const bool is_row = row >= 0;
  const bool is_fixed = problem.true_lower()[variable] == problem.true_upper()[variable];
  const double length = is_row ? problem.rows.length(row) - 1 : problem.columns.length(variable);
  const double cost = std::abs(problem.true_cost()[variable]) / problem.typical_cost;
  const double order = is_row ? static_cast<double>(row) / problem.row_count()
                              : static_cast<double>(variable) / problem.column_count();
  return weights_[feature_named("departures")] * std::log1p(history_[variable].departures) +
         (is_row ? weights_[feature_named("is_row")] : 0.0) +
         (is_fixed ? weights_[feature_named("is_fixed")] : 0.0) +
         weights_[feature_named("length")] * std::log1p(length) +
         weights_[feature_named("cost")] * std::log1p(cost) +
         weights_[feature_named("order")] * order;
}

}  // namespace billhook::lp
