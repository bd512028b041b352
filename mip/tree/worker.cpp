// The node loop: propagate, solve the LP, then prune or branch.

#include "mip/tree/worker.h"

#include <algorithm>

#include "mip/heuristics/hope.h"

namespace billhook::mip {
namespace {

using Observed = Pseudocosts::Observation::Kind;

// Dives get this share of a worker's work, and more while they succeed.
constexpr double base_dive_share = 0.02;
constexpr double successful_dive_share = 0.3;
// The base share falls as failures go on.
constexpr double failed_dives_that_halve_hope = 20.0;
// One dive may cost as much as this many node LPs.
constexpr Work dive_node_equivalents = 50;
// Rounding up tends to decide more, and so to reach a solution sooner.
constexpr double least_fraction_rounded_up = 0.3;
constexpr Work node_overhead = 300;
constexpr Work candidate_overhead = 40;

}  // namespace

Worker::Worker(const TreeStart& start, Index number)
    : space_(start.space),
      relaxation_(start.root),
      incumbent_(start.incumbent),
      learner_(start.space, start.pseudocosts),
      brancher_(start.space, relaxation_, learner_, start.strong_branching_allowance),
      frontier_(relaxation_),
      orbital_fixing_(start.orbital_fixing),
      diver_(start.space, number + 1),
      dives_(number),
      inherited_pivots_(start.root.lp.pivots()),
      inherited_work_(start.root.work() + start.incumbent.work()) {
  if (Tracer* tracer = space_.assignment.tracer)
    tracer_ = tracer->follow_worker(relaxation_, frontier_);
}

void Worker::run(const Allowance& allowance, double least_bound) {
  least_bound_ = least_bound;
  const Work work_end = work() + allowance.work;
  const std::int64_t node_end = tally_.effort.nodes + allowance.nodes;
  relaxation_.lp.limit_iterations(allowance.iterations);
  while (work() < work_end && tally_.effort.nodes < node_end &&
         relaxation_.lp.has_iterations_left() && !space_.stop.requested() && enter_next_node()) {
    solve_node();
  }
}

void Worker::solve_node() {
  learner_.set_prices(tally_.effort.work / (tally_.effort.nodes + 1), work());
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
    if (step == Step::go_on) step = choose_and_branch();
  }
  if (tracer_) tracer_->on_leave(node_.bound, incumbent_);
  if (step == Step::branched && plunge_nodes_ == 1) consider_diving();
}

bool Worker::propagate() {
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
      learner_.observe(node_.view, Observed::failure);
    } else {
      learner_.observe(node_.view, Observed::deductions, domain.mark() - decision_position_ - 1);
    }
  }
  if (domain.infeasible()) {
    learner_.learn_from_propagation(domain, decision_position_, incumbent_.cutoff());
  }
  return !domain.infeasible();
}

Worker::Step Worker::solve_lp() {
  lp::Solver& lp = relaxation_.lp;
  const std::int64_t first_iteration = lp.pivots().iterations;
  const Work first_work = lp.work();
  const lp::Status status = relaxation_.solve({.cutoff = incumbent_.cutoff()});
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
      learner_.observe(node_.view, Observed::failure);
    }
    if (status != lp::Status::infeasible && node_.distance > 0.0F) {
      learner_.observe_gain(node_.view, std::max(lp.objective() - node_.bound, 0.0),
                            node_.distance);
    }
  }
  if (status != lp::Status::optimal) {
    learner_.learn_from_lp(relaxation_, decision_position_, incumbent_.cutoff());
    return close("a node's LP");
  }
  node_.bound = std::max(node_.bound, lp.bound());
  if (node_.bound > incumbent_.cutoff()) return close("a node's bound");
  if (is_dropped(node_)) return Step::closed;
  space_.report_node_lp(node_.depth, lp.objective(), lp.values());
  return add_violated_lazy_rows() ? Step::solve_again : Step::go_on;
}

