#include "mip/search/root.h"

#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <cassert>

#include "mip/heuristics/speculative_search.h"
#include "mip/lp_driver/cold_solve.h"
#include "mip/search/branch_and_cut.h"
#include "mip/symmetry/symmetry.h"

namespace billhook::mip {
namespace {

const Tunable<Work> passes_per_dive(
    "root-dive-passes", 100,
    "A dive at the root may cost as much as the first LP and this many passes over the problem");
constexpr Work cut_loop_work_per_dive = 2;
const Tunable<Index> dives_beside_cuts(
    "root-dives", 2, "Dives beside the cut loop, so that it has a cutoff to work with");
const Tunable<Work> first_lps_for_strong_branching("strong-branching-lps", 15,
                                                   "Strong branching's allowance, in first LPs");
const Tunable<Work> least_strong_branching_work(
    "strong-branching-work", 30'000'000,
    "What is added to that allowance, so that small problems get enough");
const Tunable<Work> symmetry_passes("symmetry-passes", 1500,
                                    "The work of symmetry detection, in passes over the problem");
constexpr Work greatest_symmetry_work = 200'000'000;
constexpr Work least_symmetry_work = 5'000'000;
const Tunable<double> new_lp_gain(
    "restart-heuristics-gain", 0.05,
    "The share of the gap that a thorough root must close for the root heuristics to run again");
const Tunable<Work> long_root_work(
    "root-heuristics-from", 100'000'000,
    "The work of the root's LPs and cuts from which the long heuristics run beside them");
constexpr Work slices_per_root = 8;
// With fewer rows the first LP is short, and two threads do better to race two methods on it.
constexpr Index fewest_rows_for_speculation = 10'000;

// A callback for lazy rows must not hear of solutions that come and go with the timing.
bool can_speculate(const SearchSpace& space) {
  const bool is_large = space.problem.row_count() >= fewest_rows_for_speculation;
  return space.options.threads >= (is_large ? 2 : 3) && !space.context.has_lazy_rows();
}

}  // namespace

Root::Root(const SearchSpace& space, Incumbent& incumbent, const Pseudocosts& pseudocosts,
           std::int64_t iteration_limit, RootLegacy legacy)
    : space_(space),
      incumbent_(incumbent),
      pseudocosts_(pseudocosts),
      first_bound_(legacy.first_bound),
      is_thorough_(legacy.is_thorough),
      has_all_cuts_(legacy.has_all_cuts),
      has_dived_(legacy.has_dived),
      relaxation_(space),
      heuristics_(space),
      experience_(legacy.heuristics) {
  relaxation_.lp.limit_iterations(iteration_limit);
  if (!legacy.basis) return;
  // Budgets follow what an LP costs from scratch.
  first_lp_work_ = legacy.first_lp_work;
  if (space.options.cuts) {
    begin_cut_loop();
    cut_loop_->adopt(std::move(legacy.cuts), relaxation_.lp);
  }
  start_from(*legacy.basis);
  last_root_bound_ = legacy.last_bound;
}

// `main` stays on this thread. `side` gets its own copy of the incumbent, and must touch nothing
// that `main` does.
template <typename Main, typename Side>
void Root::run_side_by_side(Main main, Side side) {
  Incumbent side_incumbent = incumbent_;
  if (space_.options.threads == 1) {
    side(side_incumbent);
    incumbent_.merge(side_incumbent);
    main();
    return;
  }
  tbb::task_group group;
  // `side` may last until `main` is over, so neither may pick up the other's tasks while it waits.
  group.run([&] { tbb::this_task_arena::isolate([&] { side(side_incumbent); }); });
  try {
    tbb::this_task_arena::isolate(main);
  } catch (...) {
    group.wait();
    throw;
  }
  group.wait();
  incumbent_.merge(side_incumbent);
}

Root::State Root::solve_first_lp(Work limit, Observer& observer,
                                 const lp::ProgressCallback& on_progress,
                                 const lp::Watcher& watcher) {
  if (!tighten_bounds()) return State::closed;
  const bool wants_solution =
      space_.options.heuristics && !space_.context.is_nested && !incumbent_.best();
  std::optional<Domain> domain;
  if (wants_solution) domain = relaxation_.domain;

  const bool speculates = wants_solution && can_speculate(space_);
  Options lp_options = space_.options;
  if (speculates) --lp_options.threads;
  SpeculativeSearch speculation;

  lp::Status status = lp::Status::stopped;
  run_side_by_side(
      [&] {
        const Stopwatch stopwatch;
        const lp::Limits limits{.cutoff = incumbent_.cutoff(),
                                .work = limit,
                                .on_progress = &on_progress,
                                .watcher = &watcher};
        const ColdLp cold{space_.problem, lp_options, space_.stop, observer, statistics_, true};
        const bool chooses_method = !has_start_ && !space_.context.is_nested;
        try {
          status = relaxation_.solve(limits, chooses_method ? &cold : nullptr);
        } catch (...) {
          speculation.call_off(0);
          throw;
        }
        first_lp_work_ = std::max(first_lp_work_, relaxation_.lp.work());
        // A solve that is cut short need not be repeatable, and wants all that was found.
        if (!space_.stop.requested()) speculation.call_off(relaxation_.lp.work());
        statistics_.add({"search", "root LP", 1, stopwatch.seconds(), relaxation_.lp.work()});
      },
      [&](Incumbent& incumbent) {
        if (!domain) return;
        heuristics_.run_without_lp(*domain, incumbent);
        if (speculates)
          speculation.run(space_, *domain, pseudocosts_, incumbent, heuristics_.work(),
                          start_sub_mip);
      });
  if (const SpeculativeSearch::Outcome* outcome = speculation.outcome()) {
    incumbent_.merge(outcome->incumbent);
    statistics_.merge(outcome->statistics);
    speculative_work_ = outcome->work;
  }
  if (status == lp::Status::unbounded) return State::unbounded;

  const State state = take_lp_result(status);
  if (state == State::working && lp_is_optimal_ && space_.options.cuts) {
    first_bound_ = std::min(first_bound_, bound_);
    if (!cut_loop_) begin_cut_loop();
    cut_loop_is_running_ = !has_all_cuts_;
    if (has_all_cuts_ && is_thorough_) cut_loop_->set_up_for_tree(relaxation_.domain);
  }
  return state;
}

void Root::begin_cut_loop() {
  const Options& options = space_.options;
  const bool may_choose_method = options.method == lp::Method::automatic &&
                                 !space_.context.is_nested &&
                                 !lp_settings_for(options).has_named_rules();
  cut_loop_.emplace(
      space_.problem,
      CutSettings{.feasibility_tolerance = options.feasibility_tolerance,
                  .quick = space_.context.is_nested,
                  .seed = static_cast<std::uint64_t>(options.seed),
                  .debug_solution = space_.debug_solution,
                  .first_bound = first_bound_,
                  .tuning = options.tuning,
                  .thorough = is_thorough_,
                  .warm_lp_limit = may_choose_method
                                       ? long_root_work(options.tuning) + first_lp_work_
                                       : unlimited},
      space_.stop);
}

// Draws what follows from an LP, and solves it again for as long as that cuts off its solution.
Root::State Root::take_lp_result(lp::Status status) {
  while (true) {
    if (Tracer* tracer = space_.context.tracer) {
      tracer->on_root_lp(relaxation_, status, cut_loop_ ? &*cut_loop_ : nullptr);
    }
    lp_is_optimal_ = status == lp::Status::optimal;
    if (status == lp::Status::stopped || status == lp::Status::limit_reached) {
      return State::cut_short;
    }
    if (status == lp::Status::infeasible || status == lp::Status::cutoff) break;
    // An LP that has failed is left to the tree, which can branch without it.
    if (!lp_is_optimal_) {
      cut_loop_is_running_ = false;
      return State::working;
    }

    bound_ = std::max(bound_, relaxation_.lp.bound());
    space_.report_node_lp(0, relaxation_.lp.objective(), relaxation_.lp.values());
    reduced_costs_.record(relaxation_);
    relaxation_.find_fractionals(space_.options.integrality_tolerance, fractionals_);
    if (fractionals_.empty()) {
      incumbent_.offer(relaxation_.lp.values(), "root LP");
    } else if (space_.options.heuristics) {
      round_by_locks(space_, relaxation_.lp, fractionals_, incumbent_);
    }
    if (bound_ > incumbent_.search_limit()) return State::closed;
    if (!tighten_bounds()) return State::closed;
    if (!relaxation_.synchronize()) return State::working;
    status = relaxation_.solve({.cutoff = incumbent_.cutoff()});
  }
  bound_ = infinity;
  return State::closed;
}

bool Root::tighten_bounds() {
  Domain& domain = relaxation_.domain;
  domain.set_cutoff(incumbent_.cutoff());
  reduced_costs_.tighten(domain, incumbent_.cutoff());
  if (!domain.propagate()) bound_ = infinity;
  if (space_.debug_solution.guards_under(incumbent_.cutoff())) {
    for (const TrailEntry& entry : domain.trail()) {
      space_.debug_solution.check_bound(entry.bound, "the root");
    }
  }
  return !domain.infeasible();
}

Root::State Root::make_cuts() {
  assert(cut_loop_is_running_ && lp_is_optimal_);
  if (!space_.options.heuristics || space_.context.is_nested) return run_cut_round();
  const Work own_work = relaxation_.work() + cut_loop_->work();
  const bool is_long = own_work >= long_root_work(space_.options.tuning);
  // Dear dives wait until cheaper heuristics have had their chance.
  const bool may_dive = !is_long || !incumbent_.best() || heuristic_scheduler_;
  if (may_dive && !has_dived_ && !has_start_from_last_root() &&
      heuristics_.dives() < dives_beside_cuts(space_.options.tuning) && is_dive_worthwhile()) {
    Relaxation copy = relaxation_;
    return run_cut_rounds_beside(
        is_long && space_.options.threads == 1 ? 0 : dive_limit(), [&](Incumbent& incumbent) {
          heuristics_.run_with_lp(std::move(copy), incumbent, dive_limit());
        });
  }
  if (!is_long) return run_cut_round();
  const Work length =
      heuristic_scheduler_ ? std::max(last_round_work_, own_work / slices_per_root) : own_work / 2;
  prepare_heuristics();
  // A second thread has little else to do.
  if (!heuristic_scheduler_->is_due(own_work, incumbent_) && space_.options.threads == 1) {
    return run_cut_round();
  }
  return run_cut_rounds_beside(length, [&](Incumbent& incumbent) {
    heuristic_scheduler_->run(length, {}, pseudocosts_, incumbent);
  });
}

// A dive costs about as much as the first LP. Where that is much, one failure is evidence enough.
bool Root::is_dive_worthwhile() const {
  if (first_lp_work_ < long_root_work(space_.options.tuning) || !incumbent_.best()) return true;
  return heuristics_.dives() <= heuristics_.successful_dives() && !has_start_from_last_root();
}

template <typename Side>
Root::State Root::run_cut_rounds_beside(Work length, Side side) {
  State state = State::working;
  run_side_by_side(
      [&] {
        const auto spent = [&] { return relaxation_.work() + cut_loop_->work(); };
        const Work end = spent() + length;
        do {
          state = run_cut_round();
        } while (state == State::working && cut_loop_is_running_ &&
                 spent() + last_round_work_ / 2 < end);
      },
      side);
  return state == State::working && lp_is_optimal_ ? take_lp_result(lp::Status::optimal) : state;
}

void Root::prepare_heuristics() {
  if (!heuristic_scheduler_)
    heuristic_scheduler_.emplace(space_, relaxation_.domain, start_sub_mip, experience_);
  update_heuristics();
  heuristic_scheduler_->follow_lp(relaxation_.lp.values(), reduced_costs_, first_lp_work_);
}

void Root::update_heuristics(double tree_bound) {
  if (heuristic_scheduler_) heuristic_scheduler_->follow_tree(tree_bound);
  const Index mark = relaxation_.domain.mark();
  if (heuristic_scheduler_ && std::exchange(heuristics_mark_, mark) != mark) {
    heuristic_scheduler_->follow_bounds(relaxation_.domain);
  }
}

Root::State Root::run_cut_round() {
  const Work before = relaxation_.work() + cut_loop_->work();
  const RoundOutcome outcome =
      cut_loop_->run_round(relaxation_.lp, relaxation_.domain, incumbent_.cutoff());
  last_round_work_ = relaxation_.work() + cut_loop_->work() - before;
  if (outcome == RoundOutcome::infeasible) return take_lp_result(lp::Status::infeasible);
  if (outcome == RoundOutcome::progressing) return take_lp_result(lp::Status::optimal);
  cut_loop_is_running_ = false;
  if (outcome == RoundOutcome::finished) cut_loop_->drop_slack_cuts(relaxation_.lp);
  return take_lp_result(relaxation_.solve({.cutoff = incumbent_.cutoff()}));
}

Root::State Root::prepare_tree() {
  // Cuts can make every LP far dearer than the first.
  const Work limit = std::max(dive_limit(), relaxation_.lp.work() / cut_loop_work_per_dive);
  const bool searches = space_.options.heuristics && lp_is_optimal_;
  const bool is_due = searches && has_new_lp();
  const bool dives = is_due && is_dive_worthwhile();
  if (searches && !space_.context.is_nested) prepare_heuristics();
  run_side_by_side(
      [&] {
        if (dives) heuristics_.run_with_lp(relaxation_, incumbent_, limit);
        if (bound_ > incumbent_.search_limit()) return;
        detect_symmetry_if_wanted();
      },
      [&](Incumbent& incumbent) {
        if (!heuristic_scheduler_ || !is_due) return;
        heuristic_scheduler_->run(limit, {}, pseudocosts_, incumbent);
      });
  const State state = lp_is_optimal_ ? take_lp_result(lp::Status::optimal) : State::working;
  return state == State::working ? State::finished : state;
}

// What has been tried on the last root's LP is worth repeating only if this one differs clearly.
bool Root::has_new_lp() const {
  if (!has_start_from_last_root()) return true;
  const double gap = std::min(incumbent_.cutoff() - last_root_bound_, std::abs(last_root_bound_));
  return bound_ - last_root_bound_ > new_lp_gain(space_.options.tuning) * gap;
}

void Root::detect_symmetry_if_wanted() {
  if (!space_.options.symmetry || space_.debug_solution.active()) return;
  if (!space_.problem.conditional_bounds.empty() || space_.context.needs_every_solution()) return;
  const Stopwatch stopwatch;
  const Symmetry symmetry =
      detect_symmetry(space_.problem,
                      std::min(least_symmetry_work +
                                   symmetry_passes(space_.options.tuning) * space_.rows.nonzeros(),
                               greatest_symmetry_work),
                      space_.stop);
  orbital_fixing_ = OrbitalFixing(space_.problem, symmetry);
  symmetry_work_ = symmetry.work;
  statistics_.add({"search", "symmetry detection", 1, stopwatch.seconds(), symmetry.work,
                   size_of(symmetry.generators)});
}

Work Root::dive_limit() const {
  return first_lp_work_ + passes_per_dive(space_.options.tuning) *
                              (Work{space_.rows.nonzeros()} + space_.problem.column_count());
}

TreeStart Root::tree_start() const {
  assert(!cut_loop_is_running_);
  const Work allowance =
      space_.context.is_nested || has_start_from_last_root()
          ? dive_limit()
          : least_strong_branching_work(space_.options.tuning) +
                first_lps_for_strong_branching(space_.options.tuning) * first_lp_work_;
  return {
      space_,          relaxation_,
      incumbent_,      pseudocosts_,
      orbital_fixing_, allowance,
      is_thorough_,    is_thorough_ && cut_loop_ && cut_loop_->has_run() ? &*cut_loop_ : nullptr};
}

double Root::conflict_bound() const {
  const double proved = heuristic_scheduler_ ? heuristic_scheduler_->proved_bound() : -infinity;
  if (proved >= incumbent_.cutoff()) return infinity;
  // At the search limit, it has shown that no solution is that good either.
  return proved == incumbent_.search_limit() ? std::nextafter(proved, infinity) : proved;
}

double Root::fixed_share() const {
  const std::span<const Index> integers = space_.integers();
  const auto fixed = std::count_if(integers.begin(), integers.end(), [&](Index column) {
    return relaxation_.domain.is_fixed(column);
  });
  return static_cast<double>(fixed) / std::max(1, size_of(integers));
}

Problem Root::problem_for_restart(bool is_next_thorough) const {
  Problem problem = space_.problem;
  relaxation_.domain.write_integer_bounds(problem);
  if (cut_loop_ && !is_next_thorough) lp::append_rows(problem, cut_loop_->cuts());
  return problem;
}

RootLegacy Root::legacy(bool is_next_thorough) const {
  RootLegacy legacy{is_next_thorough, first_bound_, first_lp_work_, bound_};
  legacy.heuristics = heuristic_scheduler_ ? heuristic_scheduler_->experience() : experience_;
  if (!is_next_thorough) return legacy;
  if (cut_loop_) legacy.cuts = cut_loop_->copy_cuts();
  legacy.basis = relaxation_.lp.basis();
  return legacy;
}

Work Root::work() const {
  return relaxation_.work() + heuristics_.work() + speculative_work_ + symmetry_work_ +
         (cut_loop_ ? cut_loop_->work() : 0) +
         (heuristic_scheduler_ ? heuristic_scheduler_->work() : 0);
}

Statistics Root::statistics() const {
  Statistics all = statistics_;
  all.merge(heuristics_.statistics());
  if (cut_loop_) all.merge(cut_loop_->statistics());
  if (heuristic_scheduler_) all.merge(heuristic_scheduler_->statistics());
  return all;
}

}  // namespace billhook::mip
