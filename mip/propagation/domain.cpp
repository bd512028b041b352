#include "mip/propagation/domain.h"

#include <algorithm>
#include <array>
#include <utility>

#include "lp/support/rounding.h"

namespace billhook::mip {
namespace {

// Larger derived bounds would cost activities their accuracy, and help nothing.
constexpr double largest_derived_bound = 1e10;
constexpr double wide_integer_range = 100.0;
constexpr double least_continuous_step = 1e-3;
// A quotient that should be whole must not be rounded down by a whole step.
constexpr double room_noise = 1e-9;
constexpr Work work_per_change = 12;

}  // namespace

Domain::Domain(const Problem& problem, double feasibility_tolerance)
    : tolerance_(feasibility_tolerance),
      offset_(problem.offset),
      objective_scale_(1.0 / lp::objective_unit(problem.cost)),
      positions_(2 * problem.cost.size(), no_index),
      inequalities_(2 * problem.column_count()),
      conflicts_(2 * problem.column_count()) {
  std::vector<Entry> objective;
  for (Index column = 0; column < problem.column_count(); ++column) {
    const bool integer = problem.is_integer(column);
    integer_.push_back(integer ? 1 : 0);
    for (const double value : {problem.column_lower[column], 0.0 - problem.column_upper[column]}) {
      bounds_.push_back(integer ? round_up(value - tolerance_) : value);
    }
    if (lower(column) > upper(column) + tolerance_) fail({});
    const double cost = objective_scale_ * problem.cost[column];
    if (cost != 0.0) objective.push_back({column, cost});
  }
  decided_by_search_ = integer_;
  if (!problem.conditional_bounds.empty()) load_conditional_bounds(problem);
  root_bounds_ = bounds_;

  const SparseMatrix rows = problem.make_rows();
  for (Index row = 0; row < rows.size(); ++row) {
    if (is_finite(problem.row_upper[row])) add_inequality(rows[row], 1.0, problem.row_upper[row]);
    if (is_finite(problem.row_lower[row])) add_inequality(rows[row], -1.0, -problem.row_lower[row]);
  }
  objective_ = inequalities_.size();
  add_inequality(objective, 1.0, infinity);
  own_nonzeros_ = inequalities_.nonzeros();
}

void Domain::add_inequality(SparseLine entries, double sign, double upper) {
  const bool all_integer = std::all_of(entries.begin(), entries.end(),
                                       [&](const Entry& entry) { return is_integer(entry.index); });
  inequalities_.add(entries, sign, upper, bounds_, root_bounds_, all_integer);
  work_ += 6 * Work{size_of(entries)};
}

void Domain::write_integer_bounds(Problem& problem) const {
  for (Index column = 0; column < column_count(); ++column) {
    if (!is_integer(column)) continue;
    problem.column_lower[column] = lower(column);
    problem.column_upper[column] = upper(column);
  }
}

void Domain::tighten(Bound change, Reason reason) {
  const Index signed_column = change.signed_column.index();
  if (infeasible_ || change.value <= bounds_[signed_column]) return;
  const double ceiling = 0.0 - bound(change.signed_column.opposite());
  const bool crosses = change.value > ceiling + tolerance_ &&
                       change.value > ceiling + term_error * inexact_size(ceiling);
  if (!crosses) change.value = std::min(change.value, ceiling);
  if (change.value <= bounds_[signed_column]) return;

  trail_.push_back({change, bounds_[signed_column], positions_[signed_column], reason});
  const Work slack_work =
      inequalities_.raise(change.signed_column, bounds_[signed_column], change.value);
  work_ += work_per_change + slack_work;
  // The learned inequalities' share of this, and of undoing it.
  const Work learned_nonzeros = inequalities_.nonzeros() - own_nonzeros_;
  if (learned_nonzeros > 0) {
    inequality_account_.work += 2 * slack_work * learned_nonzeros / inequalities_.nonzeros();
  }
  bounds_[signed_column] = change.value;
  positions_[signed_column] = mark() - 1;
  if (crosses) fail({});
}

void Domain::fail(Reason reason) {
  infeasible_ = true;
  failure_ = reason;
  if (reason.kind == Reason::Kind::conflict) ++conflict_account_.successes;
  if (reason.kind == Reason::Kind::inequality && reason.index > objective_) {
    ++inequality_account_.successes;
  }
  feasible_mark_ = mark() - 1;
}

bool Domain::propagate() {
  if (std::exchange(cutoff_may_be_new_, false)) inequalities_.nominate(objective_);
  for (const Index conflict : fresh_conflicts_) {
    if (!infeasible_) apply_conflict(conflict);
  }
  fresh_conflicts_.clear();
  while (!infeasible_) {
    if ((conflicts_.size() > 0 || !implications_.empty()) && conflicts_head_ < mark()) {
      const SignedColumn signed_column = trail_[conflicts_head_++].bound.signed_column;
      if (!implications_.empty()) propagate_conditional_bounds(signed_column);
      const Work start = work_;
      if (conflicts_.size() > 0) propagate_conflicts(signed_column);
      conflict_account_.work += work_ - start;
      continue;
    }
    const Index inequality = inequalities_.next();
    if (inequality == no_index) break;
    propagate_inequality(inequality);
  }
  conflicts_head_ = mark();
  return !infeasible_;
}

void Domain::propagate_inequality(Index inequality) {
  InequalityStore::Slack slack = inequalities_.tracked_slack(inequality);
  const Work start = work_;
  work_ += 15;
  // Most visits find no term wide enough to matter, and the tracked slack is good enough for that.
  SparseLine terms = inequalities_.terms(inequality);
  if (slack.infinite_terms == 0 && slack.value >= 0.0) {
    terms = inequalities_.wide_terms(inequality, slack.value, bounds_, work_);
  } else {
    work_ += 3 * Work{size_of(terms)} / 2;
  }
  if (!terms.empty() || slack.value < 0.0) {
    if (!inequalities_.is_exact(inequality)) {
      slack = inequalities_.recompute_slack(inequality, bounds_);
      work_ += 2 * Work{size_of(inequalities_.terms(inequality))};
    }
    draw_conclusions(inequality, terms, slack);
  }
  if (inequality > objective_) inequality_account_.work += work_ - start;
}

void Domain::draw_conclusions(Index inequality, SparseLine terms,
                              const InequalityStore::Slack& slack) {
  if (slack.infinite_terms > 1) return;
  const double room = slack.value + slack.error;
  if (slack.infinite_terms == 1) {
    for (const auto& [signed_column, weight] : terms) {
      if (bounds_[signed_column] != -infinity) continue;
      derive_bound(SignedColumn::from_index(signed_column), 0.0, room, weight, inequality);
    }
    return;
  }
  if (room < -tolerance_) {
    inequalities_.note_use(inequality);
    fail({Reason::Kind::inequality, inequality});
    return;
  }
  const double usable = std::max(room, 0.0);
  for (const auto& [signed_column, weight] : terms) {
    const double least = bounds_[signed_column];
    if (weight * (-bounds_[signed_column ^ 1] - least) <= usable) continue;
    derive_bound(SignedColumn::from_index(signed_column), least, usable, weight, inequality);
  }
}

// weight·(signed column - base) is at most `room`. The bound is rounded outwards, since the next
// row may multiply its error by any amount. An integer may also use the tolerance.
void Domain::derive_bound(SignedColumn signed_column, double base, double room, double weight,
                          Index inequality) {
  const bool integer = is_integer(signed_column.column());
  const double least = bound(signed_column);
  const double most = 0.0 - bound(signed_column.opposite());
  const double step = (integer ? room + tolerance_ : room) / weight;
  double limit = base + step;
  if (integer) {
    limit = base + round_down(step + term_error * std::abs(step) + room_noise);
  } else if (step != 0.0 &&
             !std::ranges::all_of(std::array{base, room, weight, step}, is_exact_whole)) {
    limit += term_error * (std::abs(base) + std::abs(step));
  }
  if (limit >= most || std::abs(limit) > largest_derived_bound) return;
  limit = std::max(limit, least);

  const double range = most - least;
  if (is_finite(most) && limit > least && (!integer || range > wide_integer_range)) {
    const double scale = is_finite(range) ? range : std::abs(most);
    if (most - limit < std::max(least_shrinkage_ * scale, least_continuous_step)) return;
  }
  inequalities_.note_use(inequality);
  tighten({signed_column.opposite(), 0.0 - limit}, {Reason::Kind::inequality, inequality});
}

void Domain::propagate_conflicts(SignedColumn signed_column) {
  std::vector<ConflictStore::Watch>& watches = conflicts_.watches(signed_column);
  work_ += size_of(watches);
  for (Index place = 0; place < size_of(watches) && !infeasible_; ++place) {
    ConflictStore::Watch& watch = watches[place];
    if (excludes({watch.blocker, watch.blocker_value}) || bound(signed_column) < watch.value)
      continue;
    const Index conflict = watch.conflict;
    const std::span<Bound> bounds = conflicts_.edit(conflict);
    if (bounds.size() > 1) {
      if (bounds[0].signed_column == signed_column) std::swap(bounds[0], bounds[1]);
      work_ += 15;
      watch.blocker = bounds[0].signed_column;
      watch.blocker_value = bounds[0].value;
      if (excludes({watch.blocker, watch.blocker_value})) continue;
      const auto open =
          std::find_if(bounds.begin() + 2, bounds.end(), [&](Bound item) { return !holds(item); });
      work_ += 2 * (open - bounds.begin());
      if (open != bounds.end()) {
        std::swap(bounds[1], *open);
        watch.value = bounds[1].value;
        const ConflictStore::Watch moved = std::exchange(watch, watches.back());
        watches.pop_back();
        conflicts_.watches(bounds[1].signed_column).push_back(moved);
        --place;
        continue;
      }
    }
    apply_conflict(conflict);
  }
}

// Fails when all bounds of the conflict hold, and negates the last when all others do.
void Domain::apply_conflict(Index conflict) {
  const Bound* open = nullptr;
  work_ += size_of(conflicts_.bounds(conflict));
  for (const Bound& item : conflicts_.bounds(conflict)) {
    if (holds(item)) continue;
    if (open != nullptr) return;
    open = &item;
  }
  const Reason reason{Reason::Kind::conflict, conflict};
  if (open == nullptr) {
    conflicts_.note_use(conflict);
    fail(reason);
  } else if (is_integer(open->signed_column.column()) && !holds(open->negated())) {
    conflicts_.note_use(conflict);
    tighten(open->negated(), reason);
  }
}

void Domain::backtrack(Index mark) {
  if (mark >= size_of(trail_)) return;
  while (size_of(trail_) > mark) {
    const TrailEntry& entry = trail_.back();
    const SignedColumn signed_column = entry.bound.signed_column;
    work_ += 4 + inequalities_.restore(signed_column, entry.bound.value, entry.previous_value);
    bounds_[signed_column.index()] = entry.previous_value;
    positions_[signed_column.index()] = entry.previous_position;
    trail_.pop_back();
  }
  inequalities_.clear_queue();
  cutoff_may_be_new_ = true;
  conflicts_head_ = std::min(conflicts_head_, mark);
  if (mark <= feasible_mark_) infeasible_ = false;
}

void Domain::commit() {
  for (const TrailEntry& entry : trail_) {
    const Index signed_column = entry.bound.signed_column.index();
    root_bounds_[signed_column] = bounds_[signed_column];
    positions_[signed_column] = no_index;
  }
  trail_.clear();
  conflicts_head_ = 0;
  feasible_mark_ = no_index;
}

void Domain::set_cutoff(double cutoff) {
  const double upper = objective_scale_ * (cutoff - offset_);
  if (upper >= inequalities_.upper(objective_)) return;
  inequalities_.set_upper(objective_, upper, bounds_);
  cutoff_may_be_new_ = true;
  work_ += size_of(inequalities_.terms(objective_));
}

void Domain::learn_inequality(SparseLine entries, double upper) {
  add_inequality(entries, 1.0, upper);
}

void Domain::learn_conflict(std::span<const Bound> bounds) {
  fresh_conflicts_.push_back(conflicts_.add(bounds));
  work_ += 10 + size_of(bounds);
}

void Domain::forget_inequalities(Index idle_limit) {
  inequalities_.forget_idle(objective_ + 1, idle_limit);
}

void Domain::forget_conflicts(Index idle_limit) {
  fresh_conflicts_.clear();
  conflicts_.forget_idle(idle_limit);
}

void Domain::keep_conflicts(std::span<const std::uint8_t> is_kept) {
  fresh_conflicts_.clear();
  conflicts_.keep(is_kept);
}

}  // namespace billhook::mip
