#include "apps/lab/stall_plot.h"

#include <fmt/core.h>

#include <algorithm>

#include "apps/inspect/report.h"

namespace billhook::lab {
namespace {

constexpr double plot_width = 480.0;
constexpr double line_height = 44.0;
constexpr Index most_plotted_pivots = 240;

// The longest series of degenerate pivots, and a tenth as many on either side.
std::span<const lp::PivotEvent> around_longest_stall(std::span<const lp::PivotEvent> pivots) {
  Index end = 0;
  Index longest = 0;
  for (Index place = 0, series = 0; place < size_of(pivots); ++place) {
    series = pivots[place].degenerate ? series + 1 : 0;
    if (series > longest) std::tie(longest, end) = std::pair(series, place + 1);
  }
  const Index margin = 2 + longest / 10;
  const Index first = std::max(end - longest - margin, 0);
  return pivots.subspan(first, std::min(end + margin, size_of(pivots)) - first);
}

std::string_view class_of(const lp::PivotEvent& pivot) {
  if (!pivot.degenerate) return "moves";
  if (pivot.by_bland) return "bland";
  return pivot.zero_step ? "zero" : "masked";
}

}  // namespace

std::string plot_stall(const StressReport& report, const Finding& finding) {
  std::vector<lp::PivotEvent> all;
  const lp::Watcher watcher{[&](const lp::PivotEvent& pivot) { all.push_back(pivot); }};
  const StopToken never;
  run_trial(finding.lp.problem(), finding.lp.start, report.rules_of(finding), never, &watcher);
  const std::span<const lp::PivotEvent> pivots = around_longest_stall(all);
  if (pivots.empty()) return "";

  const lp::PivotEvent& middle = pivots[pivots.size() / 2];
  const bool shows_objective = !middle.is_dual && !middle.in_phase_one;
  const auto measure = [&](const lp::PivotEvent& pivot) {
    return shows_objective ? finding.lp.frame->in_user_sense(pivot.objective) : pivot.infeasibility;
  };
  const auto [least, greatest] = std::ranges::minmax(pivots, {}, measure);
  // One bad pivot can raise the infeasibility a millionfold, which would flatten all the rest.
  const auto height = [&](const lp::PivotEvent& pivot) {
    return shows_objective ? measure(pivot) : std::log1p(measure(pivot));
  };
  const double low = height(least);
  const double range = std::max(height(greatest) - low, 1e-9 * (1.0 + std::abs(low)));

  const Index count = std::min(size_of(pivots), most_plotted_pivots);
  const double width = plot_width / count;
  std::string strip;
  std::string points;
  for (Index place = 0; place < count; ++place) {
    const lp::PivotEvent& pivot = pivots[place * pivots.size() / count];
    strip += fmt::format(R"(<rect class="{}" x="{:.2f}" y="50" width="{:.2f}" height="10"/>)",
                         class_of(pivot), place * width, width);
    points += fmt::format("{:.1f},{:.1f} ", (place + 0.5) * width,
                          2.0 + line_height * (1.0 - (height(pivot) - low) / range));
  }
  return fmt::format(R"(<svg width="{}" height="60">{}<polyline points="{}"/></svg>)"
                     "<br>Pivots {} to {}; {} between {} and {}",
                     plot_width, strip, points, pivots.front().iteration, pivots.back().iteration,
                     shows_objective ? "objective" : "infeasibility",
                     inspect::clean_number(measure(least)),
                     inspect::clean_number(measure(greatest)));
}

}  // namespace billhook::lab
