// How a domain propagates conditional bounds.

#include <algorithm>

#include "lp/support/rounding.h"
#include "mip/propagation/domain.h"

namespace billhook::mip {

void Domain::load_conditional_bounds(const Problem& problem) {
  for (const auto& [condition, consequence] : problem.conditional_bounds) {
    decided_by_search_[consequence.signed_column.column()] = 1;
    // The consequence is refuted only where it would miss by clearly more than the tolerance.
    const double miss = 2.0 * (tolerance_ + term_error * std::abs(consequence.value));
    const Bound refutation = {consequence.signed_column.opposite(), miss - consequence.value};
    implications_.push_back({condition, consequence});
    implications_.push_back({refutation, condition.negated()});
  }
  SparseMatrix signed_columns;
  for (const ConditionalBound& implication : implications_) {
    signed_columns.push(implication.condition.signed_column.index(), 1.0);
    signed_columns.finish_line();
  }
  implications_by_condition_ = signed_columns.transposed(2 * column_count());

  // Conditions that hold from the start are never on the trail.
  for (bool has_changed = true; has_changed;) {
    has_changed = false;
    for (const auto& [condition, consequence] : implications_) {
      if (!holds(condition) || holds(consequence)) continue;
      const double ceiling = 0.0 - bound(consequence.signed_column.opposite());
      if (consequence.value > ceiling + tolerance_) return fail({});
      double& value = bounds_[consequence.signed_column.index()];
      has_changed = has_changed || value < ceiling;
      value = std::max(value, std::min(consequence.value, ceiling));
    }
  }
}

void Domain::propagate_conditional_bounds(SignedColumn signed_column) {
  for (const Entry& entry : implications_by_condition_[signed_column.index()]) {
    const auto& [condition, consequence] = implications_[entry.index];
    if (holds(condition)) tighten(consequence, {Reason::Kind::implication, signed_column.index()});
  }
  work_ += 4 * Work{implications_by_condition_.length(signed_column.index())};
}

}  // namespace billhook::mip
