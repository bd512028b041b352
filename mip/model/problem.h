#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "lp/model/problem.h"
#include "mip/model/logical_constraints.h"

namespace billhook::mip {

// An implied integer is a continuous column that presolve has shown to be whole in some optimum.
// From then on it is an integer in every respect, except that it is branched on last. So no later
// reduction has to keep the reason alive.
enum class ColumnKind : std::uint8_t { continuous, integer, implied_integer };

// What the engine works on: a minimisation without names.
struct Problem : lp::Problem {
  std::vector<ColumnKind> kind;
  LogicalConstraints logical;
  std::vector<ConditionalBound> conditional_bounds;

  [[nodiscard]] bool is_integer(Index column) const {
    return kind[column] != ColumnKind::continuous;
  }
  [[nodiscard]] bool is_binary(Index column) const {
    return is_integer(column) && column_lower[column] == 0.0 && column_upper[column] == 1.0;
  }
  [[nodiscard]] Index integer_count() const {
    Index count = 0;
    for (Index column = 0; column < column_count(); ++column) count += is_integer(column) ? 1 : 0;
    return count;
  }
  [[nodiscard]] bool is_linear_program() const { return logical.empty() && integer_count() == 0; }

  // Tightens a column's bound, unless it is as tight already.
  void impose(Bound bound) {
    const Index column = bound.signed_column.column();
    if (bound.signed_column.is_negative()) {
      column_upper[column] = std::min(column_upper[column], 0.0 - bound.value);
    } else {
      column_lower[column] = std::max(column_lower[column], bound.value);
    }
  }
  // The row's present sides hold from now on only while the binary column equals `trigger`.
  void make_indicator(Index row, Index column, bool trigger) {
    logical.indicators.push_back({row, column, trigger, std::exchange(row_lower[row], -infinity),
                                  std::exchange(row_upper[row], infinity)});
  }
  // The column may from now on be zero, as well as within its present bounds.
  void make_semi_continuous(Index column) {
    logical.semi_continuous.push_back({column, column_lower[column], column_upper[column]});
    column_lower[column] = std::min(column_lower[column], 0.0);
    column_upper[column] = std::max(column_upper[column], 0.0);
  }
  // Leaves the LP relaxation.
  void relax() {
    kind.assign(column_count(), ColumnKind::continuous);
    logical = {};
    conditional_bounds.clear();
  }

  // The LP is well formed, every column has a kind, and the logical constraints are as their types
  // describe them.
  [[nodiscard]] bool is_well_formed_mip() const;
  bool operator==(const Problem&) const = default;
};

}  // namespace billhook::mip
