#pragma once

#include <optional>
#include <vector>

#include "lp/rules/classic_pricing.h"
#include "lp/rules/custom_rule.h"
#include "lp/rules/dual_pricing.h"
#include "lp/rules/dual_ratio_test.h"
#include "lp/rules/learned_pricing.h"
#include "lp/rules/ratio_ties.h"
#include "lp/state/stall_monitor.h"

namespace billhook::lp {

// The two choices of a dual pivot, when the settings name a rule. Those that the tuned pricing and
// ratio test cover are passed on to them.
class DualRules {
 public:
  DualRules(const RunContext& context, DualPricing& pricing, DualRatioTest& ratio_test,
            const bool& in_phase_one);

  // Between pivots, with the factors up to date.
  void follow(StallMonitor& stalls) {
    if (custom_) custom_->follow(stalls);
  }
  Index choose_leaving(const StallMonitor& stalls, double least_pivot);
  // For the pivot row in the context's vectors. See `DualRatioTest::choose`.
  DualRatioTest::Choice choose_entering(const StallMonitor& stalls, double excess,
                                        double least_pivot);

 private:
  void list_candidates();
  double find_least_ratios(double excess, double least_pivot);
  void break_ties_lexicographically(bool begins_series);

  const RunContext& context_;
  SimplexState& state_;
  DualPricing& pricing_;
  DualRatioTest& ratio_test_;
  std::optional<CustomRuleRelay> custom_;
  std::optional<LearnedPricing> learned_;
  ClassicPricing classic_pricing_;
  std::vector<ClassicPricing::Candidate> candidates_;
  RatioTies ties_;
  // The variables whose costs carry the powers of ε, in order, each with its sign.
  std::vector<Entry> perturbed_;
  std::vector<Index> position_of_;
  ScatteredVector inverse_row_;
};

}  // namespace billhook::lp
