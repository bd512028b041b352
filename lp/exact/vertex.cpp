#include "lp/exact/vertex.h"

#include <algorithm>
#include <cassert>

namespace billhook::lp {

Vertex::Vertex(const RationalProblem& problem, std::vector<BasisStatus> status, ExactEffort& effort)
    : problem_(&problem),
      effort_(&effort),
      status_(std::move(status)),
      factor_(factorize()),
      violation_(status_.size(), 0) {
  std::vector<Rational> nonbasic(status_.size());
  for (Index variable = 0; variable < size_of(status_); ++variable) {
    const RationalProblem::Variable& data = problem.variables[variable];
    if (status_[variable] == BasisStatus::at_lower) nonbasic[variable] = data.lower.value_or(0);
    if (status_[variable] == BasisStatus::at_upper) nonbasic[variable] = data.upper.value_or(0);
  }
  values_ = complete(std::move(nonbasic));
  assert(values_.denominator > 0 && satisfies_rows(values_));
  for (const Index variable : basic_) {
    const RationalProblem::Variable& data = problem.variables[variable];
    if (data.lower && way_to(variable, *data.lower) > 0) violation_[variable] = -1;
    if (data.upper && way_to(variable, *data.upper) < 0) violation_[variable] = 1;
    is_feasible_ = is_feasible_ && violation_[variable] == 0;
  }
}

// Makes a variable nonbasic at a bound that it has.
void Vertex::seat(Index variable) {
  const RationalProblem::Variable& data = problem_->variables[variable];
  BasisStatus& status = status_[variable];
  if (data.upper && (status == BasisStatus::at_upper || !data.lower)) {
    status = BasisStatus::at_upper;
  } else {
    status = data.lower ? BasisStatus::at_lower : BasisStatus::at_zero;
  }
}

ExactFactor Vertex::factorize() {
  assert(size_of(status_) == problem_->variable_count());
  const Index rows = problem_->row_count;
  for (Index variable = 0; variable < size_of(status_); ++variable) {
    if (status_[variable] == BasisStatus::basic && size_of(basic_) < rows) {
      basic_.push_back(variable);
    } else {
      seat(variable);
    }
  }
  // Copies of a logical make a short basis singular, and so are replaced below.
  basic_.resize(rows, problem_->column_count());
  while (true) {
    ExactFactor factor(*problem_, basic_, *effort_);
    for (Index spare = 0; spare < size_of(factor.spare_rows()); ++spare) {
      Index& variable = basic_[factor.spare_positions()[spare]];
      seat(variable);
      variable = problem_->column_count() + factor.spare_rows()[spare];
    }
    for (const Index variable : basic_) status_[variable] = BasisStatus::basic;
    if (factor.spare_rows().empty()) return factor;
  }
}

Fractions Vertex::complete(std::vector<Rational> nonbasic) const {
  std::vector<Rational> side(problem_->row_count);
  for (Index variable = 0; variable < size_of(nonbasic); ++variable) {
    if (nonbasic[variable] == 0) continue;
    for (const auto& [row, value] : problem_->variables[variable].terms) {
      side[row] -= value * nonbasic[variable];
    }
  }
  Fractions basic = factor_.solve(std::move(side));
  Fractions all{std::move(nonbasic), basic.denominator};
  for (Rational& numerator : all.numerators) {
    if (numerator != 0) numerator *= all.denominator;
  }
  for (Index position = 0; position < size_of(basic_); ++position) {
    all.numerators[basic_[position]].swap(basic.numerators[position]);
  }
  charge_pass(all);
  return all;
}

Fractions Vertex::edge(Index entering, int direction) const {
  assert(status_[entering] != BasisStatus::basic && std::abs(direction) == 1);
  std::vector<Rational> nonbasic(status_.size());
  nonbasic[entering] = direction;
  return complete(std::move(nonbasic));
}

const Fractions& Vertex::reduced_costs() {
  if (reduced_costs_) return *reduced_costs_;
  std::vector<Rational> costs;
  costs.reserve(status_.size());
  for (const RationalProblem::Variable& data : problem_->variables) costs.push_back(data.cost);
  return reduced_costs_.emplace(price(costs));
}

Fractions Vertex::rates_of(SparseLine weights) const {
  std::vector<Rational> costs(status_.size());
  for (const auto& [variable, weight] : weights) costs[variable] = weight;
  Fractions rates = price(costs);
  for (const Entry& entry : weights) {
    rates.numerators[entry.index] -= costs[entry.index] * rates.denominator;
  }
  return rates;
}

Fractions Vertex::price(const std::vector<Rational>& costs) const {
  std::vector<Rational> basic_costs;
  basic_costs.reserve(basic_.size());
  for (const Index variable : basic_) basic_costs.push_back(costs[variable]);
  const Fractions duals = factor_.solve_transposed(basic_costs);
  Fractions rates{std::vector<Rational>(status_.size()), duals.denominator};
  for (Index variable = 0; variable < size_of(status_); ++variable) {
    if (status_[variable] == BasisStatus::basic) continue;
    Rational& rate = rates.numerators[variable];
    rate = costs[variable] * duals.denominator;
    for (const auto& [row, value] : problem_->variables[variable].terms) {
      if (duals.numerators[row] != 0) rate -= value * duals.numerators[row];
    }
  }
  charge_pass(rates);
  return rates;
}

bool Vertex::improves(Index variable, const Fractions& rates) const {
  const int sign = sgn(rates.numerators[variable]);
  const BasisStatus status = status_[variable];
  if (sign == 0 || status == BasisStatus::basic) return false;
  if (status == BasisStatus::at_zero) return true;
  const RationalProblem::Variable& data = problem_->variables[variable];
  return (sign < 0) == (status == BasisStatus::at_lower) && data.lower != data.upper;
}

void Vertex::charge_pass(const Fractions& vector) const {
  const auto limbs = static_cast<Work>(mpz_size(vector.denominator.get_mpz_t()));
  effort_->charge((300 + 10 * limbs) * size_of(status_));
}

bool Vertex::satisfies_rows(const Fractions& vector) const {
  std::vector<Rational> residuals(problem_->row_count);
  for (Index variable = 0; variable < size_of(status_); ++variable) {
    for (const auto& [row, value] : problem_->variables[variable].terms) {
      residuals[row] += value * vector.numerators[variable];
    }
  }
  return std::ranges::all_of(residuals, [](const Rational& residual) { return residual == 0; });
}

}  // namespace billhook::lp
