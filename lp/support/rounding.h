#pragma once

#include <cmath>

#include "lp/support/numbers.h"

// What may lie between a double and the number that a model's author wrote.

namespace billhook {

// The error of a term, relative to its size: its factors were rounded when they were read, and a
// few times since.
inline constexpr double term_error = 1e-15;

// What presolve may leave in a side that is not a whole number, however small its terms are.
inline constexpr double least_side_error = 1e-13;

// A whole number that a double holds without rounding. It is taken to have no error at all: a
// rounded fraction is whole only if it has more digits than a double.
inline bool is_exact_whole(double value) {
  constexpr double first_gap = 0x1p53;
  return std::abs(value) < first_gap && value == round_down(value);
}

// The size that counts towards a sum's error.
inline double inexact_size(double term) { return is_exact_whole(term) ? 0.0 : std::abs(term); }

}  // namespace billhook
