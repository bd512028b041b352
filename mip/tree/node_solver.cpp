#include "mip/tree/node_solver.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "mip/heuristics/diver.h"

namespace billhook::mip {

namespace {

using Observed = Pseudocosts::Observation::Kind;

const Tunable<double> least_fraction_rounded_up(
    "branch-up-from", 0.3,
    "Above this fraction the up branch goes first: it tends to decide more, and so to reach a "
    "solution sooner");
// A callback may find ever shallower cuts without end.
constexpr Index root_user_cut_rounds = 200;
constexpr Index node_user_cut_rounds = 5;
constexpr Work node_overhead = 300;
constexpr Work candidate_overhead = 40;

}  // namespace

NodeSolver::NodeSolver(const TreeStart& start, WorkerState& state, NodeSeparator* separator)
    : space_(start.space),
      relaxation_(state.relaxation),
      incumbent_(state.incumbent),
      learner_(state.learner),
      frontier_(state.frontier),
      tally_(state.tally),
      separator_(separator),
      brancher_(start.space, relaxation_, learner_, start.strong_branching_allowance),
      orbital_fixing_(start.orbital_fixing) {
  if (Tracer* tracer = space_.context.tracer)
    tracer_ = tracer->follow_worker(relaxation_, frontier_);
}

void NodeSolver::enter(const Child& child, bool begins_plunge) {
  if (tracer_) tracer_->on_enter(child, begins_plunge);
  node_ = child;
  node_objective_ = child.bound;
  decision_position_ = relaxation_.domain.mark();
  begins_plunge_ = begins_plunge;
  lp_was_solved_ = false;
  user_cut_rounds_ = 0;
  has_all_bounds_in_lp_ = false;
  if (child.depth > 0) {
    frontier_.add_step({child.decision(), true});
    relaxation_.domain.tighten(child.decision());
  }
  is_watched_ = contains_known_optimum();
}

bool NodeSolver::solve() {
  Step step = Step::solve_again;
  while (step == Step::solve_again) {
    step = propagate() ? solve_lp() : close("propagation");
    if (step != Step::go_on) continue;

    relaxation_.find_fractionals(space_.options.integrality_tolerance, fractionals_);
    work_ += node_overhead + candidate_overhead * size_of(fractionals_);
    if (fractionals_.empty()) {
      step = settle_whole_point();
      continue;
    }
    if (space_.options.heuristics) round_by_locks(space_, relaxation_.lp, fractionals_, incumbent_);
    step = fix_by_reduced_costs();
    if (step == Step::go_on && add_user_cuts()) step = Step::solve_again;
    if (step == Step::go_on && separator_ && separator_->separate()) step = Step::solve_again;
    if (step == Step::go_on) step = choose_and_branch();
  }
  if (separator_) separator_->end_node();
  if (tracer_) tracer_->on_leave(node_.bound, incumbent_);
  return step == Step::branched;
}

bool NodeSolver::propagate() {
  Domain& domain = relaxation_.domain;
  domain.set_cutoff(incumbent_.cutoff());
  if (domain.propagate() && !orbital_fixing_.empty()) {
    bounds_.clear();
    for (const PathStep& step : frontier_.steps()) {
      if (step.is_decision) bounds_.push_back(step.bound());
    }
    // Fewer symmetries are left further down, so these fixings could not be found again there.
    const Index mark = domain.mark();
    orbital_fixing_.propagate(domain, bounds_);
    for (const TrailEntry& entry : domain.trail().subspan(mark)) {
      if (entry.reason.kind == Reason::Kind::assumed) frontier_.add_step({entry.bound, false});
    }
  }
  if (!lp_was_solved_ && node_.depth > 0) {
    if (domain.infeasible()) {
      learner_.observe(node_.signed_column, Observed::failure);
    } else {
      learner_.observe(node_.signed_column, Observed::deductions,
                       domain.mark() - decision_position_ - 1);
    }
  }
  if (domain.infeasible()) {
    learner_.learn_from_propagation(domain, decision_position_, incumbent_.cutoff());
  }
  return !domain.infeasible();
}

NodeSolver::Step NodeSolver::solve_lp() {
  assert(!relaxation_.domain.infeasible());
  lp::Solver& lp = relaxation_.lp;
  const std::int64_t first_iteration = lp.pivots().iterations;
  const Work first_work = lp.work();
  const Stopwatch stopwatch;
  const lp::Status status = relaxation_.solve({.cutoff = incumbent_.cutoff()});
  lp_seconds_ += stopwatch.seconds();
  tally_.effort.iterations += lp.pivots().iterations - first_iteration;
  tally_.effort.work += lp.work() - first_work;
  if (tracer_) tracer_->on_lp(status);
  if (status == lp::Status::stopped || status == lp::Status::limit_reached ||
      status == lp::Status::cycling) {
    return leave_open(tally_.interrupted_bound);
  }
  if (status == lp::Status::numerical_trouble || status == lp::Status::unbounded) {
    return survive_lp_failure();
  }

  if (!std::exchange(lp_was_solved_, true)) {
    ++tally_.effort.nodes;
    if (status != lp::Status::optimal && node_.depth > 0) {
      learner_.observe(node_.signed_column, Observed::failure);
    }
    if (status != lp::Status::infeasible && node_.distance > 0.0F) {
      const double gain = std::max(lp.objective() - node_.bound, 0.0);
      learner_.observe_gain(node_.signed_column, gain, node_.distance);
      if (separator_) separator_->note_branching_gain(gain);
    }
  }
  if (status != lp::Status::optimal) {
    learner_.learn_from_lp(relaxation_, decision_position_, incumbent_.cutoff());
    return close("a node's LP");
  }
  node_.bound = std::max(node_.bound, lp.bound());
  node_objective_ = node_.bound;
  if (node_.bound > incumbent_.cutoff()) return close("a node's bound");
  if (tally_.drops(node_, incumbent_)) return Step::closed;
  space_.report_node_lp(node_.depth, lp.objective(), lp.values());
  return add_violated_lazy_rows() ? Step::solve_again : Step::go_on;
}

// The LP has already tried all that it knows. Its children are different LPs, and may do better.
NodeSolver::Step NodeSolver::survive_lp_failure() {
  statistics_.add({"search", "failed node LPs", 1});
  // It counts, or the node limit could not end a subtree of failures.
  if (!std::exchange(lp_was_solved_, true)) ++tally_.effort.nodes;
  const Domain& domain = relaxation_.domain;
  std::vector<double> point(domain.column_count());
  for (Index column = 0; column < domain.column_count(); ++column) {
    const double middle = 0.5 * (domain.lower(column) + domain.upper(column));
    point[column] = is_finite(middle) ? round_down(middle) : 0.0;
  }
  return isolate(point);
}

// The LP's point is whole within the tolerance. Rounded, it may still break a row with a large
// coefficient, or cost more than the LP said; then the node is not done.
NodeSolver::Step NodeSolver::settle_whole_point() {
  if (tracer_) tracer_->on_whole_point();
  incumbent_.offer(relaxation_.lp.values(), "branching");
  if (node_.bound > incumbent_.cutoff()) return close("a solution");
  if (tally_.drops(node_, incumbent_)) return Step::closed;
  if (add_violated_lazy_rows()) return Step::solve_again;

  if (!std::exchange(has_all_bounds_in_lp_, true)) {
    relaxation_.synchronize_all_columns();
    return Step::solve_again;
  }
  relaxation_.find_fractionals(0.0, fractionals_);
  if (!fractionals_.empty()) {
    relaxation_.save(frontier_.next_saved_state());
    branch({*std::max_element(fractionals_.begin(), fractionals_.end(),
                              [](const Fractional& left, const Fractional& right) {
                                return distance_to_integer(left.value) <
                                       distance_to_integer(right.value);
                              })});
    return Step::branched;
  }
  return isolate(relaxation_.lp.values());
}

NodeSolver::Step NodeSolver::fix_by_reduced_costs() {
  if (node_.bound > incumbent_.cutoff()) return close("rounding");
  relaxation_.find_reduced_cost_bounds(incumbent_.cutoff(), bounds_);
  if (bounds_.empty()) return Step::go_on;
  for (const Bound& bound : bounds_) deduce(bound);
  if (!propagate()) return close("reduced-cost fixing");
  return relaxation_.synchronize() ? Step::solve_again : Step::go_on;
}

void NodeSolver::deduce(Bound bound) {
  if (is_watched_ && space_.debug_solution.guards_under(incumbent_.cutoff())) {
    space_.debug_solution.check_bound(bound, "a deduction from a node's LP");
  }
  if (node_.depth == 0) learner_.learn_root_bound(bound, incumbent_.cutoff());
  if (tracer_) tracer_->on_deduction();
  frontier_.add_step({bound, false});
  relaxation_.domain.tighten(bound);
}

NodeSolver::Step NodeSolver::choose_and_branch() {
  if (begins_plunge_) {
    recent_point_.assign(relaxation_.lp.values().begin(), relaxation_.lp.values().end());
  }
  Relaxation::SavedState& saved = frontier_.next_saved_state();
  relaxation_.save(saved);
  const Brancher::Choice choice = brancher_.choose(fractionals_, saved, relaxation_.lp.objective(),
                                                   incumbent_.cutoff(), tally_.effort);
  if (tracer_) tracer_->on_choice(brancher_.choices(), choice);
  if (choice.deduction) {
    deduce(*choice.deduction);
    return Step::solve_again;
  }
  // Every solution lies in one child of each candidate.
  for (const Brancher::Choice& tried : brancher_.choices()) {
    node_.bound = std::max(node_.bound, std::min(tried.down_bound, tried.up_bound));
  }
  branch(choice);
  return Step::branched;
}

// The estimate expects each other fractional column to cost its cheaper direction.
void NodeSolver::branch(const Brancher::Choice& choice) {
  assert(relaxation_.domain.is_integer(choice.candidate.column));
  assert(!relaxation_.domain.holds(choice.candidate.down()) &&
         !relaxation_.domain.holds(choice.candidate.up()));
  const Fractional& chosen = choice.candidate;
  if (tracer_) tracer_->on_branch(chosen, size_of(fractionals_));
  const Pseudocosts& costs = learner_.pseudocosts();
  double penalty = 0.0;
  for (const Fractional& other : fractionals_) {
    if (other.column == chosen.column) continue;
    penalty +=
        std::min(other.fraction() * costs.unit_gain(SignedColumn::negative(other.column)),
                 (1.0 - other.fraction()) * costs.unit_gain(SignedColumn::positive(other.column)));
  }
  const auto child = [&](Bound decision, double distance, double gain, double proved) {
    const double bound = std::max(node_.bound, proved);
    const double known_gain = bound - node_objective_;
    // A gain is measured from the parent's objective, so a child that starts above it teaches
    // nothing.
    return Child{decision.signed_column,
                 known_gain > 0.0 ? 0.0F : static_cast<float>(distance),
                 decision.value,
                 bound,
                 static_cast<float>(penalty + std::max(gain - std::max(known_gain, 0.0), 0.0)),
                 node_.depth + 1};
  };
  const Child down = child(chosen.down(), chosen.fraction(), choice.down_gain, choice.down_bound);
  const Child up = child(chosen.up(), 1.0 - chosen.fraction(), choice.up_gain, choice.up_bound);
  if (chosen.fraction() > least_fraction_rounded_up(space_.options.tuning)) {
    frontier_.branch(up, down);
  } else {
    frontier_.branch(down, up);
  }
}

// Where the LP cannot say how to branch: splits an integer column beside the point's value. Once
// all are fixed, the node is one LP of the original problem, and that is solved instead.
NodeSolver::Step NodeSolver::isolate(std::span<const double> point) {
  const Domain& domain = relaxation_.domain;
  std::vector<double> fixed(point.begin(), point.end());
  for (const Index column : space_.integers()) {
    fixed[column] = domain.lower(column);
    if (domain.is_fixed(column)) continue;
    const double near = std::min(round_nearest(point[column]), domain.upper(column) - 1.0);
    fractionals_.clear();
    relaxation_.save(frontier_.next_saved_state());
    branch({{column, std::max(near, domain.lower(column)) + 0.5}});
    return Step::branched;
  }
  const Incumbent::Verdict verdict = incumbent_.offer(fixed, "branching", Completion::best);
  return verdict == Incumbent::Verdict::undecided ? leave_open(tally_.trouble_bound)
                                                  : close("a fixed point");
}

NodeSolver::Step NodeSolver::close(std::string_view reason) {
  if (is_watched_ && space_.debug_solution.guards_under(incumbent_.cutoff())) {
    DebugSolution::raise(reason, "a pruned node");
  }
  tally_.close(node_);
  return Step::closed;
}

NodeSolver::Step NodeSolver::leave_open(double& least_bound) {
  least_bound = std::min(least_bound, node_.bound);
  frontier_.set_aside(node_);
  return Step::closed;
}

std::vector<double> NodeSolver::original_point() {
  work_ += space_.pass_work();
  return space_.original_values({relaxation_.lp.values().begin(), relaxation_.lp.values().end()});
}

bool NodeSolver::add_violated_lazy_rows() {
  const LazyRows& known = incumbent_.lazy_rows();
  if (known.empty()) return false;
  work_ += known.nonzeros();
  std::vector<lp::Row> rows;
  for (const lp::Row* row :
       known.violated_by(original_point(), space_.options.feasibility_tolerance)) {
    rows.push_back(*row);
  }
  return add_rows_of_user(std::move(rows), "lazy", "lazy constraints");
}

bool NodeSolver::add_user_cuts() {
  const UserHooks* const hooks = space_.context.hooks;
  if (hooks == nullptr || !hooks->find_cuts) return false;
  if (++user_cut_rounds_ > (node_.depth == 0 ? root_user_cut_rounds : node_user_cut_rounds))
    return false;
  return add_rows_of_user(hooks->find_cuts(original_point()), "user", "user cuts");
}

// Adds those that the LP's solution violates. Two workers may have been told of the same row. And a
// row that is in the LP already must not be added for ever, should the LP be too inaccurate to meet
// it.
bool NodeSolver::add_rows_of_user(std::vector<lp::Row> given, std::string_view origin,
                                  std::string_view name) {
  if (given.empty()) return false;
  std::vector<AddedRow> rows;
  const std::span<const AddedRow* const> in_lp = frontier_.added_rows().in_lp();
  for (lp::Row& row : space_.reduced_rows(std::move(given))) {
    const auto is_same = [&row](const AddedRow& other) {
      return row.lower == other.row.lower && row.upper == other.row.upper &&
             row.entries == other.row.entries;
    };
    if (is_violated(row, relaxation_.lp.values(), 0.5 * space_.options.feasibility_tolerance) &&
        std::ranges::none_of(rows, is_same) &&
        std::ranges::none_of(in_lp, [&](const AddedRow* other) { return is_same(*other); })) {
      rows.push_back({std::move(row), origin});
    }
  }
  if (rows.empty()) return false;
  statistics_.add({"cuts", name, 1, 0.0, 0, size_of(rows)});
  frontier_.add_rows(std::move(rows));
  return true;
}

bool NodeSolver::contains_known_optimum() const {
  const std::span<const PathStep> steps = frontier_.steps();
  return space_.debug_solution.active() &&
         std::all_of(steps.begin(), steps.end(), [&](const PathStep& step) {
           return !step.is_decision || space_.debug_solution.holds(step.bound());
         });
}

void NodeSolver::strong_branch_at_root(cuts::Share share, std::int64_t iterations) {
  assert(relaxation_.domain.mark() == 0);
  if (relaxation_.domain.infeasible()) return;
  const double cutoff = incumbent_.cutoff();
  relaxation_.resynchronize();
  relaxation_.lp.limit_iterations(iterations);
  if (relaxation_.solve({.cutoff = cutoff}) != lp::Status::optimal) return;
  relaxation_.find_fractionals(space_.options.integrality_tolerance, fractionals_);
  if (fractionals_.empty()) return;
  Relaxation::SavedState& root = frontier_.next_saved_state();
  relaxation_.save(root);
  for (const Bound& bound : brancher_.try_root_candidates(fractionals_, share, root, cutoff)) {
    learner_.learn_root_bound(bound, cutoff);
  }
}

Statistics NodeSolver::statistics() const {
  Statistics all = statistics_;
  all.add({"search", "node LPs", tally_.effort.nodes, lp_seconds_, tally_.effort.work});
  all.add(brancher_.record());
  learner_.add_records(relaxation_.domain, all);
  if (!orbital_fixing_.empty()) {
    all.add({"search", "orbital fixing", tally_.effort.nodes, 0.0, orbital_fixing_.work(),
             orbital_fixing_.tightenings()});
  }
  return all;
}

}  // namespace billhook::mip
