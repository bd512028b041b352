#pragma once

#include <functional>

#include "apps/lab/learning/evaluation.h"

namespace billhook::lab {

// Takes the round that has ended, and the best rule's pivots so far as a share of steepest edge's.
using FittingProgress = std::function<void(std::int64_t, double)>;

// Fits the weights of learned pricing by the cross-entropy method (Rubinstein, 1999), since pivots
// have no gradient: each round draws weights around a centre, solves the LPs with each, and moves
// the centre to the mean of the best. It begins at steepest edge, and gives the centre that took
// the least product of pivots and work, so it is never worse than that on these LPs.
lp::PricingWeights fit_pricing(std::span<const NodeLp> lps, const mip::Options& options,
                               std::int64_t rounds, const StopToken& stop,
                               const FittingProgress& on_progress);

}  // namespace billhook::lab
