#include "mip/heuristics/conflict_search.h"

#include <algorithm>
#include <bit>

namespace billhook::mip {
namespace {

constexpr std::string_view conflict_search_name = "conflict search";
constexpr std::int64_t conflicts_per_restart = 50;
// A run of this many times as many starts from the incumbent's values or the guide's, in turn.
constexpr std::int64_t shortest_run_from_home = 2;
constexpr std::int64_t conflicts_between_forgetting = 1000;
constexpr Index idle_forgettings = 2;
constexpr Index longest_learned_conflict = 2000;
// A bound further out than this is no sensible value.
constexpr double largest_phase = 1e5;
constexpr Work set_up_passes = 5;
constexpr Work completion_passes = 1000;

// 1, 1, 2, 1, 1, 2, 4, ... from term 1 on (Luby, Sinclair and Zuckerman, 1993).
std::int64_t luby_term(std::uint64_t number) {
  while (!std::has_single_bit(number + 1)) number -= std::bit_floor(number) - 1;
  return static_cast<std::int64_t>(number + 1) / 2;
}

// The cheap end of the column's range, or else the end that fewer rows object to.
double natural_value(const SearchSpace& space, const Domain& domain, Index column) {
  const double cost = space.problem.cost[column];
  const bool rises = cost != 0.0 ? cost < 0.0
                                 : space.locks(SignedColumn::positive(column)) <
                                       space.locks(SignedColumn::negative(column));
  const double end = rises ? domain.upper(column) : domain.lower(column);
  return std::abs(end) <= largest_phase ? end : 0.0;
}

}  // namespace

ConflictSearch::ConflictSearch(const SearchSpace& space, const Domain& root,
                               std::span<const double> guide)
    : space_(space),
      root_(root),
      domain_(root),
      queue_(space.problem.column_count()),
      guide_(space.problem.column_count()),
      next_forgetting_(conflicts_between_forgetting),
      record_{"heuristics", conflict_search_name},
      work_(set_up_passes * space.pass_work() - root.work()) {
  is_exhausted_ = !domain_.propagate();
  // The cutoff behind that is not known here.
  is_sound_ = !is_exhausted_;
  domain_.commit();
  std::vector<Index> order;
  for (const Index column : space.integers()) {
    if (space.problem.kind[column] != ColumnKind::integer) continue;
    order.push_back(column);
    guide_[column] =
        guide.empty() ? natural_value(space, domain_, column) : round_nearest(guide[column]);
  }
  std::reverse(order.begin(), order.end());
  if (!guide.empty()) {
    // Fixing a column at its lower bound decides little, so those that the LP has raised go first.
    std::ranges::stable_sort(order, {}, [&](Index column) {
      return std::min(guide[column] - domain_.lower(column), 1.0);
    });
  }
  for (const Index column : order) {
    queue_.move_to_front(column);
    queue_.reopen(column);
  }
  phase_ = guide_;
}

void ConflictSearch::run(Work budget, Incumbent& incumbent) {
  const Stopwatch stopwatch;
  const Work end = work() + budget;
  const auto is_fixed = [&](Index column) {
    ++work_;
    return domain_.is_fixed(column);
  };
  while (!is_exhausted_ && work() < end && !space_.stop.requested()) {
    limit_ = incumbent.search_limit();
    if (incumbent.objective() < known_objective_) follow(incumbent);
    if (!domain_.propagate()) {
      is_exhausted_ = decisions_.empty();
      if (is_exhausted_) break;
      learn(analyzer_.explain_failure(domain_, decisions_.back(), longest_learned_conflict));
    } else if (conflicts_ >= next_restart_) {
      restart();
    } else if (const Index column = queue_.first_open(is_fixed); column != no_index) {
      decide(column);
    } else if (complete(incumbent)) {
      ++record_.yield;
    }
  }
  ++record_.calls;
  record_.seconds += stopwatch.seconds();
  record_.work = work();
}

// Only better solutions count from now on, and for those the root may have tighter bounds.
void ConflictSearch::follow(const Incumbent& incumbent) {
  known_objective_ = incumbent.objective();
  jump_back(0);
  domain_.set_cutoff(incumbent.search_limit());
  best_ = incumbent.best()->values;
  for (const Index column : space_.integers()) {
    domain_.tighten(Bound::at_least(column, root_.lower(column)));
    domain_.tighten(Bound::at_most(column, root_.upper(column)));
  }
  work_ += 4 * Work{size_of(best_)};
}

void ConflictSearch::decide(Index column) {
  decisions_.push_back(domain_.mark());
  domain_.tighten(domain_.step_towards(column, phase_[column]));
  work_ += 20;
}

// Every integer is fixed. True if that gives a better solution; otherwise the point is excluded.
bool ConflictSearch::complete(Incumbent& incumbent) {
  std::vector<double> values(domain_.column_count());
  bool is_whole = true;
  for (Index column = 0; column < domain_.column_count(); ++column) {
    values[column] = domain_.lower(column);
    is_whole = is_whole && queue_.contains(column);
  }
  work_ += 4 * Work{size_of(values)};
  const lp::Status status =
      is_whole ? lp::Status::optimal : solve_for_continuous(incumbent.search_limit());
  if (status == lp::Status::optimal) {
    if (!is_whole) values.assign(lp_->values().begin(), lp_->values().end());
    const Work earlier_work = incumbent.work();
    const Incumbent::Verdict verdict = incumbent.offer(values, conflict_search_name);
    work_ += incumbent.work() - earlier_work;
    if (verdict == Incumbent::Verdict::improved) return true;
  }
  is_sound_ = is_sound_ && (status == lp::Status::infeasible || status == lp::Status::cutoff);
  is_exhausted_ = decisions_.empty();
  if (is_exhausted_) return false;
  if (status != lp::Status::infeasible && status != lp::Status::cutoff) {
    learn({});
    return false;
  }
  lp::Row proof;
  lp_->explain_failure(proof);
  learn(analyzer_.explain_row(domain_, proof, decisions_.back(), longest_learned_conflict));
  return false;
}

lp::Status ConflictSearch::solve_for_continuous(double cutoff) {
  if (!lp_) lp_.emplace(space_.problem, lp_settings_for(space_.options), space_.stop);
  for (Index column = 0; column < domain_.column_count(); ++column) {
    if (!domain_.is_decided_by_search(column)) continue;
    lp_->set_column_bounds(column, domain_.lower(column), domain_.upper(column));
  }
  return lp_->solve({.cutoff = cutoff, .work = completion_passes * space_.pass_work()});
}

// The conflict has its latest bounds first. Without one, the decisions themselves are to blame.
void ConflictSearch::learn(std::span<const Bound> conflict) {
  ++conflicts_;
  conflict_.assign(conflict.begin(), conflict.end());
  involved_.clear();
  if (conflict.empty()) {
    std::for_each(decisions_.rbegin(), decisions_.rend(),
                  [&](Index position) { conflict_.push_back(domain_.trail()[position].bound); });
    work_ += 10 * Work{size_of(conflict_)};
  } else {
    for (const Index position : analyzer_.involved_positions()) {
      const Index column = domain_.trail()[position].bound.signed_column.column();
      if (queue_.contains(column)) involved_.push_back(column);
    }
  }
  std::ranges::sort(involved_, {}, [&](Index column) { return queue_.stamp(column); });
  for (const Index column : involved_) {
    queue_.move_to_front(column);
    if (!domain_.is_fixed(column)) queue_.reopen(column);
  }
  work_ += 30 * Work{size_of(involved_)};

  // At that level all bounds but the latest hold, so propagation negates the latest.
  const Index level = conflict_.size() > 1 ? level_of(conflict_[1]) : 0;
  jump_back(std::min(level, size_of(decisions_) - 1));
  domain_.learn_conflict(conflict_);
}

// The number of decisions that had been made when the bound came to hold.
Index ConflictSearch::level_of(Bound bound) const {
  const Index position = domain_.earliest_position(bound, domain_.position(bound.signed_column));
  return static_cast<Index>(std::ranges::upper_bound(decisions_, position) - decisions_.begin());
}

void ConflictSearch::jump_back(Index level) {
  if (level >= size_of(decisions_)) return;
  for (const TrailEntry& entry : domain_.trail().subspan(decisions_[level])) {
    const Index column = entry.bound.signed_column.column();
    if (domain_.is_fixed(column)) phase_[column] = domain_.lower(column);
    queue_.reopen(column);
  }
  work_ += 6 * Work{domain_.mark() - decisions_[level]};
  domain_.backtrack(decisions_[level]);
  decisions_.resize(level);
}

void ConflictSearch::restart() {
  jump_back(0);
  if (!domain_.propagate()) return;
  domain_.commit();
  const std::int64_t length = luby_term(++restarts_);
  next_restart_ = conflicts_ + conflicts_per_restart * length;
  if (length >= shortest_run_from_home) {
    phase_ = ++homecomings_ % 2 == 1 && !best_.empty() ? best_ : guide_;
  }
  if (conflicts_ >= next_forgetting_) {
    domain_.forget_conflicts(idle_forgettings);
    next_forgetting_ = conflicts_ + conflicts_between_forgetting;
  }
  work_ += Work{size_of(phase_)};
}

Work ConflictSearch::work() const {
  return work_ + domain_.work() + analyzer_.work() + (lp_ ? lp_->work() : 0);
}

}  // namespace billhook::mip
