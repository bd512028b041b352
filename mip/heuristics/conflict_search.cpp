#include "mip/heuristics/conflict_search.h"

#include <algorithm>
#include <bit>
#include <cassert>

namespace billhook::mip {
namespace {

constexpr std::string_view conflict_search_name = "conflict search";
constexpr std::int64_t conflicts_per_restart = 50;
// A run of this many times as many starts from the incumbent's values or the guide's, in turn.
constexpr std::int64_t shortest_run_from_home = 2;
constexpr double activity_memory = 0.95;
// Chains of precedences need even small steps of a bound, which the tree's propagation passes over.
constexpr double fine_shrinkage = 1e-3;
constexpr double glue_memory = 2000.0;
// Each aim is kept for this part of all the work before it, and at least for so many passes.
constexpr Work turns_of_aim = 8;
constexpr Work least_passes_per_aim = 200;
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
                               const std::optional<Guide>& guide)
    : space_(space),
      root_(root),
      objective_(guide ? std::make_optional<ObjectiveColumn>(space, guide->bound, guide->limit)
                       : std::nullopt),
      domain_(objective_ ? Domain(objective_->extended_problem(), root.tolerance()) : root),
      order_(domain_.column_count()),
      guide_(domain_.column_count()),
      record_{"heuristics", conflict_search_name},
      work_(set_up_passes * space.pass_work() - (objective_ ? 0 : root.work())) {
  domain_.set_least_shrinkage(fine_shrinkage);
  is_exhausted_ = !domain_.propagate();
  // The cutoff behind that is not known here.
  if (is_exhausted_ && !objective_) undecided_bound_ = -infinity;
  domain_.commit();
  list_columns(guide ? guide->point : std::span<const double>());
  phase_ = guide_;
}

void ConflictSearch::list_columns(std::span<const double> point) {
  std::vector<Index> columns;
  for (const Index column : space_.integers()) {
    if (space_.problem.kind[column] != ColumnKind::integer) continue;
    columns.push_back(column);
    guide_[column] =
        point.empty() ? natural_value(space_, domain_, column) : round_nearest(point[column]);
  }
  std::ranges::reverse(columns);
  if (!point.empty()) {
    // Fixing a column at its lower bound decides little, so those that the LP has raised go first.
    std::ranges::stable_sort(columns, {}, [&](Index column) {
      return std::min(guide_[column] - domain_.lower(column), 1.0);
    });
  }
  for (Index place = size_of(columns) - 1; place >= 0; --place) {
    order_.list(columns[place], static_cast<double>(place) / size_of(columns));
  }
}

void ConflictSearch::follow_lp(const RootReducedCosts& root) {
  assert(objective_);
  jump_back(0);
  if (is_exhausted_ || !domain_.propagate()) return;
  domain_.commit();
  domain_.forget_inequalities(0);
  const lp::Row row = objective_->priced_row(root);
  domain_.learn_inequality(row.entries, row.upper);
}

void ConflictSearch::run(Work budget, Incumbent& incumbent) {
  const Stopwatch stopwatch;
  const Work end = work() + budget;
  while (!is_exhausted_ && work() < end && !space_.stop.requested()) {
    if (incumbent.search_limit() < limit_ || restarts_ == 0) follow(incumbent);
    if (!domain_.propagate()) {
      is_exhausted_ = decisions_.empty();
      if (is_exhausted_) break;
      ledger_.note_use(domain_.failure());
      learn(analyzer_.explain_failure(domain_, decisions_.back(), longest_learned_conflict));
    } else if (ledger_.count() >= next_restart_) {
      restart();
    } else if (const std::optional<Bound> decision = next_decision()) {
      decisions_.push_back(domain_.mark());
      domain_.tighten(*decision);
    } else if (complete(incumbent)) {
      ++record_.yield;
    }
  }
  if (is_exhausted_) prove(incumbent.search_limit());
  ++record_.calls;
  record_.seconds += stopwatch.seconds();
  record_.work = work();
}

// Only better solutions count from now on, and for those the root may have tighter bounds.
void ConflictSearch::follow(const Incumbent& incumbent) {
  limit_ = incumbent.search_limit();
  jump_back(0);
  if (objective_ && is_finite(limit_)) domain_.tighten(objective_->ceiling_for(limit_));
  if (!objective_ || space_.objective_step() == 0.0) domain_.set_cutoff(limit_);
  if (incumbent.best()) best_ = incumbent.best()->values;
  for (const Index column : space_.integers()) {
    domain_.tighten(Bound::at_least(column, root_.lower(column)));
    domain_.tighten(Bound::at_most(column, root_.upper(column)));
  }
  work_ += 4 * Work{size_of(space_.integers())};
}

std::optional<Bound> ConflictSearch::next_decision() {
  work_ += 20;
  if (decisions_.empty()) {
    settle_root();
    if (aims_at_bound_ && aim_ < domain_.upper(objective_->column()))
      return Bound::at_most(objective_->column(), aim_);
  }
  const Index column = order_.first_open([&](Index other) { return domain_.is_fixed(other); });
  if (column == no_index) return std::nullopt;
  return domain_.step_towards(column, phase_[column]);
}

// Every integer is fixed. True if that gives a better solution; otherwise the point is excluded.
bool ConflictSearch::complete(Incumbent& incumbent) {
  std::vector<double> values(space_.problem.column_count());
  bool is_whole = true;
  for (Index column = 0; column < size_of(values); ++column) {
    values[column] = domain_.lower(column);
    is_whole = is_whole && domain_.is_integer(column) && domain_.is_fixed(column);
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
  const bool is_refuted = status == lp::Status::infeasible || status == lp::Status::cutoff;
  if (!is_refuted) {
    const double least = is_whole                        ? space_.problem.objective_at(values)
                         : status == lp::Status::optimal ? lp_->bound()
                                                         : -infinity;
    undecided_bound_ = std::min(undecided_bound_, least);
  }
  is_exhausted_ = decisions_.empty();
  if (is_exhausted_) return false;
  if (!is_refuted) {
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
  for (Index column = 0; column < space_.problem.column_count(); ++column) {
    if (!domain_.is_decided_by_search(column)) continue;
    lp_->set_column_bounds(column, domain_.lower(column), domain_.upper(column));
  }
  return lp_->solve({.cutoff = cutoff, .work = completion_passes * space_.pass_work()});
}

// The conflict has its latest bounds first. Without one, the decisions themselves are to blame.
void ConflictSearch::learn(std::span<const Bound> conflict) {
  if (conflict.empty()) {
    conflict_.clear();
    std::for_each(decisions_.rbegin(), decisions_.rend(),
                  [&](Index position) { conflict_.push_back(domain_.trail()[position].bound); });
    conflict = conflict_;
  } else {
    reward_involved();
    conflict = analyzer_.minimize(domain_, decisions_);
  }
  const Index glue = glue_of(conflict);
  ledger_.add(glue);
  mean_glue_ += (glue - mean_glue_) / std::min(static_cast<double>(ledger_.count()), glue_memory);
  work_ += 20 * Work{size_of(conflict)};

  // At that level all bounds but the latest hold, so propagation negates the latest.
  const Index level = conflict.size() > 1 ? level_of(conflict[1]) : 0;
  jump_back(std::min(level, size_of(decisions_) - 1));
  domain_.learn_conflict(conflict);
}

void ConflictSearch::reward_involved() {
  for (const Index position : analyzer_.involved_positions()) {
    const TrailEntry& entry = domain_.trail()[position];
    order_.bump(entry.bound.signed_column.column());
    ledger_.note_use(entry.reason);
  }
  order_.decay(activity_memory);
  work_ += 10 * Work{size_of(analyzer_.involved_positions())};
}

// The number of decisions that had been made when the bound came to hold.
Index ConflictSearch::level_of(Bound bound) const {
  const Index position = domain_.earliest_position(bound, domain_.position(bound.signed_column));
  return static_cast<Index>(std::ranges::upper_bound(decisions_, position) - decisions_.begin());
}

Index ConflictSearch::glue_of(std::span<const Bound> conflict) const {
  Index glue = 0;
  Index last_level = no_index;
  for (const Bound& bound : conflict) {
    const Index level = level_of(bound);
    glue += std::exchange(last_level, level) != level ? 1 : 0;
  }
  return glue;
}

void ConflictSearch::jump_back(Index level) {
  if (level >= size_of(decisions_)) return;
  for (const TrailEntry& entry : domain_.trail().subspan(decisions_[level])) {
    const Index column = entry.bound.signed_column.column();
    if (domain_.is_fixed(column)) phase_[column] = domain_.lower(column);
    order_.reopen(column);
  }
  work_ += 6 * Work{domain_.mark() - decisions_[level]};
  domain_.backtrack(decisions_[level]);
  decisions_.resize(level);
}

void ConflictSearch::restart() {
  jump_back(0);
  if (objective_ && is_finite(known_bound_)) domain_.tighten(objective_->floor_for(known_bound_));
  if (!domain_.propagate()) return;
  settle_root();
  ledger_.forget_if_due(domain_);
  const std::int64_t length = luby_term(++restarts_);
  next_restart_ = ledger_.count() + conflicts_per_restart * length;
  if (length >= shortest_run_from_home) {
    const bool is_incumbents_turn = ++homecomings_ % 2 == 1 && !best_.empty();
    std::ranges::copy(is_incumbents_turn ? best_ : guide_, phase_.begin());
    work_ += Work{size_of(phase_)};
  }
  if (objective_ && work() >= next_change_of_aim_) change_aim();
}

void ConflictSearch::change_aim() {
  if (aims_at_bound_ && !has_risen_) stride_ = std::max(round_down(stride_ / 4.0), 1.0);
  aims_at_bound_ = next_change_of_aim_ > 0 && !aims_at_bound_;
  has_risen_ = false;
  aim_ = infinity;
  next_change_of_aim_ =
      work() + std::max(work() / turns_of_aim, least_passes_per_aim * space_.pass_work());
}

// No decision stands, and all is propagated.
void ConflictSearch::settle_root() {
  domain_.commit();
  if (!objective_) return;
  const double least = domain_.lower(objective_->column());
  prove(std::min(objective_->objective_from(least), limit_));
  if (least > aim_) {
    stride_ *= 2.0;
    has_risen_ = true;
  }
  if (least > aim_ || aim_ == infinity) {
    const double range = domain_.upper(objective_->column()) - least;
    stride_ = std::min(stride_, std::max(round_down(range / 2.0), 1.0));
    aim_ = least + stride_ - 1.0;
  }
}

void ConflictSearch::prove(double bound) {
  proved_bound_ = std::max(proved_bound_, std::min(bound, undecided_bound_));
}

Work ConflictSearch::work() const {
  // Watch lists and trails are far from the order in memory that a unit of work stands for.
  const Work scattered = work_ + domain_.work() + analyzer_.work() + order_.work() + ledger_.work();
  return scattered + scattered / 2 + (lp_ ? lp_->work() : 0);
}

}  // namespace billhook::mip
