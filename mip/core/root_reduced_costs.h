#pragma once

#include <span>
#include <vector>

#include "mip/core/relaxation.h"

namespace billhook::mip {

// The reduced costs of a root LP, kept so that each better incumbent can tighten more root bounds.
class RootReducedCosts {
 public:
  // The objective rises by `rate` for each unit that the signed column lies above `value`.
  struct Cost {
    SignedColumn signed_column;
    double value = 0.0;
    double rate = 0.0;
  };

  // The relaxation's LP is optimal.
  void record(const Relaxation& root);
  void tighten(Domain& domain, double cutoff) const;

  // Until an LP is recorded, it is -infinity.
  [[nodiscard]] double bound() const { return objective_; }
  [[nodiscard]] std::span<const Cost> costs() const { return costs_; }

 private:
  double objective_ = -infinity;
  std::vector<Cost> costs_;
};

}  // namespace billhook::mip
