#include "apps/lab/stress/stress_run.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>

#include "lp/system/processors.h"
#include "mip/model/solve_context.h"

namespace billhook::lab {
namespace {

// Variables and nonzeros of all trials of a batch: enough to fill the threads, and soon reported.
constexpr Work full_batch_size = 2'000'000;
// Unless the options set a limit, a trial may take this many pivots.
constexpr std::int64_t trial_pivots_per_variable = 100;
constexpr std::int64_t least_trial_pivots = 100'000;

std::int64_t pivot_limit(const lp::Problem& problem, const mip::Options& rules) {
  if (rules.iteration_limit < unlimited) return rules.iteration_limit;
  return least_trial_pivots +
         trial_pivots_per_variable * (problem.row_count() + problem.column_count());
}

}  // namespace

bool StressReport::has_failed(Index rule_set) const {
  const bool is_protected = rule_sets[rule_set].anti_cycling != lp::AntiCycling::none;
  return totals[rule_set].wrong > 0 || (is_protected && totals[rule_set].cycled > 0);
}

bool StressReport::passed() const {
  for (Index rule_set = 0; rule_set < size_of(rule_sets); ++rule_set) {
    if (has_failed(rule_set)) return false;
  }
  return true;
}

StressRun::StressRun(std::vector<mip::Options> rule_sets, std::int64_t threads,
                     const StopToken& stop, std::function<void(const StressReport&)> on_progress)
    : threads_(threads > 0 ? system::processor_count() : system::default_thread_count()),
      stop_(stop),
      on_progress_(std::move(on_progress)) {
  if (threads > 0) threads_ = static_cast<int>(std::min<std::int64_t>(threads, threads_));
  report_.totals.resize(rule_sets.size());
  report_.rule_sets = std::move(rule_sets);
}

void StressRun::begin_model(std::string name) {
  flush();
  report_.models.push_back({std::move(name), std::vector<Tally>(report_.rule_sets.size())});
}

void StressRun::add(NodeLp lp) {
  const lp::Problem& problem = lp.frame->problem;
  batch_size_ += size_of(report_.rule_sets) *
                 (Work{problem.columns.nonzeros()} + problem.row_count() + problem.column_count());
  batch_.push_back(std::move(lp));
  if (batch_size_ >= full_batch_size &&
      size_of(batch_) * size_of(report_.rule_sets) >= 2 * threads_) {
    flush();
  }
}

void StressRun::flush() {
  report_.is_complete = !stop_.requested();
  if (batch_.empty()) return;
  const std::size_t rule_count = report_.rule_sets.size();
  std::vector<Trial> trials(batch_.size() * rule_count);
  tbb::task_arena(threads_).execute([&] {
    tbb::parallel_for(std::size_t{0}, trials.size(), [&](std::size_t number) {
      if (stop_.requested()) return;
      const NodeLp& node = batch_[number / rule_count];
      const mip::Options& rules = report_.rule_sets[number % rule_count];
      const mip::Problem problem = node.problem();
      trials[number] = run_trial(problem, node.start, mip::lp_settings_for(rules),
                                 pivot_limit(problem, rules), stop_);
    });
  });
  for (std::size_t node = 0; node < batch_.size(); ++node) {
    count(batch_[node], std::span(trials).subspan(node * rule_count, rule_count));
  }
  batch_.clear();
  batch_size_ = 0;
  report_.is_complete = !stop_.requested();
  on_progress_(report_);
}

// An LP counts for every rule set or for none, so that their figures can be compared.
void StressRun::count(const NodeLp& lp, std::span<const Trial> trials) {
  if (std::ranges::count(trials, Trial::Outcome::interrupted, &Trial::outcome) > 0) return;
  const Index model = size_of(report_.models) - 1;
  for (Index rule_set = 0; rule_set < size_of(trials); ++rule_set) {
    const Trial& trial = trials[rule_set];
    report_.totals[rule_set].add(trial);
    report_.models[model].by_rule_set[rule_set].add(trial);
    const auto is_alike = [&](const Finding& known) {
      return known.model == model && known.rule_set == rule_set && known.outcome == trial.outcome &&
             (known.lp.depth == 0) == (lp.depth == 0);
    };
    if (trial.outcome != Trial::Outcome::verified &&
        std::ranges::none_of(report_.findings, is_alike)) {
      report_.findings.push_back({model, rule_set, trial.outcome, lp});
    }
  }
}

}  // namespace billhook::lab
