#pragma once

#include <vector>

#include "io/verifier/constraint.h"

namespace billhook::io::verifier {

// Adds up multiples of constraints.
class LinearSum {
 public:
  explicit LinearSum(std::size_t columns) : coefficients_(columns), is_touched_(columns) {}

  // False, and of no further use, if the multiple has the opposite sense of the sum so far.
  [[nodiscard]] bool add(const Number& multiplier, const Constraint& constraint);
  // Gives the sum, and starts a new one.
  Constraint take();

 private:
  // A fraction that is not kept in lowest terms, which would take most of the time.
  struct Total {
    mpz_class numerator = 0;
    mpz_class denominator = 1;
  };

  void add_product(Total& total, const Number& left, const Number& right);
  static Number take(Total& total);

  std::vector<Total> coefficients_;
  std::vector<bool> is_touched_;
  std::vector<std::int64_t> touched_;
  Total side_;
  Sense sense_ = equal;
  Total product_;
  mpz_class factor_;
};

}  // namespace billhook::io::verifier
