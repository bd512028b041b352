#include "mip/cuts/knapsack_cover.h"

#include <algorithm>
#include <utility>

namespace billhook::mip::cuts {
namespace {

// Lifting a column costs a pass over the table.
constexpr Index largest_profit_table = 400;
// Above the error of summing the weights, relative to the capacity.
constexpr double capacity_noise = 1e-9;

bool is_at_one(const Item& item) { return item.value >= 1.0 - value_tolerance; }

}  // namespace

bool KnapsackCover::improve(const MixedKnapsack& knapsack, KnapsackCut& cut) {
  const std::span<const Term> terms = knapsack.integers();
  items_.clear();
  CompensatedSum capacity(knapsack.side());
  bool mixed = knapsack.continuous().squared_norm > 0.0;
  for (Index place = 0; place < size_of(terms); ++place) {
    const Term& term = terms[place];
    if (term.range != 1.0) {
      mixed = mixed || term.coefficient < 0.0;
    } else if (term.coefficient > 0.0) {
      items_.push_back({place, term.coefficient, term.value});
    } else {
      items_.push_back({place, -term.coefficient, 1.0 - term.value});
      capacity.add(-term.coefficient);
    }
  }
  work_ += 10 * Work{size_of(terms)};
  const Cover cover = choose_cover(items_, capacity.value());
  if (cover.size == 0) return false;

  lifted_.integer_coefficients.assign(terms.size(), 0.0);
  const bool lifted =
      mixed ? lift_with_continuous(cover) : lift_in_sequence(cover, capacity.value());
  if (!lifted) return false;
  express_in_terms(knapsack);
  if (lifted_.efficacy <= cut.efficacy) return false;
  std::swap(cut, lifted_);
  return true;
}

// Σ_cover min(a, λ)·(x - 1) + Σ_others φ(a)·x <= s - λ, divided by λ.
bool KnapsackCover::lift_with_continuous(Cover cover) {
  lifting_.start(cover.excess);
  for (Index place = 0; place < cover.size; ++place)
    lifting_.add_cover_weight(items_[place].weight);
  if (!lifting_.finish()) return false;
  CompensatedSum side(-1.0);
  for (Index place = 0; place < size_of(items_); ++place) {
    const Item& item = items_[place];
    double& coefficient = lifted_.integer_coefficients[item.place];
    if (place < cover.size) {
      coefficient = std::min(item.weight / cover.excess, 1.0);
      side.add(coefficient);
    } else {
      coefficient = lifting_(item.weight).value / cover.excess;
    }
  }
  lifted_.side = side.value();
  lifted_.continuous_scale = 1.0 / cover.excess;
  work_ += 6 * Work{size_of(items_)};
  return true;
}

// The cover's items at 1 begin fixed there. The other fractional items are lifted first, then those
// fixed at 1, and last the items at 0, which cannot change the violation.
bool KnapsackCover::lift_in_sequence(Cover cover, double capacity) {
  const auto cover_end = items_.begin() + cover.size;
  const auto fixed_end = std::partition(items_.begin(), cover_end, is_at_one);
  const auto used_end = std::partition(
      cover_end, items_.end(), [](const Item& item) { return item.value > value_tolerance; });
  if (fixed_end == cover_end || cover_end - fixed_end > largest_profit_table) return false;
  const std::span<const Item> fixed(items_.begin(), fixed_end);

  // Lifting against a slightly larger capacity keeps the points that are feasible by tolerance.
  capacity += value_tolerance + capacity_noise * std::abs(capacity);
  for (const Item& item : fixed) capacity -= item.weight;
  if (capacity < 0.0) return false;
  least_weight_.assign(1, 0.0);
  profit_limit_ = largest_profit_table;
  lifted_.continuous_scale = 0.0;
  for (const Item& item : std::span(fixed_end, cover_end)) include(item, 1);
  lifted_.side = best_profit(capacity);

  for (const Item& item : std::span(cover_end, used_end)) lift_up(item, capacity);
  for (const Item& item : fixed) {
    capacity += item.weight;
    if (!lift_down(item, capacity)) return false;
  }
  double activity = 0.0;
  for (const Item& item : std::span(items_.begin(), used_end)) {
    activity += lifted_.integer_coefficients[item.place] * item.value;
  }
  if (activity <= lifted_.side + value_tolerance) return false;

  profit_limit_ = static_cast<Index>(lifted_.side);
  least_weight_.resize(std::min(size_of(least_weight_), profit_limit_ + 1));
  for (const Item& item : std::span(used_end, items_.end())) lift_up(item, capacity);
  return true;
}

void KnapsackCover::lift_up(const Item& item, double capacity) {
  const auto side = static_cast<Index>(lifted_.side);
  include(item, item.weight > capacity ? side : side - best_profit(capacity - item.weight));
}

// Frees an item that was fixed at 1; `capacity` already has its weight back.
bool KnapsackCover::lift_down(const Item& item, double capacity) {
  const Index profit = best_profit(capacity);
  if (profit >= profit_limit_) return false;
  include(item, profit - static_cast<Index>(lifted_.side));
  lifted_.side = profit;
  return true;
}

void KnapsackCover::include(const Item& item, Index coefficient) {
  work_ += 8;
  if (coefficient <= 0) return;
  lifted_.integer_coefficients[item.place] = coefficient;
  least_weight_.resize(std::min(size_of(least_weight_) + coefficient, profit_limit_ + 1), infinity);
  for (Index profit = size_of(least_weight_) - 1; profit > 0; --profit) {
    const double with_item = least_weight_[std::max(profit - coefficient, 0)] + item.weight;
    least_weight_[profit] = std::min(least_weight_[profit], with_item);
  }
  work_ += size_of(least_weight_);
}

Index KnapsackCover::best_profit(double capacity) const {
  const auto beyond = std::upper_bound(least_weight_.begin(), least_weight_.end(), capacity);
  return static_cast<Index>(beyond - least_weight_.begin()) - 1;
}

// Undoes the complementing of items, adds the other integers and measures the result.
void KnapsackCover::express_in_terms(const MixedKnapsack& knapsack) {
  const double scale = lifted_.continuous_scale;
  CompensatedSum side(lifted_.side);
  double activity = -scale * knapsack.continuous().value;
  double squares = scale * scale * knapsack.continuous().squared_norm;
  for (Index place = 0; place < size_of(knapsack.integers()); ++place) {
    const Term& term = knapsack.integers()[place];
    double& coefficient = lifted_.integer_coefficients[place];
    if (term.coefficient < 0.0) {
      coefficient = term.range == 1.0 ? -coefficient : scale * term.coefficient;
      if (term.range == 1.0) side.add(coefficient);
    }
    activity += coefficient * term.value;
    squares += coefficient * coefficient * term.weight;
  }
  lifted_.side = side.value();
  const double violation = activity - lifted_.side;
  const bool violated = violation > value_tolerance && squares > 0.0;
  lifted_.efficacy = violated ? violation / std::sqrt(squares) : 0.0;
}

}  // namespace billhook::mip::cuts
