#include "io/trace/node_recorder.h"

#include <algorithm>

#include "mip/core/incumbent.h"

namespace billhook::io::trace {
namespace {

using Choice = mip::Brancher::Choice;

constexpr std::size_t recorded_rivals = 4;

Candidate candidate_of(const Choice& choice) {
  return {choice.candidate.column, choice.was_tried, Rough::of(choice.down_gain),
          Rough::of(choice.up_gain), Rough::of(choice.score)};
}

}  // namespace

void count_pivots(const lp::PivotCounts& pivots, NodeRecord& node) {
  node.iterations += pivots.iterations;
  node.degenerate_pivots += pivots.degenerate;
  node.bland_pivots += pivots.bland;
  node.perturbations += pivots.perturbations;
}

LpStatus stored_status(lp::Status status) {
  if (status == lp::Status::optimal) return LpStatus::optimal;
  if (status == lp::Status::infeasible) return LpStatus::infeasible;
  return status == lp::Status::cutoff ? LpStatus::cutoff : LpStatus::unsolved;
}

NodeRecorder::NodeRecorder(const mip::Problem& problem, const mip::Relaxation& relaxation,
                           const mip::Frontier& frontier)
    : relaxation_(relaxation),
      frontier_(frontier),
      chains_(problem, relaxation.domain),
      encoder_(problem) {}

void NodeRecorder::start_block() {
  out_.clear();
  encoder_.start_block();
  written_cutoff_ = infinity;
}

void NodeRecorder::forget_finished() {
  forgotten_ += size_of(finished);
  finished.clear();
}

void NodeRecorder::on_enter(const mip::Child& child, bool is_queued) {
  node_ = {{.signed_column = child.signed_column.index(), .value = child.value}};
  depth_ = child.depth;
  if (size_of(at_depth_) <= depth_) at_depth_.resize(depth_ + 1);
  if (depth_ > 0) {
    if (is_queued) at_depth_[depth_ - 1] = {key_after(0, 0)};
    link_to_parent();
  }
  first_step_ = frontier_.steps().size();
  first_position_ = relaxation_.domain.mark();
  // The root takes on the effort that its LP inherited.
  first_work_ = depth_ > 0 ? relaxation_.work() : 0;
  counted_pivots_ = depth_ > 0 ? relaxation_.lp.pivots() : lp::PivotCounts();
  status_ = lp::Status::optimal;
  is_whole_ = false;
  proved_ = {};
  deductions_.clear();
  chains_.begin_node();
}

// Most parents are from the same round, and so spare the writer a search by key.
void NodeRecorder::link_to_parent() {
  const Ancestor& parent = at_depth_[depth_ - 1];
  const NodeId place = parent.number - forgotten_;
  if (place < 0) {
    node_.parent = parent.key;
    return;
  }
  node_.record.parent_distance = size_of(finished) - place;
  --finished[place].children_to_come;
}

PathKey NodeRecorder::key_after(PathKey key, std::size_t first_step) const {
  for (const mip::PathStep& step : frontier_.steps().subspan(first_step)) {
    if (step.is_decision)
      key = extend_key(key, step.bound().signed_column.index(), step.bound().value);
  }
  return key;
}

lp::PivotCounts NodeRecorder::take_pivots() {
  lp::PivotCounts pivots = relaxation_.lp.pivots();
  pivots -= std::exchange(counted_pivots_, pivots);
  return pivots;
}

void NodeRecorder::on_lp(lp::Status status) {
  const lp::SimplexState& state = relaxation_.lp.state();
  encoder_.write(
      {state.problem.lower, state.problem.upper, state.problem.scale, state.iterate.status}, out_);
  const mip::AddedRows& added = frontier_.added_rows();
  if (std::exchange(rows_revision_, added.revision()) != added.revision()) {
    node_.added_rows.emplace(added.in_lp().begin(), added.in_lp().end());
  }
  NodeRecord& record = node_.record;
  ++record.lp_count;
  record.lp_status = stored_status(status);
  const bool has_objective = status == lp::Status::optimal || status == lp::Status::cutoff;
  record.objective = has_objective ? relaxation_.lp.objective() : 0.0;
  count_pivots(take_pivots(), record);
  status_ = status;
  is_whole_ = false;
  next_cause_ = by_reduced_cost;
}

void NodeRecorder::on_deduction() {
  const Index position = relaxation_.domain.mark();
  // A bound that already held left nothing on the trail.
  if (!deductions_.empty() && deductions_.back().position == position) deductions_.pop_back();
  deductions_.push_back({position, next_cause_});
}

void NodeRecorder::on_choice(std::span<const Choice> all, const Choice& best) {
  node_.record.strong_branching_pivots += take_pivots().iterations;
  next_cause_ = by_strong_branching;
  if (best.deduction) return;
  proved_ = {best.down_bound, best.up_bound};

  ranking_.clear();
  for (const Choice& choice : all) {
    if (choice.candidate.column == best.candidate.column) continue;
    if (ranking_.size() == recorded_rivals) {
      if (choice.score <= ranking_.back()->score) continue;
      ranking_.pop_back();
    }
    const auto is_worse = [&](const Choice* other) { return other->score < choice.score; };
    ranking_.insert(std::find_if(ranking_.begin(), ranking_.end(), is_worse), &choice);
  }
  out_.record_with(DetailTag::candidates, [&] {
    out_(all.size(), ranking_.size() + 1, candidate_of(best));
    for (const Choice* rival : ranking_) out_(candidate_of(*rival));
  });
}

void NodeRecorder::on_branch(const mip::Fractional& chosen, Index fractional_count) {
  node_.record.branch_column = chosen.column;
  node_.record.fractional_count = fractional_count;
  node_.children_to_come = 2;
}

void NodeRecorder::on_leave(double bound, const mip::Incumbent& incumbent) {
  node_.record.outcome = outcome(bound, incumbent.cutoff());
  node_.record.work = relaxation_.work() - first_work_;
  node_.key = key_after(depth_ > 0 ? at_depth_[depth_ - 1].key : 0, first_step_);
  at_depth_[depth_] = {node_.key, forgotten_ + size_of(finished)};
  write_tightenings();
  if (node_.record.outcome == Outcome::propagation) write_failure();
  node_.lessons = {chains_.lessons()};
  const ChildBounds children{std::max(bound, proved_.down), std::max(bound, proved_.up)};
  if (node_.record.outcome == Outcome::branched &&
      std::max(children.down, children.up) > node_.record.objective) {
    node_.child_bounds = children;
  }
  if (std::exchange(written_cutoff_, incumbent.cutoff()) != incumbent.cutoff()) {
    out_.record_with(DetailTag::cutoff, [&] { out_(written_cutoff_); });
  }
  out_.record_with(DetailTag::end_of_node, [] {});
  finished.push_back(std::move(node_));
}

Outcome NodeRecorder::outcome(double bound, double cutoff) const {
  if (node_.record.branch_column != no_index) return Outcome::branched;
  if (status_ == lp::Status::infeasible) return Outcome::infeasible;
  if (status_ == lp::Status::cutoff) return Outcome::cutoff;
  if (status_ == lp::Status::stopped || status_ == lp::Status::limit_reached) {
    return Outcome::interrupted;
  }
  if (status_ == lp::Status::cycling) return Outcome::cycling;
  if (status_ != lp::Status::optimal) return Outcome::failed;
  if (relaxation_.domain.infeasible()) return Outcome::propagation;
  if (is_whole_) return Outcome::integral;
  return bound > cutoff ? Outcome::cutoff : Outcome::gap;
}

void NodeRecorder::write_failure() {
  const Index cause = chains_.cause_of(relaxation_.domain.failure());
  out_.record_with(DetailTag::failure, [&] { out_(cause); });
  out_.record_with(DetailTag::chain, [&] { out_(chains_.explain_failure()); });
}

void NodeRecorder::write_tightenings() {
  const std::span<const mip::TrailEntry> trail = relaxation_.domain.trail();
  Index position = first_position_;
  if (position < size_of(trail) && depth_ > 0 &&
      trail[position].bound.signed_column.index() == node_.record.signed_column) {
    ++position;
  }
  if (position >= size_of(trail)) return;
  out_.record_with(DetailTag::tightenings, [&] {
    auto deduction = deductions_.begin();
    for (; position < size_of(trail); ++position) {
      const mip::TrailEntry& entry = trail[position];
      Index cause = chains_.cause_of(entry.reason);
      while (deduction != deductions_.end() && deduction->position < position) ++deduction;
      // Besides the deductions, only orbital fixing assumes bounds.
      if (entry.reason.kind == mip::Reason::Kind::assumed) {
        const bool is_deduced = deduction != deductions_.end() && deduction->position == position;
        cause = is_deduced ? deduction->cause : by_symmetry;
      }
      out_(Tightening{entry.bound.signed_column.index(), entry.bound.value, cause});
    }
  });
}

}  // namespace billhook::io::trace
