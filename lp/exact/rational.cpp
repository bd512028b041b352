#include "lp/exact/rational.h"

#include <array>
#include <cassert>
#include <charconv>
#include <string>

namespace billhook::lp {
namespace {

int bit_count(const Integer& number) {
  return static_cast<int>(mpz_sizeinbase(number.get_mpz_t(), 2));
}

}  // namespace

double nearest_double(const Rational& numerator, const Integer& denominator, int exponent) {
  assert(denominator > 0);
  if (numerator == 0) return 0.0;
  // The quotient gets more bits than a double has, and its last says whether anything follows.
  constexpr int quotient_bits = 61;
  Integer dividend = abs(numerator.get_num());
  Integer divisor = numerator.get_den() * denominator;
  const int shift = quotient_bits - (bit_count(dividend) - bit_count(divisor));
  (shift > 0 ? dividend : divisor) <<= std::abs(shift);
  Integer quotient;
  mpz_tdiv_qr(quotient.get_mpz_t(), dividend.get_mpz_t(), dividend.get_mpz_t(),
              divisor.get_mpz_t());
  const std::uint64_t bits = quotient.get_ui() | (dividend != 0 ? 1U : 0U);
  return sgn(numerator) * std::ldexp(static_cast<double>(bits), exponent - shift);
}

double double_below(const Rational& value) {
  const double nearest = nearest_double(value);
  const bool is_below = is_finite(nearest) ? nearest <= value : nearest < 0.0;
  return is_below ? nearest : std::nextafter(nearest, -infinity);
}

Integer floor_of(const Rational& value) {
  Integer whole;
  mpz_fdiv_q(whole.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
  return whole;
}

int binary_exponent(const Rational& numerator, const Integer& denominator) {
  return bit_count(numerator.get_num()) - bit_count(numerator.get_den()) - bit_count(denominator) +
         2;
}

std::optional<Rational> parse_decimal(std::string_view word) {
  const std::string_view mantissa = word.substr(0, word.find_first_of("eEdD"));
  std::string digits;
  for (const char character : mantissa) {
    if (character != '+' && character != '.') digits += character;
  }
  const Integer whole(digits, 10);
  if (whole == 0) return Rational(0);

  std::int64_t exponent = 0;
  if (mantissa.size() < word.size()) {
    word.remove_prefix(mantissa.size() + 1);
    if (word.starts_with('+')) word.remove_prefix(1);
    int stated = 0;
    if (std::from_chars(word.data(), word.data() + word.size(), stated).ec != std::errc()) {
      return std::nullopt;
    }
    exponent = stated;
  }
  if (const std::size_t point = mantissa.find('.'); point != std::string_view::npos) {
    exponent -= static_cast<std::int64_t>(mantissa.size() - point - 1);
  }
  if (std::abs(exponent) > greatest_decimal_exponent) return std::nullopt;
  Integer power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, std::abs(exponent));
  return exponent < 0 ? Rational(Rational(whole) / power) : Rational(whole * power);
}

Rational shortest_decimal(double value) {
  assert(is_finite(value));
  std::array<char, 32> text = {};
  const char* const end =
      std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::scientific)
          .ptr;
  return parse_decimal({text.data(), end}).value_or(0);
}

}  // namespace billhook::lp
