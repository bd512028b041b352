#pragma once

#include <vector>

#include "lp/state/pivot_row.h"
#include "lp/state/simplex_state.h"

namespace billhook::lp {

// Chooses the entering variable of the primal method: the greatest squared reduced cost per Devex
// weight. A weight estimates the squared length of an edge, counting only the variables that were
// nonbasic when the reference framework was set (Harris, 1973).
class PrimalPricing {
 public:
  explicit PrimalPricing(const SimplexState& state);

  // A variable, or no_index when none improves. Bland's rule takes the lowest that does.
  Index choose(SimplexState& state, bool bland) const;
  // Leaves a variable out until `readmit_all`.
  void set_aside(Index variable);
  void readmit_all();
  [[nodiscard]] bool is_set_aside(Index variable) const { return set_aside_.contains(variable); }
  [[nodiscard]] bool has_set_aside() const { return has_set_aside_; }
  // Before the exchange at `position`.
  void update(const SimplexState& state, Index position, Index entering, const PivotRow& row,
              const ScatteredVector& column);

 private:
  void restart_framework(const SimplexState& state);

  std::vector<double> weights_;
  Bitmap framework_;
  Bitmap set_aside_;
  bool has_set_aside_ = false;
  Index overestimates_ = 0;
};

}  // namespace billhook::lp
