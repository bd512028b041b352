#include "mip/exact/rational_lp.h"

namespace billhook::mip::exact {

RationalLp::RationalLp(const ExactModel& model)
    : model_(&model), problem_(model.rational), rounded_(model.rounded) {
  for (Index row = problem_.row_count; row < model.rows.size(); ++row) {
    for (const auto& [column, value] : model.rows[row]) {
      problem_.variables[column].terms.push_back({row, value});
    }
    problem_.variables.push_back({{{row, -1}}, 0, Rational(rounded_.row_lower[row]), {}});
  }
  problem_.row_count = model.rows.size();
  rounded_.columns = model.rows.transposed(model.column_count());
}

void RationalLp::set_integer_bounds(Index column, double lower, double upper) {
  lp::RationalProblem::Variable& variable = problem_.variables[column];
  const lp::RationalProblem::Variable& given = model_->rational.variables[column];
  // A bound of the model that has too many digits for a double is tighter than its rounding.
  variable.lower = given.lower;
  variable.upper = given.upper;
  if (is_finite(lower) && (!given.lower || *given.lower < lower)) variable.lower = lower;
  if (is_finite(upper) && (!given.upper || *given.upper > upper)) variable.upper = upper;
}

lp::RationalAnswer RationalLp::solve(const std::optional<lp::Basis>& start,
                                     const lp::Limits& limits, const StopToken& stop) const {
  if (lp::has_crossed_bounds(problem_)) return {};
  return lp::solve_rational(problem_, rounded_, start, {}, limits, stop);
}

Argument RationalLp::argument_of(const lp::RationalAnswer& answer,
                                 const ProvedDomain& domain) const {
  const Index columns = model_->column_count();
  const bool is_optimal = answer.status == lp::Status::optimal;
  const lp::Fractions& evidence = answer.evidence;
  Argument argument;
  for (Index row = 0; row < problem_.row_count; ++row) {
    const int sign = sgn(evidence.numerators[columns + row]);
    if (sign == 0) continue;
    argument.multipliers.push_back({row, static_cast<double>(sign)});
    argument.fractions += Rational(abs(evidence[columns + row])).get_str() + ' ';
  }
  for (Index column = 0; column < columns; ++column) {
    const bool has_moved = domain.position(side_of(column, false)) != no_index ||
                           domain.position(side_of(column, true)) != no_index;
    if (!model_->is_integer[column] || !has_moved) continue;
    const lp::RationalProblem::Variable& variable = problem_.variables[column];
    Rational rate = is_optimal ? variable.cost * evidence.denominator : Rational(0);
    for (const auto& [row, value] : variable.terms) {
      const Rational& multiplier = evidence.numerators[columns + row];
      if (multiplier != 0) rate -= value * multiplier;
    }
    const Index side = side_of(column, rate < 0);
    if (rate == 0 || domain.bound(side) <= domain.model_bound(side)) continue;
    argument.bounds.push_back({domain.position(side)});
  }
  if (is_optimal) argument.value = lp::double_below(lp::objective_at(problem_, answer.point));
  return argument;
}

}  // namespace billhook::mip::exact
