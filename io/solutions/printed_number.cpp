#include "io/solutions/printed_number.h"

#include <algorithm>
#include <cmath>

#include "io/text/words.h"

namespace billhook::io {
namespace {

// What printf keeps unasked. A file whose values are all shorter shows no sign of rounding.
constexpr int fewest_rounded_digits = 6;
// Beyond the range of a double, and far within that of an int.
constexpr double widest_exponent = 1e6;

double half_unit_at(int place) { return 0.5 * std::pow(10.0, place); }

}  // namespace

PrintedNumber PrintedNumber::of(std::string_view word) {
  const std::size_t end = std::min(word.find_first_of("eEdD"), word.size());
  const double exponent =
      end == word.size() ? 0.0 : parse_number(word.substr(end + 1)).value_or(0.0);
  const std::size_t point = std::min(word.find('.'), end);
  const auto place_of = [&](std::size_t position) {
    return static_cast<int>(point) - static_cast<int>(position) - (position < point ? 1 : 0) +
           static_cast<int>(std::clamp(exponent, -widest_exponent, widest_exponent));
  };
  const std::size_t first = word.find_first_of("123456789");
  return {.first_place = first < end ? place_of(first) : 0,
          .last_place = place_of(end - 1),
          .is_zero = first >= end,
          .is_plain_integer = point == word.size()};
}

void PrintedPrecision::observe(const PrintedNumber& number) {
  most_digits_ = std::max(most_digits_, number.digits());
  if (number.is_plain_integer) return;
  most_digits_beyond_integers_ = std::max(most_digits_beyond_integers_, number.digits());
  finest_place_ = std::min(finest_place_, number.last_place);
  coarsest_place_ = std::max(coarsest_place_, number.last_place);
}

double PrintedPrecision::rounding_of(const PrintedNumber& number) const {
  if (has_fixed_decimals_) return number.is_plain_integer ? 0.0 : half_unit_at(number.last_place);
  const int digits = std::max(known_digits_, most_digits_);
  if (known_digits_ == 0) {
    if (most_digits_beyond_integers_ < fewest_rounded_digits) return 0.0;
    if (number.is_plain_integer && number.digits() < digits) return 0.0;
    // As from "%.6f".
    const bool keeps_decimals =
        finest_place_ == coarsest_place_ && -finest_place_ >= fewest_rounded_digits;
    if (keeps_decimals && !number.is_plain_integer) return half_unit_at(number.last_place);
  }
  return number.is_zero ? 0.0 : half_unit_at(number.first_place - digits + 1);
}

}  // namespace billhook::io
