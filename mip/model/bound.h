#pragma once

#include <cassert>
#include <span>

#include "lp/support/numbers.h"

namespace billhook::mip {

// A column x, or its negation -x. An upper bound on x is a lower bound on -x, so code written for
// lower bounds of signed columns needs no cases for signs. For a binary column a signed column is
// also a literal: raising the positive signed column sets x to 1, and raising the negative signed
// column sets it to 0.
class SignedColumn {
 public:
  SignedColumn() = default;
  static SignedColumn positive(Index column) { return SignedColumn(2 * column); }
  static SignedColumn negative(Index column) { return SignedColumn(2 * column + 1); }
  // The signed column in which the term coefficient·x has a positive coefficient.
  static SignedColumn of_term(Index column, double coefficient) {
    return coefficient > 0.0 ? positive(column) : negative(column);
  }
  static SignedColumn from_index(Index index) { return SignedColumn(index); }

  // In [0, 2·columns).
  [[nodiscard]] Index index() const { return index_; }
  [[nodiscard]] Index column() const { return index_ >> 1; }
  [[nodiscard]] bool is_negative() const { return (index_ & 1) != 0; }
  [[nodiscard]] SignedColumn opposite() const { return SignedColumn(index_ ^ 1); }
  [[nodiscard]] double value_in(std::span<const double> values) const {
    return is_negative() ? -values[column()] : values[column()];
  }

  bool operator==(const SignedColumn&) const = default;

 private:
  explicit SignedColumn(Index index) : index_(index) {}
  Index index_ = 0;
};

// The statement signed column >= value.
struct Bound {
  SignedColumn signed_column;
  double value = 0.0;

  static Bound at_least(Index column, double lower) {
    return {SignedColumn::positive(column), lower};
  }
  static Bound at_most(Index column, double upper) {
    return {SignedColumn::negative(column), 0.0 - upper};
  }

  // What holds when this bound on an integer column does not.
  [[nodiscard]] Bound negated() const {
    assert(value == round_down(value));
    return {signed_column.opposite(), 1.0 - value};
  }

  bool operator==(const Bound&) const = default;
};

}  // namespace billhook::mip
