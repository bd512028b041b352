#include "mip/propagation/conflict_analyzer.h"

#include <algorithm>
#include <utility>

namespace billhook::mip {
namespace {

// Resolving can shorten a conflict again, so it may grow past its limit by this factor on the way.
constexpr Index interim_length_factor = 3;
constexpr double excess_rounding_allowance = 1e-13;

// The last change of the signed column before the trail position `before`, or no_index.
Index position_before(const Domain& domain, SignedColumn signed_column, Index before) {
  Index position = domain.position(signed_column);
  while (position >= before) position = domain.trail()[position].previous_position;
  return position;
}

}  // namespace

std::span<const Bound> ConflictAnalyzer::explain_failure(const Domain& domain,
                                                         Index decision_position, Index longest) {
  begin(domain);
  const Reason failure = domain.failure();
  if (failure.kind == Reason::Kind::inequality) {
    const InequalityStore& store = domain.inequalities();
    if (!require_excess(domain, store.terms(failure.index),
                        store.upper(failure.index) + domain.tolerance(), domain.mark(), no_index)) {
      return {};
    }
  } else if (failure.kind == Reason::Kind::conflict) {
    for (const Bound& bound : domain.conflicts().bounds(failure.index)) {
      require_bound(domain, bound, domain.mark());
    }
  } else if (domain.mark() > 0) {
    require(domain.mark() - 1);
    require(domain.position(domain.trail().back().bound.signed_column.opposite()));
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
  if (!require_excess(domain, terms_, row.upper + domain.tolerance(), domain.mark(), no_index)) {
    return {};
  }
  return resolve(domain, decision_position, longest);
}

void ConflictAnalyzer::begin(const Domain& domain) {
  ++analysis_;
  pending_.clear();
  involved_.clear();
  conflict_.clear();
  if (size_of(required_in_) < domain.mark()) required_in_.resize(domain.mark(), 0);
}

void ConflictAnalyzer::require(Index position) {
  if (position == no_index || std::exchange(required_in_[position], analysis_) == analysis_) return;
  involved_.push_back(position);
  pending_.push_back(position);
  std::push_heap(pending_.begin(), pending_.end());
  work_ += 20;
}

// Requires the earliest change that makes the bound hold.
void ConflictAnalyzer::require_bound(const Domain& domain, Bound bound, Index before) {
  require(domain.earliest_position(bound, position_before(domain, bound.signed_column, before)));
}

// Requires enough of the bounds before `before` for the terms to add up to more than `upper`.
// Bounds that are required already come free; of the others, those that add least are let go.
bool ConflictAnalyzer::require_excess(const Domain& domain, SparseLine terms, double upper,
                                      Index before, Index skipped_index) {
  contributions_.clear();
  double excess = -upper - excess_rounding_allowance * std::abs(upper);
  for (const auto& [index, weight] : terms) {
    if (index == skipped_index) continue;
    const SignedColumn signed_column = SignedColumn::from_index(index);
    const Index position = position_before(domain, signed_column, before);
    const double root = domain.root_bound(signed_column);
    const double value = position == no_index ? root : domain.trail()[position].bound.value;
    excess += weight * value - excess_rounding_allowance * weight * std::abs(value);
    if (position != no_index && required_in_[position] != analysis_) {
      contributions_.push_back({position, weight * (value - root)});
    }
  }
  work_ += 4 * Work{size_of(terms)} + 10 * Work{size_of(contributions_)};

  const auto dispensable = std::partition(contributions_.begin(), contributions_.end(),
                                          [&](const auto& item) { return item.gain >= excess; });
  std::sort(dispensable, contributions_.end(), [](const auto& left, const auto& right) {
    return left.gain != right.gain ? left.gain < right.gain : left.position > right.position;
  });
  const bool exceeds = excess > 0.0;
  for (const Contribution& item : contributions_) {
    if (item.gain < excess) {
      excess -= item.gain;
    } else {
      require(item.position);
    }
  }
  return exceeds;
}

bool ConflictAnalyzer::require_reason(const Domain& domain, Index position) {
  const TrailEntry& entry = domain.trail()[position];
  const SignedColumn opposite = entry.bound.signed_column.opposite();
  if (entry.reason.kind == Reason::Kind::conflict) {
    for (const Bound& bound : domain.conflicts().bounds(entry.reason.index)) {
      if (bound.signed_column != opposite) require_bound(domain, bound, position);
    }
    return true;
  }
  if (entry.reason.kind == Reason::Kind::implication) {
    require(position_before(domain, SignedColumn::from_index(entry.reason.index), position));
    return true;
  }
  if (entry.reason.kind != Reason::Kind::inequality) return false;

  // The inequality would fail with the bound negated. Where rounding hides that, every bound that
  // it had is required, which is the very deduction that was made.
  const SparseLine terms = domain.inequalities().terms(entry.reason.index);
  const double weight = std::find_if(terms.begin(), terms.end(), [&](const Entry& term) {
                          return term.index == opposite.index();
                        })->value;
  const bool integer = domain.is_integer(opposite.column());
  const double negation = integer ? entry.bound.negated().value : -entry.bound.value;
  const double upper = domain.inequalities().upper(entry.reason.index) - weight * negation +
                       excess_rounding_allowance * weight * std::abs(negation) +
                       (integer ? domain.tolerance() : 0.0);
  require_excess(domain, terms, upper, position, opposite.index());
  return true;
}

std::span<const Bound> ConflictAnalyzer::resolve(const Domain& domain, Index decision_position,
                                                 Index longest) {
  while (!pending_.empty()) {
    if (size_of(conflict_) > longest ||
        size_of(pending_) > interim_length_factor * std::int64_t{longest}) {
      return {};
    }
    std::pop_heap(pending_.begin(), pending_.end());
    const Index position = pending_.back();
    pending_.pop_back();
    const Bound bound = domain.trail()[position].bound;
    // A continuous bound has no negation, so it is worth replacing wherever it stands.
    const bool has_rival = decision_position == no_index ||
                           (!pending_.empty() && pending_.front() >= decision_position);
    const bool replace = has_rival || !domain.is_integer(bound.signed_column.column());
    if (replace && require_reason(domain, position)) continue;
    const bool is_implied = std::any_of(conflict_.begin(), conflict_.end(), [&](Bound later) {
      return later.signed_column == bound.signed_column;
    });
    if (!is_implied) conflict_.push_back(bound);
    work_ += size_of(conflict_);
  }
  if (size_of(conflict_) > longest) return {};
  return conflict_;
}

}  // namespace billhook::mip
