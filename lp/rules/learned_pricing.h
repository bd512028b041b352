#pragma once

#include <span>
#include <vector>

#include "lp/model/pricing_weights.h"
#include "lp/rules/classic_pricing.h"
#include "lp/state/simplex_state.h"

namespace billhook::lp {

// Chooses the leaving variable of one run of the dual method, by a linear score.
class LearnedPricing {
 public:
  LearnedPricing(SimplexState& state, const PricingWeights& weights);

  // A position, or no_index if there are no candidates.
  Index choose(std::span<const ClassicPricing::Candidate> candidates);

 private:
  struct History {
    // The part of the score that changes only when the variable leaves, once it is known.
    double lasting_score = 0.0;
    bool is_scored = false;
    Index departures = 0;
    // The pivots before the one that last made it basic, if any has.
    std::int64_t entered_after = -1;
  };

  void note_last_pivot();
  double score(const ClassicPricing::Candidate& candidate);
  [[nodiscard]] double lasting_score(Index variable) const;

  SimplexState& state_;
  PricingWeights weights_;
  std::vector<History> history_;
  ClassicPricing::Candidate last_choice_;
};

}  // namespace billhook::lp
