#include "apps/lab/stress_report.h"

#include <fmt/core.h>

#include <algorithm>

#include "apps/inspect/json_writer.h"
#include "apps/lab/stress/rule_sets.h"
#include "mip/model/option_table.h"

namespace billhook::lab {
namespace {

void write_tally(const RuleSet& rules, const Tally& tally, inspect::JsonWriter& json) {
  for (const std::string_view option : rule_options) {
    std::string key(option);
    std::ranges::replace(key, '-', '_');
    json.key(key).value(mip::find_option(option).get(rules.options));
  }
  if (rules.own.make) json.key("own_rule").value(rules.own.name);
  json.key("lps").value(tally.lps);
  json.key("degenerate_lps").value(tally.degenerate_lps);
  json.key("pivots").value(tally.pivots.iterations);
  json.key("degenerate_pivots").value(tally.pivots.degenerate);
  json.key("zero_step_pivots").value(tally.pivots.zero_steps());
  json.key("degenerate_share").value(tally.degenerate_share());
  json.key("longest_stall").value(tally.pivots.longest_stall);
  json.key("perturbations").value(tally.pivots.perturbations);
  json.key("fallbacks").value(tally.pivots.fallbacks);
  json.key("fallback_lps").value(tally.fallback_lps);
  json.key("bland_pivots").value(tally.pivots.bland);
  json.key("escapes").value(tally.pivots.escapes);
  json.key("cycles").value(tally.cycled);
  json.key("wrong").value(tally.wrong);
  json.key("unsolved").value(tally.unsolved);
  json.key("work").value(tally.work);
  json.key("worst_error").value(tally.worst_error);
  json.key("seconds").value(tally.seconds);
}

void write_tallies(const StressReport& report, const std::vector<Tally>& tallies,
                   inspect::JsonWriter& json) {
  auto rules = report.rule_sets.begin();
  json.key("rules").objects(tallies,
                            [&](const Tally& tally) { write_tally(*rules++, tally, json); });
}

void write_finding(const StressReport& report, const Finding& finding, inspect::JsonWriter& json) {
  json.key("kind").value(outcome_name(finding.trial.outcome));
  json.key("model").value(report.models[finding.model].name);
  json.key("rule").value(finding.rule_set);
  json.key("seed").value(finding.seed);
  json.key("depth").value(finding.lp.depth);
  json.key("mutations").value(finding.lp.mutations);
  json.key("longest_stall").value(finding.trial.pivots.longest_stall);
  json.key("command").value(finding.command);
  json.key("shrink_command").value(finding.shrink_command);
}

}  // namespace

std::string_view outcome_name(Trial::Outcome outcome) {
  if (outcome == Trial::Outcome::verified) return "verified";
  if (outcome == Trial::Outcome::wrong) return "wrong";
  return outcome == Trial::Outcome::cycled ? "cycle" : "unsolved";
}

inspect::Section stress_table(const StressReport& report) {
  inspect::Section table{
      .title = "Rules compared",
      .headings = {"Pivots", "Degenerate", "Zero step", "Stall", "Escapes", "Fallbacks", "Cycles",
                   "Wrong", "Unsolved", "Error", "Seconds", "Rules"},
      .alignment = "rrrrrrrrrrrl"};
  for (Index rule_set = 0; rule_set < size_of(report.totals); ++rule_set) {
    using std::to_string;
    const Tally& tally = report.totals[rule_set];
    table.rows.push_back(
        {to_string(tally.pivots.iterations), inspect::percent(tally.degenerate_share(), 1.0),
         inspect::percent(static_cast<double>(tally.pivots.zero_steps()),
                          std::max(static_cast<double>(tally.pivots.iterations), 1.0)),
         to_string(tally.pivots.longest_stall), to_string(tally.pivots.escapes),
         to_string(tally.pivots.fallbacks), to_string(tally.cycled), to_string(tally.wrong),
         to_string(tally.unsolved), fmt::format("{:.0e}", tally.worst_error),
         fmt::format("{:.3f}", tally.seconds),
         describe_rules(report.rule_sets[rule_set]) +
             (report.has_failed(rule_set) ? "  FAILED" : "")});
  }
  return table;
}

std::string stress_verdict(const StressReport& report) {
  Tally all;
  for (const Tally& tally : report.totals) all += tally;
  std::string verdict = fmt::format("{}{}: {} under {}", report.passed() ? "passed" : "FAILED",
                                    report.is_complete ? "" : " as far as it got",
                                    inspect::count_of(report.totals.front().lps, "LP"),
                                    inspect::count_of(size_of(report.rule_sets), "rule set"));
  for (const auto& [count, what] :
       {std::pair(all.wrong, "gave a wrong answer"), std::pair(all.cycled, "cycled"),
        std::pair(all.unsolved, "gave no answer"),
        std::pair(all.fallback_lps, "fell back to Bland's rule")}) {
    if (count > 0) verdict += fmt::format("; {} {}", inspect::count_of(count, "solve"), what);
  }
  return verdict;
}

std::string describe_finding(const StressReport& report, const Finding& finding) {
  const Trial& trial = finding.trial;
  const Index mutations = finding.lp.mutations;
  return fmt::format("{} at depth {}{}: {}", report.models[finding.model].name, finding.lp.depth,
                     mutations > 0 ? " after " + inspect::count_of(mutations, "mutation") : "",
                     trial.outcome == Trial::Outcome::verified
                         ? "a stall of " + inspect::count_of(trial.pivots.longest_stall, "pivot")
                         : std::string(outcome_name(trial.outcome)));
}

std::string format_json(const StressReport& report) {
  inspect::JsonWriter json;
  json.object([&] {
    json.key("passed").value(report.passed());
    json.key("complete").value(report.is_complete);
    json.key("lps").value(report.totals.front().lps);
    write_tallies(report, report.totals, json);
    json.key("models").objects(report.models, [&](const StressReport::ModelTallies& model) {
      json.key("name").value(model.name);
      write_tallies(report, model.by_rule_set, json);
    });
    json.key("findings").objects(report.findings, [&](const Finding& finding) {
      write_finding(report, finding, json);
    });
    json.key("longest_stalls").array(report.longest_stalls, [&](const auto& longest) {
      if (longest) json.object([&] { write_finding(report, *longest, json); });
    });
  });
  return std::move(json).text();
}

}  // namespace billhook::lab
