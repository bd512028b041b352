#pragma once

#include <limits>
#include <string_view>

namespace billhook::io {

// Which digits of a number are shown. Places are powers of ten: 12.50 has those from 1 to -2.
struct PrintedNumber {
  // Of the first digit that is not zero, and of the last one shown.
  int first_place = 0;
  int last_place = 0;
  bool is_zero = true;
  // Nothing but digits and a sign.
  bool is_plain_integer = true;

  // `word` must be a finite number.
  static PrintedNumber of(std::string_view word);
  [[nodiscard]] int digits() const { return is_zero ? 0 : first_place - last_place + 1; }
};

// How many digits a file's writer kept. One value cannot tell, as most writers drop trailing zeros:
// 2.5 is not any number from 2.45 to 2.55. So the format tells, or else the longest value does.
class PrintedPrecision {
 public:
  // For a format that is known to keep this many significant digits, or this many decimals.
  void expect_digits(int digits) { known_digits_ = digits; }
  void expect_decimals() { has_fixed_decimals_ = true; }
  void observe(const PrintedNumber& number);

  // Half a unit of the last place kept; zero for a number that is taken to be exact. All of the
  // file's values must have been observed.
  [[nodiscard]] double rounding_of(const PrintedNumber& number) const;

 private:
  int known_digits_ = 0;
  bool has_fixed_decimals_ = false;
  int most_digits_ = 0;
  int most_digits_beyond_integers_ = 0;
  // Over the numbers that are not plain integers.
  int finest_place_ = std::numeric_limits<int>::max();
  int coarsest_place_ = std::numeric_limits<int>::min();
};

}  // namespace billhook::io
