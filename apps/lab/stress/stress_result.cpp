#include "apps/lab/stress/stress_result.h"

#include <algorithm>
#include <cassert>

namespace billhook::lab {

StressReport::StressReport(std::vector<RuleSet> sets, bool keeps_cycles)
    : rule_sets(std::move(sets)),
      totals(rule_sets.size()),
      keeps_every_cycle(keeps_cycles),
      longest_stalls(rule_sets.size()) {}

void StressReport::add_finding(Finding finding) {
  const auto is_alike = [&](const Finding& known) {
    return known.model == finding.model && known.rule_set == finding.rule_set &&
           known.trial.outcome == finding.trial.outcome &&
           (known.lp.depth == 0) == (finding.lp.depth == 0);
  };
  const bool is_wanted = keeps_every_cycle && finding.trial.outcome == Trial::Outcome::cycled;
  if (is_wanted || std::ranges::none_of(findings, is_alike)) findings.push_back(std::move(finding));
}

void StressReport::append(StressReport search, bool is_new_model) {
  assert(search.models.size() == 1 && search.rule_sets.size() == rule_sets.size());
  if (is_new_model) models.push_back({search.models[0].name, std::vector<Tally>(totals.size())});
  const Index model = size_of(models) - 1;
  for (Index rule_set = 0; rule_set < size_of(rule_sets); ++rule_set) {
    std::optional<Finding>& rival = search.longest_stalls[rule_set];
    if (rival && rival->trial.pivots.longest_stall > totals[rule_set].pivots.longest_stall) {
      rival->model = model;
      longest_stalls[rule_set] = std::move(rival);
    }
    totals[rule_set] += search.totals[rule_set];
    models[model].by_rule_set[rule_set] += search.totals[rule_set];
  }
  for (Finding& finding : search.findings) {
    finding.model = model;
    add_finding(std::move(finding));
  }
  for (const TrialRecord& record : search.records) records.emplace_back(record).model = model;
}

RuleSet StressReport::rules_of(const Finding& finding) const {
  RuleSet rules = rule_sets[finding.rule_set];
  rules.options.seed = finding.seed;
  return rules;
}

bool StressReport::has_failed(Index rule_set) const {
  const bool is_protected = rule_sets[rule_set].options.anti_cycling != lp::AntiCycling::none;
  return totals[rule_set].wrong > 0 || (is_protected && totals[rule_set].cycled > 0);
}

bool StressReport::passed() const {
  for (Index rule_set = 0; rule_set < size_of(rule_sets); ++rule_set) {
    if (has_failed(rule_set)) return false;
  }
  return true;
}

}  // namespace billhook::lab
