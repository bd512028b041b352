#pragma once

#include <optional>
#include <vector>

#include "lp/rules/classic_pricing.h"
#include "lp/rules/custom_rule.h"
#include "lp/rules/primal_pricing.h"
#include "lp/rules/primal_ratio_test.h"
#include "lp/rules/ratio_ties.h"
#include "lp/state/stall_monitor.h"

namespace billhook::lp {

// The two choices of a primal pivot, when the settings name a rule. Devex, Harris's test and
// Bland's rule are passed on to the tuned code.
class PrimalRules {
 public:
  PrimalRules(const RunContext& context, PrimalPricing& pricing, const bool& in_phase_one);

  // Between pivots, with the factors up to date.
  void follow(StallMonitor& stalls) {
    if (custom_) custom_->follow(stalls);
  }
  Index choose_entering(const StallMonitor& stalls);
  // For the entering column in the context's vectors. See `find_blocker`.
  Blocker choose_leaving(const StallMonitor& stalls, Index entering, double direction,
                         bool in_phase_one);
  // Before the exchange at `position`.
  void update_weights(Index position, Index entering);

 private:
  void list_candidates();
  const ScatteredVector& solve_column(Index variable);
  double edge_weight(Index variable);
  double find_least_ratios(const ScatteredVector& column, double direction);
  void break_ties_lexicographically(bool begins_series);
  Blocker take_long_step(Index entering, double direction);

  const RunContext& context_;
  SimplexState& state_;
  PrimalPricing& pricing_;
  std::optional<CustomRuleRelay> custom_;
  ClassicPricing classic_pricing_;
  std::vector<ClassicPricing::Candidate> candidates_;
  // 1 + |B⁻¹a|² by variable, or 0 until it is first needed.
  std::vector<double> edge_weights_;
  RatioTies ties_;
  // The variables whose columns carry the powers of ε, in order, each with its sign.
  std::vector<Entry> perturbed_;
  ScatteredVector scratch_;
};

}  // namespace billhook::lp
