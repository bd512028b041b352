#include "mip/search/effort_estimator.h"

#include <algorithm>
#include <cmath>

namespace billhook::mip {
namespace {

constexpr Work estimates_per_doubling = 32;
// These were fitted to recorded searches. They steer nothing, and so are no tuning constants.
// A trend counts for no less than the least, and for no more than a tenth of the nodes behind it.
constexpr double least_trend = 0.02;
constexpr double greatest_young_trend = 10.0;
constexpr double trend_per_node = 0.1;
constexpr double gap_trend_weight = 0.25;
// The trends' weight starts here, and is halfway to 1 after so many nodes.
constexpr double first_trend_weight = 0.4;
constexpr double nodes_to_trust_trends = 30'000.0;
// A tree that has closed no node has about this many times its run's work before it.
constexpr double leafless_multiple = 2.0;
constexpr double least_open_ratio = 0.01;
// Four estimates in five are within this factor.
constexpr double estimate_spread = 4.0;

double weighted_geometric_mean(double first, double second, double second_weight) {
  return std::pow(first, 1.0 - second_weight) * std::pow(second, second_weight);
}

}  // namespace

void EffortEstimator::observe(const Look& now, Work run_work) {
  if (!looks_.empty() &&
      now.tree_work - looks_.back().tree_work <= now.tree_work / estimates_per_doubling)
    return;
  looks_.push_back(now);
  if (now.solved_nodes == 0 || run_work == 0) return;
  // Trends are taken over the second half of the tree's work.
  const auto last = looks_.end() - (looks_.size() > 1 ? 2 : 1);
  const Look& then =
      *std::ranges::lower_bound(looks_.begin(), last, now.tree_work / 2, {}, &Look::tree_work);
  const auto nodes = static_cast<double>(now.solved_nodes);
  const double span =
      static_cast<double>(now.tree_work - then.tree_work) / static_cast<double>(run_work);
  const auto trend_up_to = [&](double greatest) {
    greatest = std::max(greatest, greatest_young_trend);
    const auto until_zero = [&](double earlier, double present) {
      if (earlier <= present) return greatest;
      return std::clamp(span * present / (earlier - present), least_trend, greatest);
    };
    const double by_weight = until_zero(1.0 - then.closed_share, 1.0 - now.closed_share);
    const double by_gap = is_finite(then.gap) ? until_zero(then.gap, now.gap) : by_weight;
    return weighted_geometric_mean(by_weight, by_gap, gap_trend_weight);
  };

  const double trend = trend_up_to(trend_per_node * nodes);
  const double open_ratio = std::max(static_cast<double>(now.open_nodes) / nodes, least_open_ratio);
  const double doubt =
      (1.0 - first_trend_weight) * nodes_to_trust_trends / (nodes + nodes_to_trust_trends);
  const double likely =
      weighted_geometric_mean(trend, leafless_multiple * std::sqrt(open_ratio), doubt);
  // A tree that is going nowhere may well keep to its trend.
  estimate_ = {likely / estimate_spread, likely,
               std::max(likely * estimate_spread, trend_up_to(nodes))};
}

}  // namespace billhook::mip