// The LP has already tried all that it knows. Its children are different LPs, and may do better.
Worker::Step Worker::survive_lp_failure() {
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
Worker::Step Worker::settle_whole_point() {
  if (tracer_) tracer_->on_whole_point();
  incumbent_.offer(relaxation_.lp.values(), "branching");
  if (node_.bound > incumbent_.cutoff()) return close("a solution");
  if (is_dropped(node_)) return Step::closed;
  if (add_violated_lazy_rows()) return Step::solve_again;

  if (!std::exchange(has_all_bounds_in_lp_, true)) {
    relaxation_.synchronize_all_columns();
    return Step::solve_again;
  }
  relaxation_.find_fractionals(0.0, fractionals_);
  if (!fractionals_.empty()) {
    relaxation_.save(frontier_.next_checkpoint());
    branch({*std::max_element(fractionals_.begin(), fractionals_.end(),
                              [](const Fractional& left, const Fractional& right) {
                                return distance_to_integer(left.value) <
                                       distance_to_integer(right.value);
                              })});
    return Step::branched;
  }
  return isolate(relaxation_.lp.values());
}

Worker::Step Worker::fix_by_reduced_costs() {
  if (node_.bound > incumbent_.cutoff()) return close("rounding");
  relaxation_.find_reduced_cost_bounds(incumbent_.cutoff(), bounds_);
  if (bounds_.empty()) return Step::go_on;
  for (const Bound& bound : bounds_) deduce(bound);
  if (!propagate()) return close("reduced-cost fixing");
  return relaxation_.synchronize() ? Step::solve_again : Step::go_on;
}

void Worker::deduce(Bound bound) {
  if (is_watched_ && space_.watchdog.guards_under(incumbent_.cutoff())) {
    space_.watchdog.check_bound(bound, "a deduction from a node's LP");
  }
  if (node_.depth == 0) learner_.learn_root_bound(bound, incumbent_.cutoff());
  if (tracer_) tracer_->on_deduction();
  frontier_.add_step({bound, false});
  relaxation_.domain.tighten(bound);
}

Worker::Step Worker::choose_and_branch() {
  if (plunge_nodes_ == 1) {
    recent_point_.assign(relaxation_.lp.values().begin(), relaxation_.lp.values().end());
  }
  Relaxation::Checkpoint& checkpoint = frontier_.next_checkpoint();
  relaxation_.save(checkpoint);
  const Brancher::Choice choice = brancher_.choose(
      fractionals_, checkpoint, relaxation_.lp.objective(), incumbent_.cutoff(), tally_.effort);
  if (tracer_) tracer_->on_choice(brancher_.choices(), choice);
  if (choice.deduction) {
    deduce(*choice.deduction);
    return Step::solve_again;
  }
  branch(choice);
  return Step::branched;
}

// The estimate expects each other fractional column to cost its cheaper direction.
void Worker::branch(const Brancher::Choice& choice) {
  const Fractional& chosen = choice.candidate;
  if (tracer_) tracer_->on_branch(chosen, size_of(fractionals_));
  const Pseudocosts& costs = learner_.pseudocosts();
  double penalty = 0.0;
  for (const Fractional& other : fractionals_) {
    if (other.column == chosen.column) continue;
    penalty += std::min(other.fraction() * costs.unit_gain(View::negative(other.column)),
                        (1.0 - other.fraction()) * costs.unit_gain(View::positive(other.column)));
  }
  const auto child = [&](Bound decision, double distance, double gain) {
    return Child{decision.view, static_cast<float>(distance),       decision.value,
                 node_.bound,   static_cast<float>(penalty + gain), node_.depth + 1};
  };
  const Child down = child(chosen.down(), chosen.fraction(), choice.down_gain);
  const Child up = child(chosen.up(), 1.0 - chosen.fraction(), choice.up_gain);
  if (chosen.fraction() > least_fraction_rounded_up) {
    frontier_.branch(up, down);
  } else {
    frontier_.branch(down, up);
  }
}

// Where the LP cannot say how to branch: splits an integer column beside the point's value. Once
// all are fixed, the node is one LP of the original problem, and that is solved instead.
Worker::Step Worker::isolate(std::span<const double> point) {
  const Domain& domain = relaxation_.domain;
  std::vector<double> fixed(point.begin(), point.end());
  for (const Index column : space_.integers()) {
    fixed[column] = domain.lower(column);
    if (domain.is_fixed(column)) continue;
    const double near = std::min(round_nearest(point[column]), domain.upper(column) - 1.0);
    fractionals_.clear();
    relaxation_.save(frontier_.next_checkpoint());
    branch({{column, std::max(near, domain.lower(column)) + 0.5}});
    return Step::branched;
  }
  const Incumbent::Verdict verdict = incumbent_.offer(fixed, "branching", Completion::best);
  return verdict == Incumbent::Verdict::undecided ? leave_open(tally_.trouble_bound)
                                                  : close("a fixed point");
}

void Worker::consider_diving() {
  const double success_rate = static_cast<double>(successful_dives_) / (dives_ + 1.0);
  const double hope = hope_after(failed_dives_, failed_dives_that_halve_hope);
  const double share = hope * base_dive_share + successful_dive_share * success_rate;
  if (!space_.options.heuristics || node_.depth == 0 ||
      static_cast<double>(dive_work_) > share * static_cast<double>(work())) {
    return;
  }
  const Work limit = dive_node_equivalents * tally_.effort.work / (tally_.effort.nodes + 1);
  const TechniqueRecord record = diver_.dive(static_cast<DiveRule>(dives_++ % dive_rule_count),
                                             relaxation_, incumbent_, limit);
  dive_work_ += record.work;
  successful_dives_ += record.yield;
  failed_dives_ = record.yield > 0 ? 0 : failed_dives_ + 1;
  statistics_.add(record);
}

Worker::Step Worker::close(std::string_view reason) {
  if (is_watched_ && space_.watchdog.guards_under(incumbent_.cutoff())) {
    Watchdog::raise(reason, "a pruned node");
  }
  tally_.closed_share += std::ldexp(1.0, -node_.depth);
  return Step::closed;
}

Worker::Step Worker::leave_open(double& least_bound) {
  least_bound = std::min(least_bound, node_.bound);
  return Step::closed;
}

lp::PivotCounts Worker::pivots() const {
  lp::PivotCounts counts = relaxation_.lp.pivots();
  counts -= inherited_pivots_;
  return counts;
}

Work Worker::work() const {
  return relaxation_.work() + incumbent_.work() - inherited_work_ + learner_.work() +
         orbital_fixing_.work() + work_;
}

Statistics Worker::statistics() const {
  Statistics all = statistics_;
  all.add({"search", "node LPs", tally_.effort.nodes, 0.0, tally_.effort.work});
  all.add(brancher_.record());
  learner_.add_records(relaxation_.domain, all);
  if (!orbital_fixing_.empty()) {
    all.add({"search", "orbital fixing", tally_.effort.nodes, 0.0, orbital_fixing_.work(),
             orbital_fixing_.tightenings()});
  }
  return all;
}

}  // namespace billhook::mip
