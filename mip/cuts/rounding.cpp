#include "mip/cuts/rounding.h"

#include <algorithm>
#include <cassert>

namespace billhook::mip::cuts {
namespace {

// Nearer to a whole side, rounding magnifies errors or gains next to nothing.
constexpr double least_side_fraction = 0.005;
constexpr double largest_divided_side = 1e8;
constexpr double least_divisor = 1e-6;
constexpr double least_rounded_violation = 1e-4;
constexpr Index most_divisors = 8;
constexpr Index most_complement_trials = 20;
// A choice must beat the one before by more than rounding errors could.
constexpr double required_gain = 1.0 + 1e-6;
// Divisors this close, relatively, give the same cut.
constexpr double divisor_noise = 1e-9;

// The function that rounds the coefficients of an inequality with a given side. It is continuous,
// so a small error in a coefficient stays small.
class RoundingFunction {
 public:
  explicit RoundingFunction(double side) : side_(round_down(side)), fraction_(side - side_) {}

  [[nodiscard]] bool is_safe() const {
    return std::min(fraction_, 1.0 - fraction_) >= least_side_fraction &&
           std::abs(side_) <= largest_divided_side;
  }
  [[nodiscard]] double side() const { return side_; }
  // Also the factor for negative continuous terms.
  [[nodiscard]] double slope() const { return slope_; }
  double operator()(double coefficient) const {
    const double whole = round_down(coefficient);
    return whole + std::max(0.0, coefficient - whole - fraction_) * slope_;
  }

 private:
  double side_;
  double fraction_;
  double slope_ = 1.0 / (1.0 - fraction_);
};

}  // namespace

void Rounding::load(const MixedKnapsack& knapsack) {
  const std::span<const Term> active = knapsack.integers().first(knapsack.active_count());
  active_.assign(active.begin(), active.end());
  side_ = knapsack.side();
}

bool Rounding::improve_undivided(const MixedKnapsack& knapsack, KnapsackCut& cut) {
  load(knapsack);
  const double found = efficacy(knapsack, 1.0, cut.efficacy);
  if (found <= cut.efficacy) return false;
  derive(knapsack, 1.0, cut);
  cut.efficacy = found;
  return true;
}

bool Rounding::improve(const MixedKnapsack& knapsack, KnapsackCut& cut) {
  load(knapsack);
  list_divisors();
  double best = 0.0;
  double best_divisor = 0.0;
  const auto improves = [&](double divisor) {
    const double found = efficacy(knapsack, divisor, best);
    if (found <= required_gain * best) return false;
    best = found;
    best_divisor = divisor;
    return true;
  };
  for (const double divisor : divisors_) improves(divisor);
  if (best == 0.0) return false;
  const double unhalved = best_divisor;
  for (const double share : {0.5, 0.25, 0.125}) improves(share * unhalved);
  for (Index place = 0; place < std::min(size_of(active_), most_complement_trials); ++place) {
    if (!is_finite(active_[place].range)) continue;
    const double side = side_;
    complement(place);
    if (improves(best_divisor)) continue;
    complement(place);
    side_ = side;
  }
  if (best <= cut.efficacy) return false;
  derive(knapsack, best_divisor, cut);
  cut.efficacy = best;
  return true;
}

void Rounding::list_divisors() {
  divisors_.assign(1, 1.0);
  double largest = 0.0;
  for (const Term& term : active_) {
    const double size = std::abs(term.coefficient);
    largest = std::max(largest, size);
    if (size < least_divisor || size_of(divisors_) > most_divisors) continue;
    const auto repeats = [&](double known) {
      return std::abs(known - size) <= divisor_noise * size;
    };
    if (std::none_of(divisors_.begin(), divisors_.end(), repeats)) divisors_.push_back(size);
  }
  divisors_.push_back(largest + 1.0);
  work_ += 4 * Work{size_of(active_)};
}

void Rounding::complement(Index place) {
  assert(is_finite(active_[place].range));
  Term& term = active_[place];
  side_ -= term.coefficient * term.range;
  term.signed_column = term.signed_column.opposite();
  term.coefficient = -term.coefficient;
  term.value = term.range - term.value;
}

// Zero if the cut is unsafe, is not violated or is seen early to be no better than `to_beat`.
double Rounding::efficacy(const MixedKnapsack& knapsack, double divisor, double to_beat) {
  const double scale = 1.0 / divisor;
  const RoundingFunction round(side_ * scale);
  work_ += 10;
  if (!round.is_safe()) return 0.0;
  const double continuous_scale = scale * round.slope();
  double violation = -round.side() - continuous_scale * knapsack.continuous().value;
  double squares = continuous_scale * continuous_scale * knapsack.continuous().squared_norm;
  for (const Term& term : active_) {
    const double coefficient = round(term.coefficient * scale);
    violation += coefficient * term.value;
    squares += coefficient * coefficient * term.weight;
  }
  work_ += 3 * Work{size_of(active_)};
  if (violation < least_rounded_violation) return 0.0;
  if (violation * violation <= to_beat * to_beat * squares) return 0.0;
  for (const Term& term : knapsack.integers().subspan(active_.size())) {
    const double coefficient = round(term.coefficient * scale);
    squares += coefficient * coefficient * term.weight;
  }
  work_ += 2 * Work{size_of(knapsack.integers())};
  return squares > 0.0 ? violation / std::sqrt(squares) : 0.0;
}

void Rounding::derive(const MixedKnapsack& knapsack, double divisor, KnapsackCut& cut) const {
  assert(divisor > 0.0);
  const std::span<const Term> terms = knapsack.integers();
  const auto is_complemented = [&](Index place) {
    return place < size_of(active_) && active_[place].signed_column != terms[place].signed_column;
  };
  CompensatedSum side(knapsack.side());
  for (Index place = 0; place < size_of(active_); ++place) {
    if (is_complemented(place)) side.add_product(-terms[place].coefficient, terms[place].range);
  }
  const RoundingFunction round(side.value() / divisor);
  CompensatedSum rounded_side(round.side());
  cut.integer_coefficients.resize(terms.size());
  for (Index place = 0; place < size_of(terms); ++place) {
    const double divided = terms[place].coefficient / divisor;
    double& coefficient = cut.integer_coefficients[place];
    coefficient = is_complemented(place) ? -round(-divided) : round(divided);
    if (is_complemented(place)) rounded_side.add_product(coefficient, terms[place].range);
  }
  cut.side = rounded_side.value();
  cut.continuous_scale = round.slope() / divisor;
}

}  // namespace billhook::mip::cuts
