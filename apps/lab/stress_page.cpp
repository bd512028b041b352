// Fills the places in braces of stress_page.html: bar charts, a table, heat maps and plots.

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "apps/lab/page_text.h"
#include "apps/lab/stall_plot.h"
#include "apps/lab/stress_report.h"
#include "stress_page_files.h"

namespace billhook::lab {
namespace {

constexpr double longest_bar = 130.0;
// A rule set that takes this many times the least pivots gets the deepest shade.
constexpr double worst_shaded_ratio = 8.0;

std::string shaded_cell(std::int64_t number, double depth) {
  return fmt::format("<td style=\"--depth: {:.2f}\">{}", std::clamp(depth, 0.0, 1.0), number);
}

// A line may break only between flags.
std::string rules_heading(const RuleSet& rules) {
  const std::string flags = as_page_text(describe_rules(rules));
  std::string text = "<span>";
  for (std::size_t place = 0; place < flags.size(); ++place) {
    text += flags.compare(place, 2, " -") == 0 ? "</span> <span>" : flags.substr(place, 1);
  }
  return text + "</span>";
}

std::string row_for_each_rule_set(
    const StressReport& report, const inspect::Cells& headings,
    const std::function<std::string(Index rule_set, Index column)>& cell) {
  std::string text = "<tr><th>Rules";
  for (const std::string& heading : headings) text += "<th>" + as_page_text(heading);
  for (Index rule_set = 0; rule_set < size_of(report.rule_sets); ++rule_set) {
    text += fmt::format("\n<tr{}><th scope=\"row\">{}",
                        report.has_failed(rule_set) ? " class=\"failed\"" : "",
                        rules_heading(report.rule_sets[rule_set]));
    for (Index column = 0; column < size_of(headings); ++column) text += cell(rule_set, column);
  }
  return text;
}

std::string figure_rows(const StressReport& report) {
  inspect::Section table = stress_table(report);
  table.headings.pop_back();
  return row_for_each_rule_set(report, table.headings, [&](Index rule_set, Index column) {
    const std::string& heading = table.headings[column];
    const std::string& figure = table.rows[rule_set][column];
    const bool counts_findings = heading == "Cycles" || heading == "Wrong" || heading == "Unsolved";
    return (counts_findings && figure != "0" ? "<td class=\"finding\">" : "<td>") + figure;
  });
}

std::string effort_rows(const StressReport& report) {
  const auto measure = [](const Tally& tally, Index column) {
    return std::array{static_cast<double>(tally.pivots.iterations),
                      100.0 * tally.degenerate_share(),
                      static_cast<double>(tally.pivots.longest_stall), 1e3 * tally.seconds}[column];
  };
  constexpr Index share_column = 1;
  const auto bar = [&](Index rule_set, Index column) {
    double greatest = column == share_column ? 100.0 : 1.0;
    for (const Tally& tally : report.totals) greatest = std::max(greatest, measure(tally, column));
    const double value = measure(report.totals[rule_set], column);
    return fmt::format(
        R"(<td><svg width="{0:.1f}" height="12"><rect width="{0:.1f}" height="12"/></svg>{1:.0f})",
        longest_bar * value / greatest, value);
  };
  return row_for_each_rule_set(report, {"Pivots", "Degenerate, %", "Longest stall", "Milliseconds"},
                               bar);
}

std::string bucket_heading(std::size_t bucket) {
  const unsigned least = 1U << (bucket - 1);
  return bucket + 1 == Tally::Histogram().size() ? fmt::format("{}+", least)
                                                 : fmt::format("{}–{}", least, 2 * least - 1);
}

std::string histogram_rows(const StressReport& report, Tally::Histogram Tally::*histogram) {
  inspect::Cells headings = {"0", "1"};
  for (const Tally& tally : report.totals) {
    for (std::size_t bucket = 0; bucket < Tally::Histogram().size(); ++bucket) {
      while ((tally.*histogram)[bucket] > 0 && headings.size() <= bucket) {
        headings.push_back(bucket_heading(headings.size()));
      }
    }
  }
  return row_for_each_rule_set(report, headings, [&](Index rule_set, Index bucket) {
    const Tally& tally = report.totals[rule_set];
    const std::int64_t count = (tally.*histogram)[bucket];
    return count == 0 ? "<td>" : shaded_cell(count, std::log1p(count) / std::log1p(tally.lps));
  });
}

std::string course_rows(const StressReport& report) {
  return row_for_each_rule_set(report, {"LP", "Course"}, [&](Index rule_set, Index column) {
    const std::optional<Finding>& longest = report.longest_stalls[rule_set];
    if (!longest) return std::string("<td>");
    return "<td>" + (column == 0 ? as_page_text(describe_finding(report, *longest))
                                 : plot_stall(report, *longest));
  });
}

std::string model_rows(const StressReport& report) {
  inspect::Cells headings(report.models.size());
  std::ranges::transform(report.models, headings.begin(), &StressReport::ModelTallies::name);
  return row_for_each_rule_set(report, headings, [&](Index rule_set, Index model) {
    const std::vector<Tally>& tallies = report.models[model].by_rule_set;
    const std::int64_t pivots = tallies[rule_set].pivots.iterations;
    std::int64_t least = pivots;
    for (const Tally& tally : tallies) least = std::min(least, tally.pivots.iterations);
    return shaded_cell(pivots,
                       (std::log1p(pivots) - std::log1p(least)) / std::log(worst_shaded_ratio));
  });
}

std::string finding_items(const StressReport& report) {
  std::string text = report.findings.empty() ? "<li>None." : "";
  for (const Finding& finding : report.findings) {
    text += fmt::format("\n<li>{}<code>{}</code><code>{}</code>",
                        as_page_text(describe_finding(report, finding)),
                        as_page_text(finding.command), as_page_text(finding.shrink_command));
  }
  return text;
}

}  // namespace

std::string format_page(const StressReport& report) {
  return fmt::format(
      fmt::runtime(stress_page_html), fmt::arg("style", stress_page_css),
      fmt::arg("verdict_class", report.passed() ? "passed" : "failed"),
      fmt::arg("verdict", stress_verdict(report)), fmt::arg("effort", effort_rows(report)),
      fmt::arg("figures", figure_rows(report)),
      fmt::arg("stalls", histogram_rows(report, &Tally::stall_lengths)),
      fmt::arg("pivots", histogram_rows(report, &Tally::pivot_counts)),
      fmt::arg("courses", course_rows(report)), fmt::arg("models", model_rows(report)),
      fmt::arg("findings", finding_items(report)));
}

}  // namespace billhook::lab
