#pragma once

#include <array>

#include "mip/model/bound.h"
#include "mip/presolve/editable_matrix.h"

namespace billhook::mip::presolving {

inline double sign_of(SignedColumn signed_column) {
  return signed_column.is_negative() ? -1.0 : 1.0;
}
inline std::array<SignedColumn, 2> signed_columns_of(Index column) {
  return {SignedColumn::positive(column), SignedColumn::negative(column)};
}

// One side of a row, read as Σ weight·signed column <= limit with positive weights. With sides and
// signed columns a rule is written once, for upper limits.
class Side {
 public:
  static Side upper(Index row) { return Side(2 * row); }
  static Side lower(Index row) { return Side(2 * row + 1); }
  static std::array<Side, 2> both(Index row) { return {upper(row), lower(row)}; }
  // The side that a rise of the signed column presses against, in the row of one of its column's
  // cells.
  static Side pressed_by(SignedColumn signed_column, const Cell& cell) {
    return (cell.value > 0.0) != signed_column.is_negative() ? upper(cell.index)
                                                             : lower(cell.index);
  }

  // In [0, 2·rows).
  [[nodiscard]] Index index() const { return index_; }
  [[nodiscard]] Index row() const { return index_ >> 1; }
  [[nodiscard]] bool is_lower() const { return (index_ & 1) != 0; }
  [[nodiscard]] double sign() const { return is_lower() ? -1.0 : 1.0; }
  [[nodiscard]] Side opposite() const { return Side(index_ ^ 1); }
  // The signed column in which one of the row's cells has a positive weight.
  [[nodiscard]] SignedColumn signed_column_of(const Cell& cell) const {
    return SignedColumn::of_term(cell.index, sign() * cell.value);
  }

 private:
  explicit Side(Index index) : index_(index) {}
  Index index_;
};

}  // namespace billhook::mip::presolving
