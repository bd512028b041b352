#include "lp/support/decimal_arithmetic.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "lp/support/compensated_sum.h"
#include "lp/support/rounding.h"

namespace billhook {

namespace {

// A double keeps any decimal of 15 digits. A factor may be a quotient, which must not pass for a
// decimal by chance.
constexpr int digits_of_sum = 15;
constexpr int digits_of_factor = 12;
constexpr double half_last_place = 0x1p-53;

// Those that a double holds exactly.
constexpr auto powers_of_ten = [] {
  std::array<double, 23> powers{1.0};
  for (std::size_t place = 1; place < powers.size(); ++place)
    powers[place] = 10 * powers[place - 1];
  return powers;
}();

// The power of ten that puts so many digits before the point.
double scale_for(double value, int digits) {
  const int exponent = digits - 1 - static_cast<int>(round_down(std::log10(std::abs(value))));
  return powers_of_ten[std::clamp(exponent, 0, size_of(powers_of_ten) - 1)];
}

// What has to be added to the double to give the short decimal that it stands for, if there is one.
std::optional<double> decimal_residual(double value, int digits) {
  if (is_exact_whole(value)) return 0.0;
  const double scale = scale_for(value, digits);
  const double numerator = round_nearest(value * scale);
  if (numerator / scale != value || !is_exact_whole(numerator)) return std::nullopt;
  CompensatedSum residual(numerator);
  residual.add_product(-value, scale);
  return residual.value() / scale;
}

}  // namespace

Rounded add_product(double sum, double left, double right) {
  const double product = left * right;
  if (product == 0.0) return {sum};
  if (is_exact_whole(left) && is_exact_whole(right) && is_exact_whole(product) &&
      is_exact_whole(sum) && is_exact_whole(sum + product)) {
    return {sum + product};
  }

  Rounded result;
  CompensatedSum exact(sum);
  exact.add_product(left, right);
  const auto correct = [&](double number, int digits, double weight, double relative_error) {
    const std::optional<double> residual = decimal_residual(number, digits);
    if (residual) exact.add(*residual * weight);
    if (!residual) result.error += relative_error * std::abs(number * weight);
  };
  correct(sum, digits_of_sum, 1.0, half_last_place);
  correct(left, digits_of_factor, right, 0.5 * term_error);
  correct(right, digits_of_factor, left, 0.5 * term_error);

  // Twice the digits of a double are not all the digits.
  const double noise = term_error * term_error * std::abs(product);
  if (std::abs(exact.value()) <= noise) return result;
  result.value = exact.value();
  exact.add(-result.value);
  exact.add(-decimal_residual(result.value, digits_of_sum).value_or(0.0));
  if (std::abs(exact.value()) > noise) result.error += std::abs(exact.value());
  return result;
}

void Rounded::add_product(double left, double right) {
  const Rounded sum = billhook::add_product(value, left, right);
  *this = {sum.value, error + sum.error};
}

double without_noise(double value) {
  if (!is_finite(value) || value == round_down(value)) return value;
  const double scale = scale_for(value, digits_of_factor);
  const double decimal = round_nearest(value * scale) / scale;
  return std::abs(decimal - value) <= 0.5 * term_error * std::abs(value) ? decimal : value;
}

}  // namespace billhook
