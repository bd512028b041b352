#pragma once

#include <memory>
#include <optional>

#include "lp/rules/primal_pricing.h"
#include "lp/rules/primal_ratio_test.h"
#include "lp/rules/primal_rules.h"
#include "lp/state/run_context.h"
#include "lp/state/stall_monitor.h"

namespace billhook::lp {

// One run of the bounded-variable revised primal simplex method. Phase 1 starts from any basis and
// minimises the sum of infeasibilities: a basic variable costs -1 below its bounds and +1 above.
// A big-M start adds the true costs, divided by M. No M is large enough for every problem, so where
// that ends short of feasibility, the plain phase 1 goes on from there and gives the verdict.
//
// `optimal` and `unbounded` hold within bounds that may have been perturbed or shifted.
// `infeasible` has been proved for the true problem.
class PrimalSimplex {
 public:
  explicit PrimalSimplex(const RunContext& context);

  Status run();

 private:
  Status iterate();
  std::optional<Status> conclude();
  bool give_up_big_m();
  std::optional<Status> pivot_on(Index entering);
  void take_step(Index entering, double direction, const Blocker& blocker);
  void move_along_edge(Index entering, double distance);
  void reject(Index entering);

  void rebuild();
  [[nodiscard]] double infeasibility_cost(Index position) const;
  [[nodiscard]] double weighted_cost(Index variable) const {
    return cost_weight_ == 0.0 ? 0.0 : cost_weight_ * state_.problem.true_cost()[variable];
  }
  void update_infeasibility_costs();
  void shift_bound(Index position, bool at_lower);
  void perturb_bounds();

  const RunContext& context_;
  SimplexState& state_;
  PivotVectors& vectors_;
  PrimalPricing pricing_;
  StallMonitor stalls_;
  // Only if the settings name a rule.
  std::unique_ptr<PrimalRules> rules_;
  // The weight of the true costs in phase 1: 1/M, or 0.
  double cost_weight_ = 0.0;
  bool in_phase_one_ = false;
  Index infeasible_count_ = 0;
};

}  // namespace billhook::lp
