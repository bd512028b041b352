#include "mip/tree/dive_schedule.h"

#include "mip/heuristics/budget.h"

namespace billhook::mip {

namespace {

const Tunable<double> base_dive_share("dive-share", 0.02,
                                      "Of a worker's work, what dives get when none succeeds");
const Tunable<double> successful_dive_share("dive-reward", 0.3,
                                            "The share that they get on top when all succeed");
const Tunable<Work> dive_node_equivalents("dive-length", 50,
                                          "One dive may cost as much as this many node LPs");
constexpr double failed_dives_that_halve_budget = 20.0;

}  // namespace

void DiveSchedule::dive_if_due(WorkerState& state, Work total_work) {
  const Tuning& tuning = options_.tuning;
  const double success_rate = static_cast<double>(successes_) / (dives_ + 1.0);
  const double share = budget_share_after(failures_in_a_row_, failed_dives_that_halve_budget) *
                           base_dive_share(tuning) +
                       successful_dive_share(tuning) * success_rate;
  if (!options_.heuristics || static_cast<double>(work_) > share * static_cast<double>(total_work))
    return;

  const Brancher::NodeEffort& effort = state.tally.effort;
  const Work limit = dive_node_equivalents(tuning) * effort.work / (effort.nodes + 1);
  const TechniqueRecord record = diver_.dive(static_cast<DiveRule>(dives_++ % dive_rule_count),
                                             state.relaxation, state.incumbent, limit);
  work_ += record.work;
  successes_ += record.yield;
  failures_in_a_row_ = record.yield > 0 ? 0 : failures_in_a_row_ + 1;
  statistics_.add(record);
}

}  // namespace billhook::mip
