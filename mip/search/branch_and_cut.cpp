#include "mip/search/branch_and_cut.h"

#include <algorithm>

#include "mip/presolve/presolve.h"
#include "mip/search/components.h"
#include "mip/search/stop_status.h"

namespace billhook::mip {
namespace {

// The share of fixed integer columns that is worth a restart: during the cut loop, after the root,
// and in a tree of which less than a certain part is done.
constexpr double restart_share_in_cut_loop = 0.5;
constexpr double restart_share_after_root = 0.35;
constexpr double restart_share_in_tree = 0.25;
constexpr double latest_tree_restart = 0.3;
// Fewer integer columns than this are not worth another presolve.
constexpr Index fewest_integers_for_restart = 4;

std::shared_ptr<const CheckedSolution> project(const CheckedSolution& solution,
                                               std::span<const Index> columns) {
  auto projected = std::make_shared<CheckedSolution>(solution);
  projected->values.clear();
  for (const Index column : columns) projected->values.push_back(solution.values[column]);
  return projected;
}

}  // namespace

BranchAndCut::Run::Run(const BranchAndCut& owner, Problem problem, Watchdog watchdog)
    : space(owner.assignment_, std::move(problem), owner.reductions_, std::move(watchdog)),
      incumbent(space, owner.given_cutoff_, owner.best_),
      root(space, incumbent, owner.pseudocosts_,
           space.options.iteration_limit - owner.past_.pivots.iterations, owner.first_bound_) {
  if (Tracer* tracer = owner.assignment_.tracer) {
    tracer->on_search_space(space,
                            owner.reductions_.empty() ? nullptr : owner.reductions_.back().get());
  }
}

BranchAndCut::BranchAndCut(const Assignment& assignment, Observer& observer, Hints hints,
                           double cutoff, std::optional<Pseudocosts> pseudocosts)
    : assignment_(assignment),
      observer_(observer),
      hints_(std::move(hints)),
      given_cutoff_(cutoff),
      pseudocosts_(pseudocosts ? std::move(*pseudocosts)
                               : Pseudocosts(assignment.problem.column_count())) {}

void BranchAndCut::start_from(std::vector<double> solution) {
  const double objective = assignment_.problem.objective_at(solution);
  best_ = std::make_shared<const CheckedSolution>(CheckedSolution{.objective = objective,
                                                                  .original_values = solution,
                                                                  .values = std::move(solution),
                                                                  .source = "start"});
  announce_incumbent();
}

bool BranchAndCut::advance() {
  if (!status_) status_ = reached_limit();
  if (status_) return false;
  take_step();
  if (assignment_.tracer) assignment_.tracer->on_progress(progress());
  observer_.on_progress(progress());
  return !status_;
}

void BranchAndCut::take_step() {
  switch (phase_) {
    case Phase::presolve: {
      const auto& known = hints_.known_optimum;
      const Problem& problem = assignment_.problem;
      presolve_and_begin(problem,
                         known ? Watchdog(*known, problem.objective_at(*known)) : Watchdog());
      break;
    }
    case Phase::first_lp: {
      const lp::Watcher watcher{
          .on_stall = [&](const lp::StallEvent& event) { observer_.on_stall(event); }};
      const Root::State state = run_->root.solve_first_lp(
          observer_,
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

void BranchAndCut::presolve_and_begin(const Problem& problem, Watchdog watchdog) {
  const Options& options = assignment_.options;
  const double cutoff = run_ ? run_->incumbent.cutoff() : given_cutoff_;
  if (run_) {
    past_ = totals();
    first_bound_ = run_->root.first_bound();
    if (run_->tree) pseudocosts_ = run_->tree->pseudocosts();
    run_.reset();
  }
  phase_ = Phase::first_lp;
  if (!assignment_.may_presolve() || hints_.basis) {
    run_ = std::make_unique<Run>(*this, problem, std::move(watchdog));
    if (hints_.basis) run_->root.start_from(*std::exchange(hints_.basis, std::nullopt));
    return;
  }

  Presolved presolved = presolve(problem,
                                 {.feasibility_tolerance = options.feasibility_tolerance,
                                  .quick = assignment_.is_nested,
                                  .cutoff = cutoff,
                                  .watchdog = watchdog},
                                 assignment_.stop);
  past_.statistics.merge(presolved.statistics);
  past_.work += presolved.work;
  if (presolved.infeasible) {
    if (watchdog.guards_under(cutoff)) Watchdog::raise("presolve", "a verdict of infeasible");
    bound_ = infinity;
    status_ = best_ ? Status::optimal : Status::infeasible;
    return;
  }
  // Setting up a root takes much time and memory.
  if ((status_ = stop_status(assignment_.stop))) return;
  observer_.on_presolved(presolved.problem);
  reductions_.push_back(std::make_shared<const Postsolve>(std::move(presolved.postsolve)));
  const std::span<const Index> kept = reductions_.back()->kept_columns();
  pseudocosts_ = pseudocosts_.restricted_to(kept);
  if (best_) best_ = project(*best_, kept);
  run_ = std::make_unique<Run>(*this, std::move(presolved.problem), watchdog.restricted_to(kept));
}

void BranchAndCut::follow_root(Root::State state, std::string_view milestone) {
  Root& root = run_->root;
  bound_ = std::max(bound_, run_->incumbent.round_bound(root.bound()));
  take_incumbent();
  if (!milestone.empty()) observer_.on_milestone(progress(), milestone);
  if (root.cycle() != nullptr) {
    end_by_cycle(*root.cycle());
  } else if (state == Root::State::unbounded) {
    status_ = Status::unbounded;
  } else if (state == Root::State::cut_short) {
    status_ = stop_status(assignment_.stop).value_or(Status::iteration_limit);
  } else if (state == Root::State::closed || bound_ > run_->incumbent.search_limit()) {
    conclude();
  } else if (root.has_cuts_to_make()) {
    phase_ = Phase::cuts;
    restart_if_fixed(restart_share_in_cut_loop);
  } else {
    phase_ = state == Root::State::finished ? Phase::tree : Phase::tree_preparation;
    restart_if_fixed(phase_ == Phase::tree ? restart_share_after_root : restart_share_in_cut_loop);
    if (phase_ == Phase::tree) restart_without_components();
  }
}

void BranchAndCut::run_tree_round() {
  Run& run = *run_;
  if (!run.tree)
    run.tree.emplace(run.root.tree_start(), run.root.bound(), run.root.primal_search());
  Tree& tree = *run.tree;
  const Options& options = assignment_.options;
  tree.run_round(run.incumbent,
                 {.nodes = options.node_limit - past_.nodes - tree.tally().effort.nodes,
                  .iterations = options.iteration_limit - progress().iterations});
  if (assignment_.tracer) assignment_.tracer->on_merge();
  take_incumbent();
  const bool root_is_open = update_root_bounds();
  bound_ = std::max(bound_, root_is_open ? run.incumbent.round_bound(tree.bound()) : infinity);

  const Worker::Tally tally = tree.tally();
  if (tree.cycle() != nullptr) {
    end_by_cycle(*tree.cycle());
  } else if (bound_ > run.incumbent.search_limit() || bound_ == infinity) {
    conclude();
  } else if (tally.interrupted_bound < infinity) {
    status_ = stop_status(assignment_.stop).value_or(Status::iteration_limit);
  } else if (tree.open_nodes() == 0) {
    status_ = stop_status(assignment_.stop).value_or(Status::numerical_trouble);
  } else if (tally.closed_share < latest_tree_restart) {
    restart_if_fixed(restart_share_in_tree);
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

void BranchAndCut::restart_if_fixed(double least_share) {
  const Options& options = assignment_.options;
  const SearchSpace& space = run_->space;
  if (!options.restarts || !assignment_.may_presolve() || assignment_.stop.requested() ||
      size_of(space.integers()) < fewest_integers_for_restart ||
      run_->root.fixed_share() < least_share) {
    return;
  }
  observer_.on_milestone(progress(), "restart");
  past_.statistics.add({"search", "restarts", 1});
  presolve_and_begin(
      run_->root.problem_for_restart(),
      space.watchdog.guards_under(run_->incumbent.cutoff()) ? space.watchdog : Watchdog());
}

// This waits until the root is done, since only a tree suffers from holding several components. It
// keeps one optimum of each component, which need not be the watchdog's.
void BranchAndCut::restart_without_components() {
  if (!assignment_.may_presolve() || assignment_.is_nested || run_->space.watchdog.active() ||
      has_hard_component_) {
    return;
  }
  Problem problem = run_->root.problem_for_restart();
  const std::vector<Component> components = find_components(problem, problem.make_rows());
  if (!are_worth_solving_apart(components, problem)) return;
  const ComponentOutcome outcome = solve_components(components, assignment_, problem);
  past_.statistics.add(outcome.record);
  past_.work += outcome.record.work;
  has_hard_component_ = outcome.record.yield < size_of(components) - 1;
  if (outcome.infeasible) {
    bound_ = infinity;
    conclude();
  } else if (outcome.record.yield > 0) {
    observer_.on_milestone(progress(), "components");
    presolve_and_begin(problem, Watchdog());
  }
}

void BranchAndCut::take_incumbent() {
  Incumbent& incumbent = run_->incumbent;
  for (const bool polished : {false, true}) {
    if (incumbent.best() == best_) return;
    best_ = incumbent.best();
    announce_incumbent();
    if (!polished && assignment_.options.heuristics) run_->root.polish_incumbent();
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
  if (assignment_.tracer) assignment_.tracer->on_incumbent(progress(), best_->source);
  if (assignment_.hooks && assignment_.hooks->on_solution) {
    assignment_.hooks->on_solution(progress(), best_->original_values);
  }
  observer_.on_incumbent(progress(), best_->source);
}

void BranchAndCut::conclude() {
  const Incumbent& incumbent = run_->incumbent;
  if (run_->space.watchdog.guards_under(incumbent.search_limit())) {
    Watchdog::raise("the search", "its verdict");
  }
  status_ = best_ ? Status::optimal : Status::infeasible;
}

std::optional<Status> BranchAndCut::reached_limit() const {
  if (const auto status = stop_status(assignment_.stop)) return status;
  if (phase_ != Phase::tree) return std::nullopt;
  const Options& options = assignment_.options;
  const std::int64_t tree_nodes = run_->tree ? run_->tree->tally().effort.nodes : 0;
  if (past_.nodes + tree_nodes >= options.node_limit) return Status::node_limit;
  if (progress().iterations >= options.iteration_limit) return Status::iteration_limit;
  return std::nullopt;
}

Progress BranchAndCut::progress() const {
  Progress now{past_.nodes, 0, past_.pivots.iterations, best_ ? best_->objective : infinity};
  now.bound = std::min(bound_, now.objective);
  if (run_) now.iterations += run_->root.pivots().iterations;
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
  // A search that ends at the root has still solved that node.
  if (has_solved_root_lp_ && assignment_.options.node_limit > 0) {
    result.nodes = std::max<std::int64_t>(result.nodes, 1);
  }
  if (best_) {
    result.objective = best_->objective;
    result.values = best_->original_values;
  }
  return result;
}

}  // namespace billhook::mip
