#include "apps/lab/stress/hunt.h"

#include <algorithm>
#include <atomic>
#include <map>
#include <mutex>
#include <thread>

#include "apps/lab/stress/mutation.h"
#include "apps/lab/stress/stress_run.h"
#include "lp/system/processors.h"

namespace billhook::lab {
namespace {

// Mutants that are bred from the same parents, and solved side by side.
constexpr std::int64_t generation_size = 8;

// A search blocks while its trials run in TBB's pool, so each search has a thread of its own.
class Hunt {
 public:
  Hunt(std::span<const Subject> subjects, const HuntPlan& plan, const StopToken& stop,
       const HuntProgress& on_progress)
      : subjects_(subjects),
        plan_(plan),
        stop_(&stop),
        on_progress_(on_progress),
        threads_(usable_threads(plan.threads)),
        search_count_(size_of(subjects) * plan.seeds),
        report_(blank_report()) {}

  StressReport run() {
    const auto workers = static_cast<int>(std::clamp<std::int64_t>(search_count_, 1, threads_));
    busy_workers_ = workers;
    {
      std::vector<std::jthread> others;
      for (int worker = 1; worker < workers; ++worker) others.emplace_back([this] { work(); });
      work();
    }
    if (failure_) std::rethrow_exception(failure_);
    report_.is_complete = !stop_.requested();
    return std::move(report_);
  }

 private:
  [[nodiscard]] StressReport blank_report() const {
    return StressReport(plan_.rule_sets, plan_.keeps_every_cycle);
  }

  void work() {
    try {
      while (!stop_.requested()) {
        const std::int64_t number = next_search_++;
        if (number >= search_count_) break;
        merge(number, search(subjects_[number / plan_.seeds], number % plan_.seeds));
      }
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
      stop_.request(StopReason::interrupted);
    }
    --busy_workers_;
  }

  StressReport search(const Subject& subject, std::int64_t seed_offset) {
    mip::Options options = subject.options;
    options.seed += seed_offset;
    // The limits on time and pivots belong to the whole test and to each trial.
    options.time_limit = infinity;
    options.iteration_limit = unlimited;
    const auto show = [&](std::int64_t lps, bool has_ended) {
      const std::lock_guard lock(mutex_);
      on_progress_(subject.model.name, lps, has_ended);
    };
    StressRun test(
        blank_report(), subject.model.name, options.seed, plan_.keeps_records, stop_,
        {[this] { return threads_ / busy_workers_; }, [&](std::int64_t lps) { show(lps, false); }});
    if (subject.start) {
      NodeLp node = root_lp_of(subject.model);
      node.start = subject.start;
      test.add(std::move(node));
    } else {
      collect_node_lps(subject.model, options, stop_, [&](NodeLp node) {
        if (node.depth >= plan_.least_depth) test.add(std::move(node));
      });
    }
    test.flush();
    breed(test, Random(options.seed));
    show(test.report().totals.front().lps, true);
    return std::move(test.report());
  }

  // Hill climbing: the rule sets take turns to have their longest stall mutated.
  void breed(StressRun& test, Random random) const {
    for (std::int64_t bred = 0; bred < plan_.mutations && !stop_.requested();) {
      std::vector<NodeLp> parents;
      for (const std::optional<Finding>& longest : test.report().longest_stalls) {
        if (longest) parents.push_back(longest->lp);
      }
      if (parents.empty()) return;
      for (const std::int64_t end = std::min(bred + generation_size, plan_.mutations); bred < end;
           ++bred) {
        test.add(mutate(parents[bred % size_of(parents)], random));
      }
      test.flush();
    }
  }

  void merge(std::int64_t number, StressReport finished) {
    const std::lock_guard lock(mutex_);
    waiting_.emplace(number, std::move(finished));
    for (; waiting_.contains(merged_); ++merged_) {
      report_.append(std::move(waiting_.extract(merged_).mapped()), merged_ % plan_.seeds == 0);
    }
  }

  std::span<const Subject> subjects_;
  const HuntPlan& plan_;
  StopToken stop_;
  const HuntProgress& on_progress_;
  const int threads_;
  const std::int64_t search_count_;
  std::atomic<std::int64_t> next_search_ = 0;
  std::atomic<int> busy_workers_ = 0;

  // Guards all below, and `on_progress_`.
  std::mutex mutex_;
  StressReport report_;
  std::int64_t merged_ = 0;
  // Searches that ended before an earlier one.
  std::map<std::int64_t, StressReport> waiting_;
  std::exception_ptr failure_;
};

}  // namespace

int usable_threads(std::int64_t requested) {
  if (requested <= 0) return system::default_thread_count();
  return static_cast<int>(std::min<std::int64_t>(requested, system::processor_count()));
}

StressReport hunt(std::span<const Subject> subjects, const HuntPlan& plan, const StopToken& stop,
                  const HuntProgress& on_progress) {
  return Hunt(subjects, plan, stop, on_progress).run();
}

}  // namespace billhook::lab
