#include "apps/lab/stress/stress_run.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>

namespace billhook::lab {
namespace {

// Variables and nonzeros of all trials of a batch: enough to fill the threads, and soon reported.
constexpr Work full_batch_size = 2'000'000;

}  // namespace

StressRun::StressRun(StressReport blank, std::string model, std::int64_t seed, bool keeps_records,
                     const StopToken& stop, Hooks hooks)
    : report_(std::move(blank)),
      seed_(seed),
      keeps_records_(keeps_records),
      stop_(stop),
      hooks_(std::move(hooks)) {
  for (RuleSet& rules : report_.rule_sets) rules.options.seed = seed;
  report_.models.push_back({std::move(model)});
}

void StressRun::add(NodeLp lp) {
  const lp::Problem& problem = lp.frame->problem;
  batch_size_ += size_of(report_.rule_sets) *
                 (Work{problem.columns.nonzeros()} + problem.row_count() + problem.column_count());
  batch_.push_back(std::move(lp));
  if (batch_size_ >= full_batch_size &&
      size_of(batch_) * size_of(report_.rule_sets) >= 2 * hooks_.free_threads()) {
    flush();
  }
}

void StressRun::flush() {
  if (batch_.empty()) return;
  const std::size_t rule_count = report_.rule_sets.size();
  std::vector<Trial> trials(batch_.size() * rule_count);
  tbb::task_arena(hooks_.free_threads()).execute([&] {
    tbb::parallel_for(std::size_t{0}, trials.size(), [&](std::size_t number) {
      if (stop_.requested()) return;
      const NodeLp& node = batch_[number / rule_count];
      trials[number] =
          run_trial(node.problem(), node.start, report_.rule_sets[number % rule_count], stop_);
    });
  });
  for (std::size_t node = 0; node < batch_.size(); ++node) {
    count(batch_[node], std::span(trials).subspan(node * rule_count, rule_count));
  }
  batch_.clear();
  batch_size_ = 0;
  hooks_.on_progress(report_.totals.front().lps);
}

// An LP counts for every rule set or for none, so that their figures can be compared.
void StressRun::count(const NodeLp& lp, std::span<const Trial> trials) {
  if (std::ranges::count(trials, Trial::Outcome::interrupted, &Trial::outcome) > 0) return;
  const lp::Problem& problem = lp.frame->problem;
  for (Index rule_set = 0; rule_set < size_of(trials); ++rule_set) {
    const Trial& trial = trials[rule_set];
    Tally& tally = report_.totals[rule_set];
    if (keeps_records_) {
      report_.records.push_back({0, rule_set, seed_, tally.lps, lp.depth, lp.mutations,
                                 problem.row_count(), problem.column_count(), trial});
    }
    // A mutant wins a tie, so that the hunt drifts over plateaus.
    const std::int64_t stall = trial.pivots.longest_stall;
    if (stall > 0 && stall + (lp.mutations > 0 ? 1 : 0) > tally.pivots.longest_stall) {
      report_.longest_stalls[rule_set] = {0, rule_set, seed_, trial, lp};
    }
    tally.add(trial);
    if (trial.outcome != Trial::Outcome::verified) {
      report_.add_finding({0, rule_set, seed_, trial, lp});
    }
  }
}

}  // namespace billhook::lab
