// What assertions check of a workspace.

#include <algorithm>
#include <cmath>

#include "mip/presolve/workspace.h"

namespace billhook::mip::presolving {

bool Workspace::is_consistent() const {
  Index remaining = 0;
  for (Index index = 0; index < column_count(); ++index) {
    if (!has_column(index)) {
      if (!column(index).empty()) return false;
      continue;
    }
    ++remaining;
    const bool has_whole_bounds =
        lower(index) == round_down(lower(index)) && upper(index) == round_down(upper(index));
    if (lower(index) > upper(index) || (is_integer(index) && !has_whole_bounds)) return false;
  }
  for (Index index = 0; index < row_count(); ++index) {
    if (!has_row(index) && !row(index).empty()) return false;
    if (!has_true_activity(Side::lower(index)) || !has_true_activity(Side::upper(index)))
      return false;
    remaining += has_row(index) ? 1 : 0;
  }
  return remaining == size_ && matrix_.twins_agree();
}

bool Workspace::has_true_activity(Side side) const {
  SideState fresh;
  double largest_term = 1.0;
  for (const Cell& cell : row(side.row())) {
    const double term =
        std::abs(cell.value) * least(SignedColumn::of_term(cell.index, side.sign() * cell.value));
    fresh.count(term, 1);
    if (is_finite(term)) largest_term = std::max(largest_term, std::abs(term));
  }
  const SideState& kept = sides_[side.index()];
  const double drift = std::abs(kept.least_activity.value() - fresh.least_activity.value());
  return kept.infinite_terms == fresh.infinite_terms && drift <= epsilon * largest_term;
}

}  // namespace billhook::mip::presolving
