#pragma once

#include <span>
#include <vector>

#include "apps/lab/stress/node_lps.h"
#include "apps/lab/stress/trial.h"

namespace billhook::lab {

// The dual method with learned pricing by these weights.
mip::Options with_learned_pricing(mip::Options options, const lp::PricingWeights& weights);

// Solves and checks every LP, on the threads of the present arena.
Tally evaluate(std::span<const NodeLp> lps, const mip::Options& rules, const StopToken& stop);

// Whether each of so many LPs ended with a verified answer.
bool has_solved_all(const Tally& tally, std::size_t lps);

// A learned rule beside the built-in ones, on LPs that it was not fitted to.
struct Comparison {
  struct Contestant {
    mip::Options rules;
    Tally tally;
  };

  std::size_t lps = 0;
  Contestant learned;
  // The defaults, and then each pricing rule in each method.
  std::vector<Contestant> built_in;

  // The one with the fewest pivots among those that solved every LP; null if none did.
  [[nodiscard]] const Contestant* best() const;
  // The learned rule solved every LP, with fewer pivots than `best` and no more work.
  [[nodiscard]] bool shows_gain() const;
};

// A built-in rule is given up once it is far behind the defaults.
Comparison compare(std::span<const NodeLp> lps, const mip::Options& options,
                   const lp::PricingWeights& weights, const StopToken& stop);

}  // namespace billhook::lab
