#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "lp/support/numbers.h"

// What a solve tells those who watch it. A variable is a column, or the column count plus a row.
namespace billhook::lp {

struct PivotEvent {
  // The solver's count, this pivot included.
  std::int64_t iteration = 0;
  bool is_dual = false;
  bool in_phase_one = false;
  Index entering = no_index;
  // no_index when the entering variable only moved to its other bound.
  Index leaving = no_index;
  // The change in the entering variable.
  double step = 0.0;
  // At the new point: the true objective, and the sum of the basic variables' distances from their
  // bounds. The dual method's phase 1 has artificial bounds, and its objective rises to zero.
  double objective = 0.0;
  double infeasibility = 0.0;
  // Variables that the dual ratio test moved to their other bound.
  Index flips = 0;
  // The step is zero in the problem as it was given; and it is so even with any perturbation.
  bool degenerate = false;
  bool zero_step = false;
  bool by_bland = false;
};

// A stall begins when degenerate pivots call for a remedy, or many come in a row. It ends with the
// first pivot that makes progress, or with the run of the method.
struct StallEvent {
  enum class Kind { began, repeated_basis, perturbed, fell_back_to_bland, ended };

  Kind kind = Kind::began;
  std::int64_t iteration = 0;
  bool is_dual = false;
  // Degenerate pivots in a row; for a repeated basis, the pivots since its last visit.
  std::int64_t length = 0;
};

// Either may be empty. Watching changes no pivot. `on_pivot` costs a pass over the variables, and
// may read the solver's basis.
struct Watcher {
  std::function<void(const PivotEvent&)> on_pivot;
  std::function<void(const StallEvent&)> on_stall;
};

// Pivots that lead from a basis back to itself.
struct Cycle {
  struct Exchange {
    Index entering = no_index;
    Index leaving = no_index;
  };

  bool is_dual = false;
  std::vector<Exchange> pivots;
};

}  // namespace billhook::lp
