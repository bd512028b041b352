#include "mip/propagation/conflict_analyzer.h"

#include <algorithm>
#include <cassert>
#include <utility>

namespace billhook::mip {
namespace {

// Resolving can shorten a conflict again, so it may grow past its limit by this factor on the way.
constexpr Index interim_length_factor = 3;
constexpr double excess_rounding_allowance = 1e-13;
// Weakening a bound leaves this share of the excess, which outweighs its rounding.
constexpr double unspent_excess_share = 1e-6;
constexpr Index deepest_minimization = 30;
// Of its terms that have moved. A longer one is dear, and seldom covered.
constexpr Index longest_minimizing_reason = 50;

// The last change of the signed column before the trail position `before`, or no_index.
Index position_before(const Domain& domain, SignedColumn signed_column, Index before) {
  Index position = domain.position(signed_column);
  while (position >= before) position = domain.trail()[position].previous_position;
  return position;
}

bool is_at_rest(const Domain& domain, SignedColumn signed_column) {
  return domain.position(signed_column) == no_index && domain.bound(signed_column) > -infinity;
}

// At most weight·value, by more than the rounding of a sum of such terms.
double safe_term(double weight, double value) {
  return weight * value - excess_rounding_allowance * weight * std::abs(value);
}

Index level_at(std::span<const Index> decisions, Index position) {
  return static_cast<Index>(std::ranges::upper_bound(decisions, position) - decisions.begin());
}

}  // namespace

std::span<const Bound> ConflictAnalyzer::explain_failure(const Domain& domain,
                                                         Index decision_position, Index longest) {
  begin(domain);
  const Reason failure = domain.failure();
  if (failure.kind == Reason::Kind::inequality) {
    const InequalityStore& store = domain.inequalities();
    if (!collect_excess(domain, read(domain, failure.index),
                        store.upper(failure.index) + domain.tolerance(), domain.mark(), no_index)) {
      return {};
    }
  } else if (failure.kind == Reason::Kind::conflict) {
    for (const Bound& bound : domain.conflicts().bounds(failure.index)) {
      collect_bound(domain, bound, domain.mark());
    }
  } else if (domain.mark() > 0) {
    const Bound crossing = domain.trail().back().bound;
    const SignedColumn opposite = crossing.signed_column.opposite();
    collect_bound(domain, crossing, domain.mark());
    collect_bound(domain, {opposite, domain.bound(opposite)}, domain.mark());
  }
  return resolve(domain, decision_position, longest);
}

std::span<const Bound> ConflictAnalyzer::explain_row(const Domain& domain, const lp::Row& row,
                                                     Index decision_position, Index longest) {
  begin(domain);
  terms_.clear();
  for (const auto& [column, value] : row.entries) {
    terms_.push_back({SignedColumn::of_term(column, value).index(), std::abs(value)});
  }
  if (!collect_excess(domain, read(domain, terms_), row.upper + domain.tolerance(), domain.mark(),
                      no_index)) {
    return {};
  }
  return resolve(domain, decision_position, longest);
}

void ConflictAnalyzer::begin(const Domain& domain) {
  ++analysis_;
  pending_.clear();
  kept_.clear();
  involved_.clear();
  needs_.clear();
  moved_terms_.clear();
  readings_.resize(std::max(size_of(readings_), domain.inequalities().size()));
  if (size_of(marks_) < domain.mark()) marks_.resize(domain.mark());
}

bool ConflictAnalyzer::is_covered(Need need) const {
  const Mark& mark = marks_[need.position];
  return mark.needed_in == analysis_ && mark.value >= need.value;
}

ConflictAnalyzer::Reading ConflictAnalyzer::read(const Domain& domain, SparseLine terms) {
  Reading reading{analysis_, 0.0, size_of(moved_terms_)};
  for (const Entry& term : terms) {
    const SignedColumn signed_column = SignedColumn::from_index(term.index);
    if (is_at_rest(domain, signed_column)) {
      reading.resting_activity += safe_term(term.value, domain.bound(signed_column));
    } else {
      moved_terms_.push_back(term);
    }
  }
  reading.end = size_of(moved_terms_);
  work_ += 10 + 2 * Work{size_of(terms)};
  return reading;
}

const ConflictAnalyzer::Reading& ConflictAnalyzer::read(const Domain& domain, Index inequality) {
  Reading& reading = readings_[inequality];
  if (reading.analysis != analysis_)
    reading = read(domain, domain.inequalities().terms(inequality));
  return reading;
}

// The earliest change that makes the bound hold.
void ConflictAnalyzer::collect_bound(const Domain& domain, Bound bound, Index before) {
  const Index position =
      domain.earliest_position(bound, position_before(domain, bound.signed_column, before));
  if (position != no_index) needs_.push_back({position, bound.value});
  work_ += 4;
}

// Enough of the bounds before `before` for the terms to add up to more than `upper`. What is needed
// already comes free. Of the rest, the bounds that add least are let go, and others are weakened.
bool ConflictAnalyzer::collect_excess(const Domain& domain, const Reading& reading, double upper,
                                      Index before, Index skipped_index) {
  contributions_.clear();
  double excess = reading.resting_activity + safe_term(1.0, -upper);
  const SparseLine terms =
      std::span(moved_terms_).subspan(reading.first, reading.end - reading.first);
  for (const auto& [index, weight] : terms) {
    if (index == skipped_index) continue;
    const SignedColumn signed_column = SignedColumn::from_index(index);
    const Index position = position_before(domain, signed_column, before);
    const double root = domain.root_bound(signed_column);
    const double value = position == no_index ? root : domain.trail()[position].bound.value;
    excess += safe_term(weight, value);
    if (position == no_index || is_covered({position, value})) continue;
    const double free = marks_[position].needed_in == analysis_ ? marks_[position].value : root;
    contributions_.push_back({{position, value}, weight, weight * (value - free)});
  }
  work_ += 4 * Work{size_of(terms)} + 10 * Work{size_of(contributions_)};

  const auto dispensable = std::partition(contributions_.begin(), contributions_.end(),
                                          [&](const auto& item) { return item.gain >= excess; });
  std::sort(dispensable, contributions_.end(), [](const auto& left, const auto& right) {
    return left.gain != right.gain ? left.gain < right.gain
                                   : left.need.position > right.need.position;
  });
  const bool exceeds = excess > 0.0;
  std::erase_if(contributions_, [&](const Contribution& item) {
    const bool is_spared = item.gain < excess;
    if (is_spared) excess -= item.gain;
    return is_spared;
  });
  excess *= 1.0 - unspent_excess_share;
  for (const auto& [need, weight, gain] : contributions_) {
    const SignedColumn signed_column = domain.trail()[need.position].bound.signed_column;
    double cut = std::max(excess / weight, 0.0);
    if (domain.is_integer(signed_column.column())) cut = round_down(cut);
    excess -= weight * cut;
    collect_bound(domain, {signed_column, need.value - cut}, need.position + 1);
  }
  return exceeds;
}

bool ConflictAnalyzer::collect_reason(const Domain& domain, Need need) {
  const TrailEntry& entry = domain.trail()[need.position];
  const SignedColumn opposite = entry.bound.signed_column.opposite();
  if (entry.reason.kind == Reason::Kind::conflict) {
    for (const Bound& bound : domain.conflicts().bounds(entry.reason.index)) {
      if (bound.signed_column != opposite) collect_bound(domain, bound, need.position);
    }
    return true;
  }
  if (entry.reason.kind == Reason::Kind::implication) {
    const Index condition =
        position_before(domain, SignedColumn::from_index(entry.reason.index), need.position);
    if (condition != no_index) needs_.push_back({condition, domain.trail()[condition].bound.value});
    return true;
  }
  if (entry.reason.kind != Reason::Kind::inequality) return false;

  // The inequality would fail with the bound negated. Where rounding hides that, every bound that
  // it had is needed in full, which is the very deduction that was made.
  const Index inequality = entry.reason.index;
  const double weight = domain.inequalities().weight(inequality, opposite);
  const bool integer = domain.is_integer(opposite.column());
  double upper = domain.inequalities().upper(inequality) -
                 safe_term(weight, integer ? 1.0 - need.value : -need.value) +
                 (integer ? domain.tolerance() : 0.0);
  if (is_at_rest(domain, opposite)) upper -= safe_term(weight, -domain.bound(opposite));
  collect_excess(domain, read(domain, inequality), upper, need.position, opposite.index());
  return true;
}

void ConflictAnalyzer::require_collected() {
  for (const auto& [position, value] : needs_) {
    Mark& mark = marks_[position];
    if (std::exchange(mark.needed_in, analysis_) == analysis_) {
      mark.value = std::max(mark.value, value);
      continue;
    }
    mark.value = value;
    involved_.push_back(position);
    pending_.push_back(position);
    std::ranges::push_heap(pending_);
    work_ += 20;
  }
  needs_.clear();
}

std::span<const Bound> ConflictAnalyzer::resolve(const Domain& domain, Index decision_position,
                                                 Index longest) {
  for (require_collected(); !pending_.empty(); require_collected()) {
    if (size_of(kept_) > longest ||
        size_of(pending_) > interim_length_factor * std::int64_t{longest}) {
      return {};
    }
    std::ranges::pop_heap(pending_);
    const Index position = pending_.back();
    pending_.pop_back();
    // A continuous bound has no negation, so it is worth replacing wherever it stands.
    const bool has_rival = decision_position == no_index ||
                           (!pending_.empty() && pending_.front() >= decision_position);
    const bool replace =
        has_rival || !domain.is_integer(domain.trail()[position].bound.signed_column.column());
    if (!replace || !collect_reason(domain, {position, marks_[position].value}))
      kept_.push_back(position);
  }
  const std::span<const Bound> conflict = write_conflict(domain);
  return size_of(conflict) > longest ? std::span<const Bound>() : conflict;
}

std::span<const Bound> ConflictAnalyzer::minimize(const Domain& domain,
                                                  std::span<const Index> decisions) {
  assert(!kept_.empty());
  first_kept_.assign(decisions.size() + 1, domain.mark());
  for (const Index position : kept_) first_kept_[level_at(decisions, position)] = position;
  work_ += size_of(decisions) / 4 + 10 * Work{size_of(kept_)};
  kept_.erase(std::remove_if(
                  kept_.begin() + 1, kept_.end(),
                  [&](Index position) {
                    return is_redundant(domain, decisions, {position, marks_[position].value}, 0);
                  }),
              kept_.end());
  return write_conflict(domain);
}

// A bound is explained only by earlier ones, so no two can each be dropped for the other. The first
// of the conflict on its level is not tried, since it nearly always rests on that level's decision.
bool ConflictAnalyzer::is_redundant(const Domain& domain, std::span<const Index> decisions,
                                    Need need, Index depth) {
  work_ += 10;
  if (depth > deepest_minimization || marks_[need.position].indispensable_in == analysis_ ||
      need.position <= first_kept_[level_at(decisions, need.position)]) {
    return false;
  }
  const Reason reason = domain.trail()[need.position].reason;
  if (reason.kind == Reason::Kind::inequality) {
    const Reading& reading = read(domain, reason.index);
    if (reading.end - reading.first > longest_minimizing_reason) return false;
  }
  const Index first = size_of(needs_);
  bool is_implied = collect_reason(domain, need);
  for (Index place = first; is_implied && place < size_of(needs_); ++place) {
    is_implied =
        is_covered(needs_[place]) || is_redundant(domain, decisions, needs_[place], depth + 1);
  }
  needs_.resize(first);
  Mark& mark = marks_[need.position];
  if (!is_implied) {
    mark.indispensable_in = analysis_;
  } else if (std::exchange(mark.needed_in, analysis_) != analysis_) {
    mark.value = need.value;
  }
  return is_implied;
}

// Of two bounds on one signed column, the later implies the other.
std::span<const Bound> ConflictAnalyzer::write_conflict(const Domain& domain) {
  is_written_.resize(2 * static_cast<std::size_t>(domain.column_count()));
  conflict_.clear();
  for (const Index position : kept_) {
    const SignedColumn signed_column = domain.trail()[position].bound.signed_column;
    if (std::exchange(is_written_[signed_column.index()], 1) == 0)
      conflict_.push_back({signed_column, marks_[position].value});
  }
  for (const Bound& bound : conflict_) is_written_[bound.signed_column.index()] = 0;
  work_ += 6 * Work{size_of(kept_)};
  return conflict_;
}

}  // namespace billhook::mip
