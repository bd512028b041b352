#pragma once

#include <gmpxx.h>

#include <optional>
#include <string_view>
#include <vector>

#include "lp/support/numbers.h"

namespace billhook::lp {

using Integer = mpz_class;
using Rational = mpq_class;

// A vector whose long denominator is kept once, and is positive. The numerators' own denominators
// are as short as those of the problem's data, so arithmetic on them needs no long gcd.
struct Fractions {
  std::vector<Rational> numerators;
  Integer denominator = 1;

  Rational operator[](Index place) const { return numerators[place] / denominator; }
};

// The double nearest to numerator / denominator · 2^`exponent`.
double nearest_double(const Rational& numerator, const Integer& denominator = 1, int exponent = 0);

// The nearest double that is not above the value, or not below it.
double double_below(const Rational& value);
inline double double_above(const Rational& value) { return 0.0 - double_below(-value); }

Integer floor_of(const Rational& value);
inline Integer ceiling_of(const Rational& value) { return -floor_of(-value); }

// The binary logarithm of |numerator| / denominator, to within 2. It may be beyond any double's.
int binary_exponent(const Rational& numerator, const Integer& denominator);

// No power of ten beyond this is expanded.
inline constexpr int greatest_decimal_exponent = 5000;

// Takes a well-formed decimal, with an exponent after E or D. Fails if that is too large.
std::optional<Rational> parse_decimal(std::string_view word);

// The shortest decimal that reads as this finite double: 1/10 for 0.1.
Rational shortest_decimal(double value);

}  // namespace billhook::lp
