#pragma once

#include <vector>

#include "lp/simplex/near_optimum.h"
#include "lp/state/run_context.h"

namespace billhook::lp {

// From a complementary point to a basis that is optimal but for the point's errors, which the
// simplex then removes. It guesses a basis, pushes the reduced cost of each basic variable to zero,
// and pushes each nonbasic variable to a bound (Megiddo, 1991; Bixby and Saltzman, 1994).
class Crossover {
 public:
  Crossover(const RunContext& context, NearOptimum point);

  // Whether or not a limit cuts it short, it leaves the state at a valid basis.
  void run();

 private:
  // What ends a push before its goal.
  struct Obstacle {
    // A variable in a dual push, and a position in a primal one.
    Index index = no_index;
    double step = 0.0;
  };

  void guess_basis();
  bool push_all();
  void push_reduced_cost(Index position);
  void push_value(Index variable);
  bool exchange(Index position, Index entering);
  void renew_factors();
  void shift_costs();
  [[nodiscard]] BasisStatus nearest_status(Index variable) const;

  const RunContext& context_;
  SimplexState& state_;
  const ScaledProblem& problem_;
  PivotVectors& vectors_;
  NearOptimum point_;
  // What a push changes, with the rate at which it falls.
  std::vector<Entry> falling_;
  // A pivot was refused, or a basis repaired, so that some push is left undone.
  bool has_leftovers_ = false;
};

}  // namespace billhook::lp
