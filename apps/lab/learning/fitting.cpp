#include "apps/lab/learning/fitting.h"

#include <algorithm>
#include <cassert>

#include "lp/support/random.h"

namespace billhook::lab {
namespace {

using Weights = lp::PricingWeights;

constexpr Index population = 20;
constexpr Index elite = 5;
// How far the first round strays. Only the ratios of weights matter, so the violation's stays.
constexpr Weights first_spread = {0.0, 0.5, 1.5, 1.5, 1.5, 2.0, 2.0, 1.0, 1.0, 4.0};
// The counts are noisy, so the spread mostly keeps its size, and does not collapse onto luck.
constexpr double kept_spread = 0.7;
// On one LP, a draw may take this many times the pivots that steepest edge took on all.
constexpr std::int64_t tolerated_multiple = 2;

struct Draw {
  Weights weights = {};
  double loss = infinity;
  double pivots = 0.0;
};

// Two decimals are enough, and can be read.
double readable(double weight) { return std::round(100.0 * weight) / 100.0 + 0.0; }

Draw judge(const Weights& weights, std::span<const NodeLp> lps, const mip::Options& options,
           const StopToken& stop) {
  const Tally tally = evaluate(lps, with_learned_pricing(options, weights), stop);
  const auto pivots = static_cast<double>(tally.pivots.iterations);
  const bool counts = has_solved_all(tally, lps.size());
  return {weights, counts ? pivots * static_cast<double>(tally.work) : infinity, pivots};
}

Weights draw_around(Weights weights, const Weights& spread, Random& random) {
  for (std::size_t feature = 0; feature < weights.size(); ++feature) {
    // Close to normal, with a variance of 1.
    double deviation = 0.0;
    for (int term = 0; term < 3; ++term) deviation += random.uniform(-1.0, 1.0);
    weights[feature] = readable(weights[feature] + spread[feature] * deviation);
  }
  return weights;
}

void move_towards(std::span<const Draw> best, Weights& centre, Weights& spread) {
  assert(!best.empty());
  for (std::size_t feature = 0; feature < centre.size(); ++feature) {
    double mean = 0.0;
    double variance = 0.0;
    for (const Draw& draw : best) {
      mean += draw.weights[feature] / size_of(best);
      // About the old centre, so that a weight on the move keeps its stride.
      const double step = draw.weights[feature] - centre[feature];
      variance += step * step / size_of(best);
    }
    centre[feature] = readable(mean);
    spread[feature] = kept_spread * spread[feature] + (1.0 - kept_spread) * std::sqrt(variance);
  }
}

}  // namespace

Weights fit_pricing(std::span<const NodeLp> lps, const mip::Options& options, std::int64_t rounds,
                    const StopToken& stop, const FittingProgress& on_progress) {
  const Draw first = judge(lp::steepest_edge_weights, lps, options, stop);
  mip::Options limited = options;
  limited.iteration_limit = tolerated_multiple * static_cast<std::int64_t>(first.pivots + 1.0);
  Random random(options.seed);
  Draw best = first;
  Weights centre = first.weights;
  Weights spread = first_spread;
  for (std::int64_t round = 1; round <= rounds && !stop.requested(); ++round) {
    std::vector<Draw> draws(population);
    for (Draw& draw : draws) draw = judge(draw_around(centre, spread, random), lps, limited, stop);
    std::ranges::stable_sort(draws, {}, &Draw::loss);
    move_towards(std::span(draws).first(elite), centre, spread);
    const Draw moved = judge(centre, lps, limited, stop);
    if (moved.loss < best.loss) best = moved;
    on_progress(round, first.pivots > 0.0 ? best.pivots / first.pivots : 1.0);
  }
  return best.weights;
}

}  // namespace billhook::lab
