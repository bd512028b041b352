#include "io/certificate/combiner.h"

#include <algorithm>
#include <cassert>

namespace billhook::io {

using lp::Integer;
using lp::Rational;
using mip::exact::Step;
using mip::exact::StepId;

Combiner::Combiner(const mip::exact::ExactModel& model)
    : model_(model),
      lines_(model.rational.variable_count()),
      residuals_(model.column_count()),
      is_touched_(model.column_count()) {
  const auto include = [this](const Rational& value) {
    if (value.get_den() != 1) denominator_ = lcm(denominator_, value.get_den());
  };
  for (const lp::RationalProblem::Variable& variable : model.rational.variables) {
    include(variable.cost);
    for (const auto& term : variable.terms) include(term.value);
  }
  const auto scaled = [this](const Rational& value) -> Integer {
    return denominator_ / value.get_den() * value.get_num();
  };
  for (Index column = 0; column < model.column_count(); ++column) {
    const lp::RationalProblem::Variable& variable = model.rational.variables[column];
    lines_[column] = {{column, denominator_}};
    if (variable.cost != 0) costs_.push_back({column, scaled(variable.cost)});
    for (const auto& [row, value] : variable.terms) {
      lines_[model.column_count() + row].push_back({column, scaled(value)});
    }
  }
}

Integer& Combiner::residual(Index column) {
  if (!is_touched_[column]) touched_.push_back(column);
  is_touched_[column] = true;
  return residuals_[column];
}

void Combiner::subtract(StepId id, const Integer& multiplier) {
  if (id >= model_.first_step()) {
    const Integer scaled = multiplier * denominator_;
    for (const auto& [column, value] : stated_.at(id).entries) {
      const auto update = value > 0.0 ? mpz_submul_ui : mpz_addmul_ui;
      update(residual(column).get_mpz_t(), scaled.get_mpz_t(),
             static_cast<unsigned long>(std::abs(value)));
    }
    return;
  }
  if (id == model_.impossible_side) return;
  const auto update = id % 2 == 0 ? mpz_submul : mpz_addmul;
  for (const auto& [column, value] : lines_[id / 2]) {
    update(residual(column).get_mpz_t(), multiplier.get_mpz_t(), value.get_mpz_t());
  }
}

Rational& Combiner::add_multiplier(StepId id) {
  if (count_ == multipliers_.size()) multipliers_.emplace_back();
  multipliers_[count_].step = id;
  return multipliers_[count_++].value;
}

void Combiner::add_stated_multipliers(const Step& step) {
  std::string_view fractions = step.fractions;
  for (const auto& [id, value] : step.premises) {
    Rational& multiplier = add_multiplier(id) = value;
    if (step.rule == Step::Rule::propagation) {
      const Index column = step.stated.entries.front().index;
      const Term& term = *std::ranges::lower_bound(lines_[id / 2], column, {}, &Term::index);
      multiplier = Rational(denominator_) / abs(term.value);
    } else if (!fractions.empty()) {
      const std::size_t end = fractions.find(' ');
      multiplier = Rational(std::string(fractions.substr(0, end)));
      fractions.remove_prefix(end + 1);
    }
    assert(multiplier > 0);
  }
}

std::span<const Combiner::Multiplier> Combiner::multipliers_of(const Step& step) {
  count_ = 0;
  add_stated_multipliers(step);
  const std::span<const Multiplier> stated(multipliers_.data(), count_);
  Integer common = 1;
  for (const auto& [_, value] : stated) {
    if (mpz_divisible_p(common.get_mpz_t(), value.get_den_mpz_t()) == 0) {
      common = lcm(common, value.get_den());
    }
  }
  const Integer unit = common * denominator_;

  // The residuals are the claim less the sum so far, over `unit`.
  if (step.claim == Step::Claim::goal) {
    for (const auto& [column, value] : costs_) residual(column) = value * common;
  }
  for (const auto& [column, value] : step.stated.entries) {
    residual(column) = unit * static_cast<long>(value);
  }
  Integer scratch;
  for (const auto& [id, value] : stated) {
    scratch = common / value.get_den();
    subtract(id, scratch *= value.get_num());
  }

  // The unit is mostly a power of two, whose share of a common divisor is quickly found.
  const mp_bitcnt_t twos_of_unit = mpz_scan1(unit.get_mpz_t(), 0);
  const Integer odd_part = unit >> twos_of_unit;
  const auto use = [&](StepId id, const Integer& amount) {
    Rational& value = add_multiplier(id);
    const mp_bitcnt_t twos = std::min(mpz_scan1(amount.get_mpz_t(), 0), twos_of_unit);
    value.get_num() = abs(amount);
    value.get_num() >>= twos;
    value.get_den() = unit >> twos;
    scratch = gcd(value.get_num(), odd_part);
    if (scratch == 1) return;
    for (auto* part : {value.get_num_mpz_t(), value.get_den_mpz_t()}) {
      mpz_divexact(part, part, scratch.get_mpz_t());
    }
  };
  // A fixing of several columns is taken as often as any of them needs. What is then too much for
  // the others falls on the bounds at which they are fixed.
  std::vector<StepId> bounds = step.bounds;
  std::ranges::sort(bounds);
  bounds.erase(std::unique(bounds.begin(), bounds.end()), bounds.end());
  Integer needed;
  for (const StepId id : bounds) {
    const std::vector<Entry>& entries = stated_.at(id).entries;
    needed = 0;
    for (const auto& [column, sign] : entries) {
      const Integer& rest = residuals_[column];
      if (sgn(rest) * sign > 0.0 && mpz_cmpabs(rest.get_mpz_t(), needed.get_mpz_t()) > 0) {
        needed = abs(rest);
      }
    }
    if (needed == 0) continue;
    for (const auto& [column, sign] : entries) {
      sign > 0.0 ? residual(column) -= needed : residual(column) += needed;
    }
    use(id, needed);
  }
  for (const Index column : touched_) {
    Integer& rest = residuals_[column];
    if (rest != 0) use(mip::exact::side_of(column, rest < 0), rest);
    rest = 0;
    is_touched_[column] = false;
  }
  touched_.clear();
  return {multipliers_.data(), count_};
}

}  // namespace billhook::io
