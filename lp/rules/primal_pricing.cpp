#include "lp/rules/primal_pricing.h"

#include <algorithm>
#include <cassert>

#include "lp/support/lanes.h"

namespace billhook::lp {
namespace {

// The framework restarts once a few weights have proved this much too large.
constexpr double overestimate_factor = 9.0;
constexpr Index tolerated_overestimates = 3;

constexpr Index priced_block_size = 256;

// Of variables that each have one direction, or none.
struct GainScorer {
  const double* reduced_cost;
  const double* direction;
  const double* weights;
  double tolerance;

  template <typename Place>
  auto operator()(Place at) const {
    const auto gain = -at(reduced_cost) * at(direction);
    return gain > tolerance ? gain * gain / at(weights) : at.all(0.0);
  }
};

BILLHOOK_VECTORIZED
double greatest_gain_score(Index count, GainScorer scorer) { return lanes::maximum(count, scorer); }

Index find_best_gain(const SimplexState& state, const std::vector<double>& weights) {
  const auto scorer_from = [&](Index first) {
    return GainScorer{&state.iterate.reduced_cost[first], &state.iterate.direction[first],
                      &weights[first], state.dual_tolerance};
  };
  Index best = no_index;
  double best_score = 0.0;
  for (Index first = 0; first < size_of(weights); first += priced_block_size) {
    const Index count = std::min(priced_block_size, size_of(weights) - first);
    const double score = greatest_gain_score(count, scorer_from(first));
    if (!(score > best_score)) continue;
    best = first;
    best_score = score;
  }
  if (best == no_index) return no_index;
  while (scorer_from(best)(lanes::Place<double>{0}) != best_score) ++best;
  return best;
}

}  // namespace

PrimalPricing::PrimalPricing(const SimplexState& state) {
  set_aside_.resize(state.problem.variable_count());
  restart_framework(state);
}

void PrimalPricing::restart_framework(const SimplexState& state) {
  weights_.assign(state.problem.variable_count(), 1.0);
  framework_ = state.iterate.movable;
  overestimates_ = 0;
}

Index PrimalPricing::choose(SimplexState& state, bool bland) const {
  assert(size_of(weights_) == state.problem.variable_count());
  if (!bland && !has_set_aside_ && state.iterate.free_count == 0) {
    state.charge(size_of(weights_) / 2);
    // A weight that has overflowed hides its variable here, but not below.
    if (const Index best = find_best_gain(state, weights_); best != no_index) return best;
  }
  Index best = no_index;
  double best_score = 0.0;
  state.iterate.movable.for_each([&](Index variable) {
    const double gain = state.dual_infeasibility(variable);
    if (gain <= state.dual_tolerance || set_aside_.contains(variable)) return;
    if (best == no_index || (!bland && gain * gain > best_score * weights_[variable])) {
      best = variable;
      best_score = gain * gain / weights_[variable];
    }
  });
  state.charge(3 * Work{state.problem.column_count()});
  return best;
}

void PrimalPricing::set_aside(Index variable) {
  set_aside_.insert(variable);
  has_set_aside_ = true;
}

void PrimalPricing::readmit_all() {
  if (std::exchange(has_set_aside_, false)) set_aside_.clear();
}

void PrimalPricing::update(const SimplexState& state, Index position, Index entering,
                           const PivotRow& row, const ScatteredVector& column) {
  assert(state.iterate.movable.contains(entering) && column[position] != 0.0);
  const std::vector<Index>& basic = state.iterate.basic_variable;
  double exact = framework_.contains(entering) ? 1.0 : 0.0;
  for (const Index other : column.nonzeros()) {
    if (framework_.contains(basic[other])) exact += column[other] * column[other];
  }
  exact = std::max(exact, 1.0);
  if (weights_[entering] > overestimate_factor * exact &&
      ++overestimates_ > tolerated_overestimates) {
    restart_framework(state);
    return;
  }
  const double leaving_weight = exact / (column[position] * column[position]);
  for (Index place = 0; place < row.size(); ++place) {
    const auto [variable, value] = row[place];
    weights_[variable] = std::max(weights_[variable], leaving_weight * value * value);
  }
  weights_[basic[position]] = std::max(1.0, leaving_weight);
}

}  // namespace billhook::lp
