#pragma once

#include <memory>
#include <optional>

#include "lp/rules/dual_pricing.h"
#include "lp/rules/dual_ratio_test.h"
#include "lp/rules/dual_rules.h"
#include "lp/state/run_context.h"
#include "lp/state/stall_monitor.h"

namespace billhook::lp {

// One run of the bounded-variable revised dual simplex method (Koberstein, "The dual simplex
// method, techniques for a fast and stable implementation", 2005).
//
// `optimal` means primal feasible, and dual feasible for costs that may have been perturbed or
// shifted. `infeasible` and `cutoff` have been proved for the true problem.
class DualSimplex {
 public:
  DualSimplex(const RunContext& context, DualPricing& pricing, DualRatioTest& ratio_test);

  Status run();

 private:
  Status run_phase_one();
  Status iterate();
  bool find_leaving_row(Index position);
  std::optional<Status> pivot_on(Index position);
  void take_step(Index position, double bound, const DualRatioTest::Choice& choice);
  void reject(Index position);

  [[nodiscard]] bool needs_phase_one() const;
  void make_dual_feasible();
  void rebuild();
  void shift_cost(Index variable, double amount);
  void perturb_costs();
  [[nodiscard]] double perturbation_size(Index variable) const;
  bool would_pass_cutoff(const DualRatioTest::Choice& choice, double excess);
  bool proves_cutoff(double objective, double dual_step);

  const RunContext& context_;
  SimplexState& state_;
  PivotVectors& vectors_;
  DualPricing& pricing_;
  DualRatioTest& ratio_test_;
  StallMonitor stalls_;
  // Only if the settings name a rule.
  std::unique_ptr<DualRules> rules_;
  bool in_phase_one_ = false;
  // Some infeasible position offered no pivot that could be trusted.
  bool has_rejected_ = false;
  // What rows that were not confirmed have lately cost beyond those that were.
  Work wasted_work_ = 0;
  std::int64_t next_cutoff_check_ = 0;
  std::int64_t cutoff_check_interval_ = 1;
};

}  // namespace billhook::lp
