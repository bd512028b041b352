#include "mip/cuts/mixed_knapsack.h"

#include <utility>

#include "lp/support/rounding.h"

namespace billhook::mip::cuts {
namespace {

// As a share of the flow's capacity.
constexpr double little_use = 0.5;

}  // namespace

void Equation::assign(const RowSum& sum, const Snapshot& snapshot) {
  terms.clear();
  has_fractional = has_variable_bound = false;
  CompensatedSum constant;
  error = 0.0;
  for (const Index index : sum.indices()) {
    const Variable& variable = snapshot.variable(index);
    error += term_error * sum.magnitude(index) * variable.size + sum.dropped(index) * variable.size;
    const double coefficient = sum[index];
    if (coefficient == 0.0) continue;
    if (!variable.is_fixed()) {
      terms.push_back({index, coefficient});
      has_fractional |= variable.fractional;
      has_variable_bound |= variable.near_variable_bound;
    } else if (variable.lower != 0.0) {
      constant.add_product(coefficient, variable.lower);
    }
  }
  side = -constant.value();
}

void Equation::negate() {
  for (Entry& term : terms) term.value = -term.value;
  side = -side;
}

// Rewrites coefficient·variable in the distance of one of its signed columns from a finite bound.
Term MixedKnapsack::measure(SignedColumn signed_column, double coefficient,
                            CompensatedSum& side) const {
  const Variable& variable = snapshot_.variable(signed_column.column());
  const double bound = snapshot_.bound(signed_column);
  if (signed_column.is_negative()) coefficient = -coefficient;
  if (bound != 0.0) side.add_product(-coefficient, bound);
  return {.signed_column = signed_column,
          .coefficient = coefficient,
          .value = snapshot_.value(signed_column) - bound,
          .range = variable.upper - variable.lower,
          .weight = variable.weight};
}

bool MixedKnapsack::is_worth_dropping(const VariableBound& bound) const {
  const SignedColumn flow = bound.signed_column.opposite();
  const double amount = snapshot_.value(flow) - snapshot_.bound(flow);
  return amount <= value_tolerance + little_use * std::abs(bound.slope);
}

bool MixedKnapsack::assign(const Equation& equation, Substitution substitution) {
  integer_part_.reset(snapshot_.variable_count());
  integers_.clear();
  continuous_.clear();
  CompensatedSum side(equation.side);
  error_ = equation.error;
  for (const auto& [index, value] : equation.terms) {
    const Variable& variable = snapshot_.variable(index);
    if (substitution == Substitution::variable_bounds && variable.near_variable_bound) {
      const VariableBound& bound = snapshot_.nearer_variable_bound(index);
      const double coefficient = bound.signed_column.is_negative() ? -value : value;
      if (coefficient < 0.0 && is_worth_dropping(bound)) {
        continuous_.push_back(measure(bound.signed_column.opposite(), value, side));
        continue;
      }
      if (bound.constant != 0.0) side.add_product(-coefficient, bound.constant);
      integer_part_.add_product(bound.control, coefficient, bound.slope);
      error_ +=
          term_error * std::abs(coefficient * bound.slope) * snapshot_.variable(bound.control).size;
      continuous_.push_back({bound.signed_column, true, coefficient, snapshot_.slack(bound)});
    } else if (variable.integer) {
      integer_part_.add(index, value);
    } else {
      if (!is_finite(variable.bound_distance())) return false;
      continuous_.push_back(measure(snapshot_.from_nearer_bound(index), value, side));
    }
  }

  bool fractional = false;
  active_count_ = 0;
  for (const Index index : integer_part_.indices()) {
    const double coefficient = integer_part_[index];
    if (coefficient == 0.0) continue;
    const double distance = snapshot_.variable(index).bound_distance();
    if (!is_finite(distance)) return false;
    integers_.push_back(measure(snapshot_.from_nearer_bound(index), coefficient, side));
    if (std::abs(distance) <= value_tolerance) continue;
    std::swap(integers_[active_count_++], integers_.back());
    fractional = fractional || distance_to_integer(distance) > value_tolerance;
  }
  side_ = side.value();

  negative_ = positive_ = {};
  for (const Term& term : continuous_) {
    Continuous& part = term.coefficient < 0.0 ? negative_ : positive_;
    part.value += std::abs(term.coefficient) * term.value;
    part.squared_norm += term.coefficient * term.coefficient * term.weight;
  }
  return fractional;
}

void MixedKnapsack::negate() {
  for (Term& term : integers_) term.coefficient = -term.coefficient;
  for (Term& term : continuous_) term.coefficient = -term.coefficient;
  side_ = -side_;
  std::swap(negative_, positive_);
}

void MixedKnapsack::write(const KnapsackCut& cut, CutBuilder& builder) const {
  builder.start(cut.side);
  for (Index place = 0; place < size_of(integers_); ++place) {
    builder.add_distance(integers_[place].signed_column, cut.integer_coefficients[place]);
  }
  for (const Term& term : continuous_) {
    if (term.coefficient > 0.0) continue;
    const double coefficient = cut.continuous_scale * term.coefficient;
    if (term.from_variable_bound) {
      builder.add_slack(snapshot_.variable_bound(term.signed_column), coefficient);
    } else {
      builder.add_distance(term.signed_column, coefficient);
    }
  }
}

}  // namespace billhook::mip::cuts
