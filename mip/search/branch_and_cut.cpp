#include "mip/search/branch_and_cut.h"

#include <algorithm>
#include <cassert>
#include <new>

#include "mip/model/stop_status.h"
#include "mip/presolve/presolve.h"
#include "mip/search/components.h"

namespace billhook::mip {
namespace {

const Tunable<double> restart_share_in_cut_loop(
    "restart-in-cut-loop", 0.5,
    "The share of fixed integer columns that is worth a restart during the cut loop", 1e-3);
const Tunable<double> restart_share_after_root(
    "restart-after-root", 0.35,
    "The share of fixed integer columns that is worth a restart after the root", 1e-3);
const Tunable<double> restart_share_in_tree(
    "restart-in-tree", 0.25,
    "The share of fixed integer columns that is worth giving up a tree for", 1e-3);
const Tunable<double> latest_tree_restart("restart-latest", 0.3,
                                          "A tree of which this share is done is not given up");
const Tunable<double> thorough_restart_share("restart-when-thorough", 0.05,
                                             "The share of fixed integer columns that is worth a "
                                             "restart once the search is known to be long",
                                             1e-3);
const Tunable<double> inherited_trials("restart-pseudocost-trials", 4.0,
                                       "A thorough root differs little from the last, so a "
                                       "pseudocost keeps the weight of so many trials");
// Fewer integer columns than this are not worth another presolve.
constexpr Index fewest_integers_for_restart = 4;

}  // namespace

BranchAndCut::Run::Run(const BranchAndCut& owner, Problem problem, DebugSolution debug_solution,
                       RootLegacy legacy)
    : space(owner.context_, std::move(problem), owner.reductions_, std::move(debug_solution)),
      incumbent(space, owner.given_cutoff_, owner.best_, owner.pool_),
      root(space, incumbent, owner.pseudocosts_,
           space.options.iteration_limit - owner.past_.pivots.iterations, std::move(legacy)) {
  if (Tracer* tracer = owner.context_.tracer) {
    tracer->on_search_space(space,
                            owner.reductions_.empty() ? nullptr : owner.reductions_.back().get());
  }
}

BranchAndCut::BranchAndCut(const SolveContext& context, Observer& observer, Hints hints,
                           double cutoff, std::optional<Pseudocosts> pseudocosts)
    : context_(context),
      observer_(observer),
      hints_(std::move(hints)),
      given_cutoff_(cutoff),
      pseudocosts_(pseudocosts ? std::move(*pseudocosts)
                               : Pseudocosts(context.problem.column_count())),
      pool_(context.problem, context.pool),
      is_thorough_(!context.is_nested && (context.options.emphasis == Emphasis::bound ||
                                          TreeForecast::skips_trial(context.options.tuning))),
      memory_guard_(context.options.memory_limit, hints_.checkpointing.save != nullptr) {}

void BranchAndCut::adopt(std::vector<double> solution, std::string_view source) {
  assert(!run_ && size_of(solution) == context_.problem.column_count());
  const double objective = context_.problem.objective_at(solution);
  const auto checked =
      std::make_shared<const CheckedSolution>(CheckedSolution{.objective = objective,
                                                              .original_values = solution,
                                                              .values = std::move(solution),
                                                              .source = source});
  pool_.add(checked);
  if (best_ && best_->objective <= objective) return;
  best_ = checked;
  announce_incumbent();
}

Result BranchAndCut::run(std::vector<double> start) {
  const Checkpointing& checkpointing = hints_.checkpointing;
  const auto save_checkpoint = [&] { checkpointing.save([this] { return save(); }); };
  if (!start.empty()) adopt(std::move(start), "start");
  try {
    if (checkpointing.resume) resume(*checkpointing.resume);
    for (Stopwatch unsaved; advance();) {
      if (!checkpointing.save || unsaved.seconds() < checkpointing.interval) continue;
      save_checkpoint();
      unsaved = Stopwatch();
    }
    if (checkpointing.save) save_checkpoint();
  } catch (const std::bad_alloc&) {
    if (!best_ && stop_status(context_.stop) != Status::memory_limit) throw;
    // The best solution and the bound change only between steps, so both still stand. Reporting
    // them takes memory too.
    status_ = Status::memory_limit;
    past_.open_nodes = progress().open_nodes;
    past_ = totals();
    run_.reset();
  }
  return result();
}

bool BranchAndCut::advance() {
  if (!status_) status_ = reached_limit();
  if (status_) return false;
  take_step();
  if (context_.tracer) context_.tracer->on_progress(progress());
  observer_.on_progress(progress());
  return !status_;
}

void BranchAndCut::take_step() {
  assert(!status_ && (run_ != nullptr) == (phase_ != Phase::presolve));
  switch (phase_) {
    case Phase::presolve: {
      const auto& known = hints_.known_optimum;
      const Problem& problem = context_.problem;
      presolve_and_begin(
          problem, known ? DebugSolution(*known, problem.objective_at(*known)) : DebugSolution());
      if (!status_) restart_without_components();
      break;
    }
    case Phase::first_lp: {
      const lp::Watcher watcher{
          .on_stall = [&](const lp::StallEvent& event) { observer_.on_stall(event); }};
      const Root::State state = run_->root.solve_first_lp(
          context_.options.work_limit - work(), observer_,
          [&](std::int64_t, double bound) {
            Progress now = progress();
            now.bound = std::min(std::max(now.bound, bound), now.objective);
            observer_.on_progress(now);
          },
          watcher);
      has_solved_root_lp_ = state != Root::State::cut_short;
      follow_root(state, "root LP");
      break;
    }
    case Phase::cuts: {
      const Root::State state = run_->root.make_cuts();
      follow_root(state, run_->root.has_cuts_to_make() ? "" : "cuts");
      break;
    }
    case Phase::tree_preparation:
      follow_root(run_->root.prepare_tree(), "");
      break;
    case Phase::tree:
      run_tree_round();
      break;
  }
}

void BranchAndCut::presolve_and_begin(const Problem& problem, DebugSolution debug_solution) {
  assert(problem.logical.empty() && !is_shared_);
  const Options& options = context_.options;
  const double cutoff = run_ ? run_->incumbent.cutoff() : given_cutoff_;
  RootLegacy legacy = run_ ? run_->root.legacy(is_thorough_) : RootLegacy{is_thorough_};
  if (run_) {
    past_ = totals();
    legacy.heuristics.earlier_work = work_before_resuming_ + past_.work;
    if (run_->tree) pseudocosts_ = run_->tree->pseudocosts();
    run_.reset();
  }
  phase_ = Phase::first_lp;
  if (!context_.may_presolve() || hints_.basis) {
    run_ = std::make_unique<Run>(*this, problem, std::move(debug_solution), std::move(legacy));
    if (hints_.basis) run_->root.start_from(*std::exchange(hints_.basis, std::nullopt));
    return;
  }

  Presolved presolved = presolve(problem,
                                 {.feasibility_tolerance = options.feasibility_tolerance,
                                  .keep_every_solution = context_.needs_every_solution(),
                                  .quick = context_.is_nested,
                                  .cutoff = cutoff,
                                  .debug_solution = debug_solution,
                                  .tuning = options.tuning},
                                 context_.stop);
  past_.statistics.merge(presolved.statistics);
  past_.work += presolved.work;
  if (presolved.infeasible) {
    if (debug_solution.guards_under(cutoff))
      DebugSolution::raise("presolve", "a verdict of infeasible");
    bound_ = infinity;
    status_ = best_ ? Status::optimal : Status::infeasible;
    return;
  }
  // Setting up a root takes much time and memory.
  status_ = stop_status(context_.stop);
  if (status_) return;
  observer_.on_presolved(presolved.problem);
  reductions_.push_back(std::make_shared<const Postsolve>(std::move(presolved.postsolve)));
  const std::span<const Index> kept = reductions_.back()->kept_columns();
  pseudocosts_ =
      pseudocosts_.restricted_to(kept, is_thorough_ ? inherited_trials(options.tuning) : 1.0);
  if (best_) best_ = best_->projected(kept);
  legacy.follow(*reductions_.back());
  run_ = std::make_unique<Run>(*this, std::move(presolved.problem),
                               debug_solution.restricted_to(kept), std::move(legacy));
}

void BranchAndCut::follow_root(Root::State state, std::string_view milestone) {
  Root& root = run_->root;
  bound_ =
      std::max(bound_, run_->incumbent.round_bound(std::max(root.bound(), root.conflict_bound())));
  take_incumbent();
  if (!milestone.empty()) observer_.on_milestone(progress(), milestone);
  if (root.cycle() != nullptr) {
    end_by_cycle(*root.cycle());
  } else if (state == Root::State::unbounded) {
    status_ = Status::unbounded;
  } else if (state == Root::State::cut_short) {
    status_ = reached_limit().value_or(Status::iteration_limit);
  } else if (state == Root::State::closed || bound_ > run_->incumbent.search_limit() ||
             bound_ == infinity) {
    conclude();
  } else if (root.has_cuts_to_make()) {
    phase_ = Phase::cuts;
    restart_if_fixed(restart_share_in_cut_loop(context_.options.tuning));
  } else {
    phase_ = state == Root::State::finished ? Phase::tree : Phase::tree_preparation;
    restart_if_fixed(phase_ == Phase::tree ? restart_share_after_root(context_.options.tuning)
                                           : restart_share_in_cut_loop(context_.options.tuning));
    if (phase_ == Phase::tree) restart_without_components();
  }
}

void BranchAndCut::begin_tree() {
  Run& run = *run_;
  if (!past_.root_bound) past_.root_bound = progress().bound;
  estimator_.begin_tree();
  run.forecast.emplace(context_.options.tuning, work_before_resuming_ + work());
  run.tree.emplace(run.root.tree_start(), run.root.bound(), run.root.heuristic_scheduler());
  if (!run.waiting_tree) return;
  run.tree->resume(*std::exchange(run.waiting_tree, std::nullopt));
  run.forecast->state = run.waiting_forecast;
}

void BranchAndCut::run_tree_round() {
  Run& run = *run_;
  if (!run.tree) begin_tree();
  Tree& tree = *run.tree;
  if (is_shared_ && tree.open_nodes() == 0) return;
  const Options& options = context_.options;
  run.root.update_heuristics(tree.bound());
  tree.set_depth_first(memory_guard_.is_crowded(tree.open_nodes()));
  tree.run_round(run.incumbent,
                 {.nodes = options.node_limit - past_.nodes - tree.tally().effort.nodes,
                  .iterations = options.iteration_limit - progress().iterations});
  if (context_.tracer) context_.tracer->on_merge();
  take_incumbent();
  const bool root_is_open = update_root_bounds();
  if (is_shared_) return follow_shared_round(root_is_open);
  const double proved = std::max(tree.bound(), run.root.conflict_bound());
  bound_ = std::max(bound_, root_is_open ? run.incumbent.round_bound(proved) : infinity);

  const Tally tally = tree.tally();
  estimator_.observe({tree.lifetime_work(), tree.lifetime_nodes(), tree.open_nodes(),
                      tally.closed_share, run.incumbent.search_limit() - bound_},
                     work());
  if (tree.cycle() != nullptr) {
    end_by_cycle(*tree.cycle());
  } else if (bound_ > run.incumbent.search_limit() || bound_ == infinity) {
    conclude();
  } else if (tally.interrupted_bound < infinity) {
    status_ = stop_status(context_.stop).value_or(Status::iteration_limit);
  } else if (tree.open_nodes() == 0) {
    status_ = stop_status(context_.stop).value_or(Status::numerical_trouble);
  } else if (!is_thorough_ && !context_.is_nested && context_.options.cuts && may_restart() &&
             run.forecast->looks_endless(tree.lifetime_work(), tree.lifetime_nodes(),
                                         tally.closed_share)) {
    is_thorough_ = true;
    restart();
  } else if (tally.closed_share < latest_tree_restart(context_.options.tuning)) {
    restart_if_fixed(restart_share_in_tree(context_.options.tuning));
  }
}

// Exchanges root bounds with the tree. False when nothing is left under the cutoff.
bool BranchAndCut::update_root_bounds() {
  Run& run = *run_;
  Domain& domain = run.root.domain();
  const Index mark = domain.mark();
  run.tree->tighten_root(domain);
  const bool cutoff_fell =
      std::exchange(run.applied_cutoff, run.incumbent.cutoff()) > run.incumbent.cutoff();
  if (!cutoff_fell && domain.mark() == mark) return true;
  if (!run.root.tighten_bounds()) return false;
  for (const TrailEntry& entry : domain.trail().subspan(mark)) {
    run.tree->announce_root_bound(entry.bound);
  }
  return true;
}

bool BranchAndCut::may_restart() const {
  return context_.options.restarts && context_.may_presolve() && !context_.stop.requested() &&
         !run_->waiting_tree && size_of(run_->space.integers()) >= fewest_integers_for_restart &&
         !run_->root.has_leading_conflicts();
}

void BranchAndCut::restart_if_fixed(double least_share) {
  if (is_worth_a_restart(least_share)) restart();
}

bool BranchAndCut::is_worth_a_restart(double least_share) const {
  if (is_thorough_)
    least_share = std::min(least_share, thorough_restart_share(context_.options.tuning));
  return may_restart() && run_->root.fixed_share() >= least_share;
}

double BranchAndCut::restart_deadline() const {
  const Tuning& tuning = context_.options.tuning;
  return is_worth_a_restart(restart_share_in_tree(tuning)) ? latest_tree_restart(tuning) : 0.0;
}

void BranchAndCut::restart() {
  const DebugSolution& debug_solution = run_->space.debug_solution;
  observer_.on_milestone(progress(), "restart");
  past_.statistics.add({"search", "restarts", 1});
  presolve_and_begin(
      run_->root.problem_for_restart(is_thorough_),
      debug_solution.guards_under(run_->incumbent.cutoff()) ? debug_solution : DebugSolution());
}

// Unless the components are a swarm of tiny ones, this waits until the root is done, since only a
// tree suffers from holding several. It keeps one optimum of each component, which need not be the
// debug solution's.
void BranchAndCut::restart_without_components() {
  if (!context_.may_presolve() || context_.is_nested || run_->space.debug_solution.active() ||
      has_hard_component_ || is_thorough_ || run_->waiting_tree ||
      context_.needs_every_solution()) {
    return;
  }
  Problem problem = run_->root.problem_for_restart(false);
  const std::vector<Component> components = find_components(problem, problem.make_rows());
  if (!are_worth_solving_apart(components, problem)) return;
  if (phase_ == Phase::first_lp && !is_swarm(components)) return;
  const ComponentOutcome outcome = solve_components(components, context_, problem);
  past_.statistics.add(outcome.record);
  past_.work += outcome.record.work;
  has_hard_component_ = outcome.record.yield < size_of(components) - 1;
  if (outcome.infeasible) {
    bound_ = infinity;
    conclude();
  } else if (outcome.record.yield > 0) {
    observer_.on_milestone(progress(), "components");
    presolve_and_begin(problem, DebugSolution());
  }
}

void BranchAndCut::take_incumbent() {
  Incumbent& incumbent = run_->incumbent;
  for (const bool polished : {false, true}) {
    pool_ = incumbent.pool();
    if (incumbent.best() == best_) return;
    best_ = incumbent.best();
    announce_incumbent();
    if (!polished && context_.options.heuristics && !context_.stop.requested())
      run_->root.polish_incumbent();
  }
}

void BranchAndCut::end_by_cycle(const lp::Cycle& cycle) {
  status_ = Status::cycling;
  CycleReport& report = past_.cycle.emplace(cycle, run_->space.problem.column_count());
  std::for_each(reductions_.rbegin(), reductions_.rend(), [&](const auto& reduction) {
    report.undo_presolve(reduction->kept_columns(), reduction->kept_rows());
  });
}

void BranchAndCut::announce_incumbent() {
  if (context_.tracer) {
    context_.tracer->on_incumbent(progress(), best_->source);
    context_.tracer->on_solution(best_->original_values);
  }
  if (context_.hooks && context_.hooks->on_solution) {
    context_.hooks->on_solution(progress(), best_->original_values);
  }
  observer_.on_incumbent(progress(), best_->source);
}

void BranchAndCut::conclude() {
  const Incumbent& incumbent = run_->incumbent;
  if (run_->space.debug_solution.guards_under(incumbent.search_limit())) {
    DebugSolution::raise("the search", "its verdict");
  }
  status_ = best_ ? Status::optimal : Status::infeasible;
}

std::optional<Status> BranchAndCut::reached_limit() const {
  if (const auto status = stop_status(context_.stop)) return status;
  const Options& options = context_.options;
  if (work() >= options.work_limit) return Status::work_limit;
  if (phase_ != Phase::tree) return std::nullopt;
  const std::int64_t tree_nodes = run_->tree ? run_->tree->tally().effort.nodes : 0;
  if (past_.nodes + tree_nodes >= options.node_limit) return Status::node_limit;
  if (progress().iterations >= options.iteration_limit) return Status::iteration_limit;
  return std::nullopt;
}

Progress BranchAndCut::progress() const {
  Progress now{past_.nodes, past_.open_nodes, past_.pivots.iterations,
               best_ ? best_->objective : infinity};
  now.bound = std::min(bound_, now.objective);
  if (!is_proved()) now.remaining = estimator_.estimate();
  if (run_) now.iterations += run_->root.pivots().iterations;
  if (run_ && run_->waiting_tree && !is_proved())
    now.open_nodes = std::ssize(run_->waiting_tree->nodes);
  if (run_ && run_->tree) {
    now.nodes += run_->tree->tally().effort.nodes;
    now.open_nodes = is_proved() ? 0 : run_->tree->open_nodes();
    now.iterations += run_->tree->pivots().iterations;
  }
  return now;
}

Work BranchAndCut::work() const {
  if (!run_) return past_.work;
  return past_.work + run_->root.work() + (run_->tree ? run_->tree->work() : 0);
}

Result BranchAndCut::totals() const {
  Result all = past_;
  all.work = work();
  all.nodes = progress().nodes;
  if (!run_) return all;
  all.pivots += run_->root.pivots();
  all.statistics.merge(run_->root.statistics());
  if (run_->tree) {
    all.pivots += run_->tree->pivots();
    all.node_iterations += run_->tree->tally().effort.iterations;
    all.statistics.merge(run_->tree->statistics());
  }
  return all;
}

Result BranchAndCut::result() const {
  Result result = totals();
  result.status = status_.value_or(Status::interrupted);
  result.open_nodes = progress().open_nodes;
  result.bound = progress().bound;
  result.remaining = progress().remaining;
  result.root_bound = past_.root_bound.value_or(result.bound);
  // A search that ends at the root has still solved that node.
  if (has_solved_root_lp_ && context_.options.node_limit > 0) {
    result.nodes = std::max<std::int64_t>(result.nodes, 1);
  }
  if (best_) {
    result.objective = best_->objective;
    result.values = best_->original_values;
    result.pool = pool_.solutions();
  }
  return result;
}

std::unique_ptr<SubMip> start_sub_mip(const SolveContext& context, double cutoff,
                                      const Pseudocosts& pseudocosts) {
  // It has no state.
  static Observer silent;
  return std::make_unique<BranchAndCut>(context, silent, Hints(), cutoff, pseudocosts);
}

}  // namespace billhook::mip
