#include "apps/lab/diagnosis/trials.h"

#include <fmt/core.h>

#include "apps/inspect/report.h"

namespace billhook::lab::diagnosis {
namespace {

constexpr double trial_share = 0.03;
// A trial is limited by work, and the clock only steps in at this multiple of its expected time.
constexpr double trial_patience = 3.0;
constexpr double longest_trial_share = trial_patience * trial_share;
constexpr double better_ratio = 0.75;
// Finishing, or having a solution or a bound where the other has none, counts as this factor.
constexpr double decisive_factor = 2.0;
constexpr double widest_gap_ratio = 10.0;
// Added to both sides of a ratio of work, so that trifles do not differ.
constexpr double trifling_work = 1e5;
constexpr double sample_spacing = 1.03;

class CourseRecorder final : public mip::Observer {
 public:
  explicit CourseRecorder(Run& run) : run_(run) {}

  void on_progress(const mip::Progress& progress) override {
    if (run_.course.empty() || clock.seconds() > sample_spacing * run_.course.back().seconds)
      record(progress);
  }
  void on_incumbent(const mip::Progress& progress, std::string_view /*source*/) override {
    record(progress);
  }

  const mip::Stopwatch clock;

 private:
  void record(const mip::Progress& progress) {
    run_.course.push_back(
        {clock.seconds(), progress.iterations, progress.objective, progress.bound});
  }

  Run& run_;
};

// Below 1 if `changed` did better.
double effort_ratio(const Run& changed, const Run& given) {
  const double by_work = (static_cast<double>(changed.result.work) + trifling_work) /
                         (static_cast<double>(given.result.work) + trifling_work);
  if (changed.is_finished())
    return given.is_finished() ? by_work : std::min(by_work, 1.0 / decisive_factor);
  if (given.is_finished()) return std::max(by_work, decisive_factor);

  const auto gap = [](const Run& run) { return run.result.objective - run.result.bound; };
  if (is_finite(gap(changed)) && is_finite(gap(given)) && gap(given) > 0.0)
    return std::clamp(gap(changed) / gap(given), 1.0 / widest_gap_ratio, widest_gap_ratio);
  const auto known = [](const Run& run) {
    return (run.result.has_solution() ? 1 : 0) + (is_finite(run.result.bound) ? 1 : 0);
  };
  return std::pow(decisive_factor, known(given) - known(changed));
}

Work trial_work(const Run& first, const Budget& budget) {
  const auto work = static_cast<double>(first.result.work);
  const double by_clock = work / std::max(first.seconds, 1e-3) * budget.seconds(trial_share);
  const double enough = trial_patience * work + static_cast<double>(noticeable_work);
  // The pace of a very short search is mostly that of setting up.
  const bool has_pace = !first.is_finished() || first.result.work >= noticeable_work;
  return std::min(budget.work(trial_share),
                  static_cast<Work>(has_pace ? std::min(by_clock, enough) : enough));
}

}  // namespace

bool Run::is_finished() const {
  return result.status == mip::Status::optimal || result.status == mip::Status::infeasible ||
         result.status == mip::Status::unbounded;
}

Work Run::work_of(std::string_view family, std::string_view name) const {
  Work work = 0;
  for (const mip::TechniqueRecord& record : result.statistics.records()) {
    if (record.family == family && (name.empty() || record.name == name)) work += record.work;
  }
  return work;
}

Work Run::first_lp_work() const {
  // The simplex is charged with the work of the methods that ran for it.
  return std::max({work_of("search", "root LP") + work_of("search", "LP"),
                   work_of("search", "interior point"), work_of("search", "network simplex"),
                   work_of("search", "sifting")});
}

Run run_search(const mip::Problem& problem, mip::Options options, Allowance& allowance,
               const mip::Hints& hints) {
  options.time_limit = infinity;
  options.work_limit = std::min(options.work_limit, allowance.work_left());
  Run run;
  CourseRecorder recorder(run);
  run.result = mip::solve(problem, options, allowance.stop(), recorder, hints);
  run.seconds = recorder.clock.seconds();
  run.course.push_back(
      {run.seconds, run.result.pivots.iterations, run.result.objective, run.result.bound});
  allowance.charge(run.result.work);
  return run;
}

bool Comparison::is_better() const { return matters && wins == seeds && ratio <= better_ratio; }

std::string Comparison::describe() const {
  const std::string over = inspect::count_of(seeds, "seed");
  if (finished == seeds && !matters)
    return fmt::format("the search took {:.2f} times the work; it is quick either way.", ratio);
  if (finished == seeds && given_finished == seeds) {
    return fmt::format("the search took {:.2f} times the work, and less on {} of {}.", ratio, wins,
                       over);
  }
  if (finished == 0 && given_finished == 0) {
    return fmt::format("equal work left {:.2f} times the gap, and less on {} of {}.", ratio, wins,
                       over);
  }
  return fmt::format("a short search finished on {} of {}, against {} before.", finished, over,
                     given_finished);
}

Trials::Trials(const mip::Problem& problem, const mip::Options& options, const Run& first,
               Budget& budget)
    : problem_(problem),
      options_(options),
      first_(first),
      budget_(budget),
      work_(trial_work(first, budget)) {
  if (first.is_finished() && first.result.work <= work_) given_runs_.emplace(0, first);
}

std::optional<Comparison> Trials::compare(const mip::Problem& problem, const mip::Options& options,
                                          int seeds, int first_seed) {
  Comparison comparison;
  double logarithms = 0.0;
  for (int seed = first_seed; seed < first_seed + seeds; ++seed) {
    const Run* const given = given_run(seed);
    const std::optional<Run> changed =
        given ? run(problem, options, seed, work_, longest_trial_share) : std::nullopt;
    if (!changed) break;
    const double ratio = effort_ratio(*changed, *given);
    logarithms += std::log(ratio);
    ++comparison.seeds;
    comparison.wins += ratio < 1.0 ? 1 : 0;
    comparison.finished += changed->is_finished() ? 1 : 0;
    comparison.given_finished += given->is_finished() ? 1 : 0;
    comparison.matters |= !given->is_finished() || given->result.work >= noticeable_work;
  }
  if (comparison.seeds == 0) return std::nullopt;
  comparison.ratio = std::exp(logarithms / comparison.seeds);
  return comparison;
}

std::optional<double> Trials::compare_at_length(const mip::Options& options) {
  const std::optional<Run> changed = run(problem_, options, 0, first_.result.work, 1.0);
  return changed ? std::optional(effort_ratio(*changed, first_)) : std::nullopt;
}

std::optional<Run> Trials::run(const mip::Problem& problem, mip::Options options, int seed,
                               Work work, double share) {
  if (budget_.is_spent() || work <= 0) return std::nullopt;
  Allowance allowance(budget_, share);
  if (allowance.work_left() < work) return std::nullopt;
  options.seed = options_.seed + seed;
  options.work_limit = work;
  Run trial = run_search(problem, options, allowance);
  if (!trial.is_finished() && allowance.stop().requested()) return std::nullopt;
  return trial;
}

const Run* Trials::given_run(int seed) {
  const auto [place, is_new] = given_runs_.try_emplace(seed);
  if (is_new) place->second = run(problem_, options_, seed, work_, longest_trial_share);
  return place->second ? &*place->second : nullptr;
}

}  // namespace billhook::lab::diagnosis
