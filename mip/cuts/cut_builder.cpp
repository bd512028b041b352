#include "mip/cuts/cut_builder.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "lp/support/rounding.h"

namespace billhook::mip::cuts {
namespace {

// Wider ranges would make the bases that hold the cut ill-conditioned.
constexpr double largest_coefficient_ratio = 1e6;
// Of the terms that were summed. What is left of a nearly total cancellation is mostly error.
constexpr double least_surviving_share = 1e-7;
constexpr double largest_whole_coefficient = 1e3;
constexpr double wholeness_tolerance = 1e-9;
// Both apply to the scaled cut.
constexpr double least_violation = 1e-5;
constexpr double largest_side = 1e9;
constexpr double least_efficacy = 1e-5;

// The least q up to `limit` that makes q·value whole, by continued fractions; or else zero.
double denominator_of(double value, double limit) {
  double previous = 0.0;
  double denominator = 1.0;
  double remainder = value - round_down(value);
  while (denominator <= limit) {
    if (distance_to_integer(value * denominator) <= wholeness_tolerance) return denominator;
    if (remainder <= 0.0) break;
    const double inverse = 1.0 / remainder;
    remainder = inverse - round_down(inverse);
    previous = std::exchange(denominator, round_down(inverse) * denominator + previous);
  }
  return 0.0;
}

}  // namespace

void CutBuilder::start(double side) {
  sum_.reset(snapshot_.column_count());
  side_ = CompensatedSum(side);
}

void CutBuilder::add_signed_column(SignedColumn signed_column, double coefficient) {
  const double signed_coefficient = signed_column.is_negative() ? -coefficient : coefficient;
  const Index row = signed_column.column() - snapshot_.column_count();
  work_ += 6;
  if (row < 0) {
    sum_.add(signed_column.column(), signed_coefficient);
    return;
  }
  // A point that meets the row as it was written may have a slightly negative slack in doubles.
  const double bound = snapshot_.bound(signed_column);
  double size = is_finite(bound) ? inexact_size(bound) : 0.0;
  for (const auto& [column, value] : snapshot_.row(row)) {
    sum_.add_product(column, signed_coefficient, value);
    size += inexact_size(value) * std::abs(snapshot_.variable(column).value);
  }
  side_.add(term_error * std::abs(coefficient) * size);
  work_ += 3 * Work{size_of(snapshot_.row(row))};
}

void CutBuilder::add_distance(SignedColumn signed_column, double coefficient) {
  assert(coefficient == 0.0 || is_finite(snapshot_.bound(signed_column)));
  if (coefficient == 0.0) return;
  add_signed_column(signed_column, coefficient);
  const double bound = snapshot_.bound(signed_column);
  if (bound != 0.0) side_.add_product(coefficient, bound);
}

void CutBuilder::add_slack(const VariableBound& bound, double coefficient) {
  assert(bound.control != no_index);
  if (coefficient == 0.0) return;
  add_signed_column(bound.signed_column, coefficient);
  sum_.add_product(bound.control, -coefficient, bound.slope);
  side_.add_product(coefficient, bound.constant);
}

std::optional<Cut> CutBuilder::finish(Family family, Index longest) {
  collect_terms();
  double magnitude = 1.0;
  for (const Index column : sum_.indices()) magnitude = std::max(magnitude, sum_.magnitude(column));
  // When nearly all has cancelled, what is left is rounding error, which scaling would blow up.
  if (largest_coefficient() < least_surviving_share * magnitude) return std::nullopt;
  if (size_of(terms_) > longest || violation() <= 0.0) return std::nullopt;
  work_ += 50 + 25 * Work{size_of(terms_)};
  tighten_coefficients();
  if (!limit_coefficient_ratio()) return std::nullopt;
  if (!scale_to_whole_numbers()) scale_to_unit_size();

  const double norm = norm_of(terms_);
  const double excess = violation();
  const bool useful = excess >= std::max(least_violation, least_efficacy * norm);
  if (!useful || std::abs(side_.value()) > largest_side) return std::nullopt;
  std::sort(terms_.begin(), terms_.end(),
            [](const Entry& left, const Entry& right) { return left.index < right.index; });
  return Cut{terms_, side_.value(), family, norm};
}

void CutBuilder::collect_terms() {
  terms_.clear();
  work_ += 3 * Work{size_of(sum_.indices())};
  for (const Index column : sum_.indices()) {
    const double coefficient = sum_[column];
    if (coefficient == 0.0) continue;
    const Variable& variable = snapshot_.variable(column);
    // The coefficient has just been rounded. Its error stays when tightening makes it small.
    side_.add(term_error * inexact_size(coefficient) * std::abs(variable.value));
    if (variable.is_fixed()) {
      side_.add_product(-coefficient, variable.lower);
    } else {
      terms_.push_back({column, coefficient});
    }
  }
}

// No integer needs a coefficient above the most by which the cut can be violated.
void CutBuilder::tighten_coefficients() {
  // The side may be far larger than what is left, so it must not be rounded first.
  CompensatedSum least_slack = side_;
  for (const auto& [column, coefficient] : terms_) {
    const double most = -snapshot_.bound(SignedColumn::of_term(column, -coefficient));
    if (!is_finite(most)) return;
    if (most != 0.0) least_slack.add_product(-std::abs(coefficient), most);
  }
  const double limit = term_error * inexact_size(least_slack.value()) - least_slack.value();
  if (limit < least_violation * largest_coefficient()) return;
  for (auto& [column, coefficient] : terms_) {
    if (!snapshot_.variable(column).integer || std::abs(coefficient) <= limit) continue;
    const double most = -snapshot_.bound(SignedColumn::of_term(column, -coefficient));
    side_.add_product(-std::abs(coefficient), most);
    side_.add_product(limit, most);
    coefficient = std::copysign(limit, coefficient);
  }
}

// Relaxes the side by the most that the change can add. False, changing nothing, if it is infinite.
bool CutBuilder::change_coefficient(Entry& term, double coefficient, CompensatedSum& side) const {
  const double change = coefficient - term.value;
  if (change == 0.0) return true;
  const Variable& variable = snapshot_.variable(term.index);
  const double worst = change > 0.0 ? variable.upper : variable.lower;
  if (!is_finite(worst)) return false;
  side.add_product(change, worst);
  term.value = coefficient;
  return true;
}

// A small coefficient is dropped, or else made larger where only that has a finite price.
bool CutBuilder::limit_coefficient_ratio() {
  const double least = largest_coefficient() / largest_coefficient_ratio;
  for (Entry& term : terms_) {
    if (std::abs(term.value) >= least || change_coefficient(term, 0.0, side_)) continue;
    if (!change_coefficient(term, std::copysign(least, term.value), side_)) return false;
  }
  std::erase_if(terms_, [](const Entry& term) { return term.value == 0.0; });
  return true;
}

// Whole coefficients let the side be rounded down, and make the cut's slack an integer.
bool CutBuilder::scale_to_whole_numbers() {
  double smallest = infinity;
  for (const auto& [column, coefficient] : terms_) {
    if (!snapshot_.variable(column).integer) return false;
    smallest = std::min(smallest, std::abs(coefficient));
  }
  const double largest_scale = largest_whole_coefficient / largest_coefficient();
  double scale = 1.0 / smallest;
  for (const Entry& term : terms_) {
    scale *= denominator_of(std::abs(term.value) * scale, largest_scale / scale);
    if (scale == 0.0) return false;
  }
  CompensatedSum side;
  side.add_product(scale, side_.value());
  scaled_terms_ = terms_;
  for (Entry& term : scaled_terms_) {
    term.value *= scale;
    const double whole = round_nearest(term.value);
    if (RowSum::cancels(term.value - whole, std::abs(whole))) term.value = whole;
    if (!change_coefficient(term, whole, side)) return false;
  }
  terms_.swap(scaled_terms_);
  const double allowance = value_tolerance + wholeness_tolerance * std::abs(side.value());
  side_ = CompensatedSum(round_down(side.value() + allowance));
  return true;
}

// By a power of two, which is exact.
void CutBuilder::scale_to_unit_size() {
  const double scale = std::ldexp(1.0, -std::ilogb(largest_coefficient()));
  for (Entry& term : terms_) term.value *= scale;
  side_ = CompensatedSum(scale * side_.value());
}

double CutBuilder::violation() const {
  double activity = 0.0;
  for (const auto& [column, value] : terms_) activity += value * snapshot_.variable(column).value;
  return activity - side_.value();
}

double CutBuilder::largest_coefficient() const {
  double largest = 0.0;
  for (const Entry& term : terms_) largest = std::max(largest, std::abs(term.value));
  return largest;
}

}  // namespace billhook::mip::cuts
