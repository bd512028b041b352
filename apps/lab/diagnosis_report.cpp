#include "apps/lab/diagnosis_report.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "apps/lab/diagnosis/family_tally.h"
#include "io/text/status_name.h"

namespace billhook::lab {
namespace {

constexpr double least_work_share = 0.005;
constexpr double year_seconds = 365.0 * 86400.0;

std::string rough_duration(double seconds) {
  if (!(seconds < year_seconds)) return "over a year";
  if (seconds >= 2.0 * 86400.0) return fmt::format("{:.0f} days", seconds / 86400.0);
  if (seconds >= 7200.0) return fmt::format("{:.0f} h", seconds / 3600.0);
  if (seconds >= 120.0) return fmt::format("{:.0f} min", seconds / 60.0);
  return fmt::format("{:.{}f} s", seconds, seconds < 10.0 ? 1 : 0);
}

std::string describe_first_search(const mip::Model& model, const diagnosis::Run& run) {
  const mip::Result& result = run.result;
  const auto shown = [&](double value) {
    return inspect::clean_number(model.in_user_sense(value));
  };
  const std::string effort =
      fmt::format("{:.2f} s, {} and {}", run.seconds, inspect::count_of(result.nodes, "node"),
                  inspect::count_of(result.pivots.iterations, "pivot"));
  if (result.status == mip::Status::optimal)
    return fmt::format("Solved after {}: the optimum is {}.", effort, shown(result.objective));
  if (run.is_finished())
    return fmt::format("Proved {} after {}.", io::status_name(result.status), effort);
  const double gap = mip::relative_gap(result.objective, result.bound);
  return fmt::format(
      "Stopped after {}, with {} and {}{}.", effort,
      result.has_solution() ? "a solution of " + shown(result.objective) : "no solution",
      is_finite(result.bound) ? "a bound of " + shown(result.bound) : "no bound",
      is_finite(gap) ? ": a gap of " + inspect::percent(gap, 1.0) : "");
}

std::string describe_outlook(const diagnosis::Run& run) {
  if (!run.result.remaining) return "It is too early to estimate the time to finish.";
  const mip::RemainingEffort seconds = run.result.remaining->times(run.seconds);
  if (seconds.low >= year_seconds) return "Estimated time to finish: at this pace, over a year.";
  return fmt::format("Estimated time to finish: {}, in a range from {} to {}.",
                     rough_duration(seconds.likely), rough_duration(seconds.low),
                     rough_duration(seconds.high));
}

inspect::Section finding_section(const diagnosis::Finding& finding, std::size_t rank,
                                 std::size_t row_limit) {
  inspect::Section section{
      .title = finding.kind == "none"
                   ? finding.title
                   : fmt::format("{}. {} [{}, effect {}]", rank, finding.title, finding.kind,
                                 diagnosis::whole_percent(finding.effect)),
      .sentences = finding.evidence,
      .headings = finding.details.headings,
      .alignment = finding.details.alignment};
  section.sentences.push_back(finding.kind == "none" ? finding.advice
                                                     : "Remedy: " + finding.advice);
  section.list(finding.details.rows, row_limit, std::identity());
  return section;
}

}  // namespace

std::vector<WorkShare> work_shares(const diagnosis::Run& run) {
  const Work strong_branching = run.work_of("search", "strong branching");
  const Work node_lps = run.work_of("search", "node LPs");
  const std::array<std::pair<std::string_view, Work>, 6> parts = {
      {{"presolve", run.work_of("presolve")},
       {"the first LP", run.first_lp_work()},
       {"finding cuts", run.work_of("cuts") + run.work_of("search", "node cuts")},
       {"heuristics", run.work_of("heuristics")},
       {"node LPs", node_lps},
       {"strong branching", strong_branching}}};
  Work counted = 0;
  for (const auto& [part, work] : parts) counted += work;
  const auto whole = static_cast<double>(std::max({counted, run.result.work, Work{1}}));
  std::vector<WorkShare> shares;
  shares.reserve(parts.size() + 1);
  for (const auto& [part, work] : parts)
    shares.push_back({part, static_cast<double>(work) / whole});
  std::ranges::stable_sort(shares, std::greater(), &WorkShare::share);
  shares.push_back({"the rest", static_cast<double>(run.result.work - counted) / whole});
  std::erase_if(shares, [](const WorkShare& part) { return part.share < least_work_share; });
  return shares;
}

inspect::Section search_section(const mip::Model& model, const diagnosis::Diagnosis& diagnosis) {
  const diagnosis::Run& run = diagnosis.first;
  inspect::Section section{"A brief search", {describe_first_search(model, run)}};
  std::vector<std::string>& sentences = section.sentences;
  if (!run.is_finished()) sentences.push_back(describe_outlook(run));
  const std::string_view trouble =
      diagnosis.trouble == "lp"         ? "the LP"
      : diagnosis.trouble == "bound"    ? "the bound, more than finding solutions"
      : diagnosis.trouble == "solution" ? "finding good solutions, more than the bound"
                                        : "";
  if (!trouble.empty())
    sentences.push_back(
        fmt::format("The trouble {}is {}.", run.is_finished() ? "" : "so far ", trouble));
  std::vector<std::string> parts;
  for (const auto& [part, share] : work_shares(run))
    parts.push_back(fmt::format("{} ({})", part, diagnosis::whole_percent(share)));
  if (!parts.empty()) sentences.push_back("The work went to " + diagnosis::listed(parts) + '.');
  if (!model.objectives.empty()) sentences.emplace_back("Only the first objective is examined.");
  if (diagnosis.was_interrupted)
    sentences.emplace_back("The diagnosis was interrupted; this is what it had by then.");
  return section;
}

inspect::Section settings_section(const diagnosis::Diagnosis& diagnosis) {
  std::string flags;
  for (const auto& [name, value] : diagnosis.tuning.settings)
    flags += fmt::format("{}--{} {}", flags.empty() ? "" : " ", name, value);
  inspect::Section section{"Settings that did better", {flags, diagnosis.tuning.evidence}};
  if (!diagnosis.first.is_finished())
    section.sentences.emplace_back("The trials were short, and a long search may differ.");
  return section;
}

inspect::Section checks_section(const diagnosis::Diagnosis& diagnosis) {
  inspect::Section section{.title = "Also checked", .alignment = "ll"};
  for (const auto& [subject, outcome] : diagnosis.checks)
    section.rows.push_back({std::string(subject), outcome});
  return section;
}

inspect::Report diagnosis_report(const mip::Model& model, const diagnosis::Diagnosis& diagnosis,
                                 std::size_t row_limit) {
  inspect::Report report = {search_section(model, diagnosis)};
  for (const diagnosis::Finding& finding : diagnosis.findings)
    report.push_back(finding_section(finding, report.size(), row_limit));
  if (!diagnosis.tuning.settings.empty()) report.push_back(settings_section(diagnosis));
  if (!diagnosis.checks.empty()) report.push_back(checks_section(diagnosis));
  return report;
}

std::string format_options(const diagnosis::Tuning& tuning) {
  std::string text =
      fmt::format("# From billhook diagnose. {}\n",
                  tuning.settings.empty() ? "No setting was shown to do better." : tuning.evidence);
  for (const auto& [name, value] : tuning.settings)
    text += fmt::format("{} = \"{}\"\n", name, value);
  return text;
}

}  // namespace billhook::lab
