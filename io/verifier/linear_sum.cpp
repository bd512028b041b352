#include "io/verifier/linear_sum.h"

namespace billhook::io::verifier {

void LinearSum::add_product(Total& total, const Number& left, const Number& right) {
  product_.numerator = left.get_num() * right.get_num();
  product_.denominator = left.get_den() * right.get_den();
  if (product_.denominator != total.denominator) {
    mpz_lcm(factor_.get_mpz_t(), total.denominator.get_mpz_t(), product_.denominator.get_mpz_t());
    for (Total* fraction : {&total, &product_}) {
      if (fraction->denominator == factor_) continue;
      fraction->denominator = factor_ / fraction->denominator;
      fraction->numerator *= fraction->denominator;
      fraction->denominator = factor_;
    }
  }
  total.numerator += product_.numerator;
}

bool LinearSum::add(const Number& multiplier, const Constraint& constraint) {
  const auto sense = static_cast<Sense>(sgn(multiplier) * constraint.sense);
  if (sense != equal && sense_ == -sense) return false;
  if (sense != equal) sense_ = sense;
  for (const auto& [column, value] : constraint.terms) {
    if (!is_touched_[column]) touched_.push_back(column);
    is_touched_[column] = true;
    add_product(coefficients_[column], multiplier, value);
  }
  if (constraint.side != 0) add_product(side_, multiplier, constraint.side);
  return true;
}

Number LinearSum::take(Total& total) {
  Number value(total.numerator, total.denominator);
  value.canonicalize();
  total.numerator = 0;
  total.denominator = 1;
  return value;
}

Constraint LinearSum::take() {
  Constraint sum{{}, std::exchange(sense_, equal), take(side_)};
  std::ranges::sort(touched_);
  for (const std::int64_t column : touched_) {
    Number value = take(coefficients_[column]);
    if (value != 0) sum.terms.emplace_back(column, std::move(value));
    is_touched_[column] = false;
  }
  touched_.clear();
  return sum;
}

}  // namespace billhook::io::verifier
