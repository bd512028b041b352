#include "mip/propagation/prober.h"

namespace billhook::mip {

Prober::Prober(Index column_count) {
  bounds_.fill(std::vector(2 * static_cast<std::size_t>(column_count), -infinity));
}

void Prober::forget() {
  for (const std::size_t value : {0, 1}) {
    for (const Bound& bound : consequences_[value]) {
      bounds_[value][bound.signed_column.index()] = -infinity;
    }
    consequences_[value].clear();
  }
  implications_.clear();
}

// The assumption stands at `mark`. Of each signed column, only the last bound counts.
void Prober::remember(const Domain& domain, Index mark, bool value) {
  for (Index position = mark + 1; position < domain.mark(); ++position) {
    const Bound bound = domain.trail()[position].bound;
    if (domain.position(bound.signed_column) != position) continue;
    consequences_[value ? 1 : 0].push_back(bound);
    bounds_[value ? 1 : 0][bound.signed_column.index()] = bound.value;
  }
}

void Prober::compare(const Domain& domain) {
  for (const auto& [signed_column, value] : consequences(false)) {
    implications_.push_back({signed_column, value, bound_if(true, signed_column, domain)});
  }
  for (const auto& [signed_column, value] : consequences(true)) {
    if (bounds_[0][signed_column.index()] > -infinity) continue;
    implications_.push_back({signed_column, domain.bound(signed_column), value});
  }
}

}  // namespace billhook::mip
