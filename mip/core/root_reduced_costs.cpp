#include "mip/core/root_reduced_costs.h"

#include <algorithm>

namespace billhook::mip {

void RootReducedCosts::record(const Relaxation& root) {
  objective_ = root.lp.bound();
  costs_.clear();
  root.for_each_reduced_cost(0.0, [&](SignedColumn signed_column, double value, double rate) {
    costs_.push_back({signed_column, value, rate});
  });
}

void RootReducedCosts::tighten(Domain& domain, double cutoff) const {
  if (!is_finite(cutoff)) return;
  const double gap = std::max(cutoff - objective_, 0.0);
  for (const auto& [signed_column, value, rate] : costs_) {
    domain.tighten(bound_from_reduced_cost(signed_column, value, rate, gap));
  }
}

}  // namespace billhook::mip
