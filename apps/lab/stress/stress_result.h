#pragma once

#include <optional>
#include <string>
#include <vector>

#include "apps/lab/stress/node_lps.h"
#include "apps/lab/stress/rule_sets.h"
#include "apps/lab/stress/trial.h"

namespace billhook::lab {

// A trial that is kept with its LP: one that was not verified, or one that stalled longest.
struct Finding {
  Index model = no_index;
  Index rule_set = no_index;
  std::int64_t seed = 0;
  Trial trial;
  NodeLp lp;
  // For whoever saves the LP to fill in: what repeats it, and for a cycle or a stall what shrinks
  // it.
  std::string command;
  std::string shrink_command;
};

struct TrialRecord {
  Index model = no_index;
  Index rule_set = no_index;
  std::int64_t seed = 0;
  // Counts the LPs of one model and seed.
  std::int64_t lp = 0;
  Index depth = 0;
  Index mutations = 0;
  Index rows = 0;
  Index columns = 0;
  Trial trial;
};

struct StressReport {
  struct ModelTallies {
    std::string name;
    std::vector<Tally> by_rule_set;
  };

  explicit StressReport(std::vector<RuleSet> sets, bool keeps_cycles = false);

  std::vector<RuleSet> rule_sets;
  std::vector<Tally> totals;
  std::vector<ModelTallies> models;
  // For each model, rule set and outcome, the first below the root, and the first at a root.
  std::vector<Finding> findings;
  // Every cycle is a finding, and not only those first ones.
  bool keeps_every_cycle;
  // By rule set, once it has taken a degenerate pivot.
  std::vector<std::optional<Finding>> longest_stalls;
  // Every trial, if that was asked for.
  std::vector<TrialRecord> records;
  // False if a limit on time or a signal ended the test.
  bool is_complete = true;

  // Unless one like it is known.
  void add_finding(Finding finding);
  // Takes the report of one search, which is of a new model or of the last one.
  void append(StressReport search, bool is_new_model);

  // With the finding's seed.
  [[nodiscard]] RuleSet rules_of(const Finding& finding) const;
  // A wrong answer fails, and so does a cycle, unless the rules have no protection against it.
  [[nodiscard]] bool has_failed(Index rule_set) const;
  [[nodiscard]] bool passed() const;
};

}  // namespace billhook::lab
