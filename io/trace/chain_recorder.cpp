#include "io/trace/chain_recorder.h"

#include <algorithm>

#include "lp/support/random.h"

namespace billhook::io::trace {
namespace {

using ReasonKind = mip::Reason::Kind;

// Nobody reads a chain with more assumptions than this, so it is not followed further back.
constexpr Index most_assumptions = 100;

}  // namespace

std::uint64_t extend_key(std::uint64_t key, Index index, double value) {
  return Random::mix(Random::mix(key + index + 1) + std::bit_cast<std::uint64_t>(value));
}

ChainRecorder::ChainRecorder(const mip::Problem& problem, const mip::Domain& domain)
    : domain_(domain), last_link_(2 * problem.cost.size(), no_index) {
  // A domain makes an inequality of each finite side, and then one of the objective.
  for (Index row = 0; row < problem.row_count(); ++row) {
    if (is_finite(problem.row_upper[row])) row_of_inequality_.push_back(row);
    if (is_finite(problem.row_lower[row])) row_of_inequality_.push_back(row);
  }
  row_of_inequality_.push_back(by_objective);
}

Index ChainRecorder::cause_of(mip::Reason reason) const {
  if (reason.kind == ReasonKind::conflict) return by_conflict;
  if (reason.kind != ReasonKind::inequality) return by_other;
  return reason.index < size_of(row_of_inequality_) ? row_of_inequality_[reason.index]
                                                    : Index{by_lp_proof};
}

// A sum, since propagation reorders a conflict's bounds.
LessonKey ChainRecorder::key_of(mip::Reason reason) const {
  std::uint64_t sum = 0;
  if (cause_of(reason) == by_conflict) {
    for (const mip::Bound& bound : domain_.conflicts().bounds(reason.index))
      sum += extend_key(0, bound.signed_column.index(), bound.value);
  } else if (cause_of(reason) == by_lp_proof) {
    for (const auto& [index, weight] : domain_.inequalities().terms(reason.index))
      sum += extend_key(1, index, weight);
  }
  // What is left fits in seven bytes of the file.
  return static_cast<LessonKey>(sum >> 16U);
}

const std::vector<Link>& ChainRecorder::explain_failure() {
  assert(domain_.infeasible());
  chain_.clear();
  // The root's own bounds have failed, perhaps by a conflict that has been forgotten since.
  if (domain_.mark() == 0) return chain_;
  analyzer_.explain_failure(domain_, no_index, most_assumptions);
  positions_.assign(analyzer_.involved_positions().begin(), analyzer_.involved_positions().end());
  std::ranges::sort(positions_);
  for (const Index position : positions_) {
    const mip::TrailEntry& entry = domain_.trail()[position];
    add_link(entry.bound.signed_column.index(), entry.bound.value, entry.reason);
    last_link_[entry.bound.signed_column.index()] = size_of(chain_) - 1;
  }
  add_link(no_index, 0.0, domain_.failure());
  for (const Link& link : std::span(chain_).first(positions_.size()))
    last_link_[link.signed_column] = no_index;
  return chain_;
}

void ChainRecorder::add_link(Index signed_column, double value, mip::Reason reason) {
  Link& link = chain_.emplace_back(Link{signed_column, value, cause_of(reason), key_of(reason)});
  const bool is_failure = signed_column == no_index;
  const auto use = [&](Index premise) {
    const bool is_own = !is_failure && premise == (signed_column ^ 1);
    if (!is_own && last_link_[premise] != no_index) link.premises.push_back(last_link_[premise]);
  };
  if (reason.kind == ReasonKind::inequality) {
    for (const Entry& term : domain_.inequalities().terms(reason.index)) use(term.index);
  } else if (reason.kind == ReasonKind::conflict) {
    for (const mip::Bound& bound : domain_.conflicts().bounds(reason.index))
      use(bound.signed_column.index());
  } else if (reason.kind == ReasonKind::implication) {
    use(reason.index);
  } else if (is_failure) {
    const mip::SignedColumn crossed = domain_.trail().back().bound.signed_column;
    use(crossed.index());
    use(crossed.opposite().index());
  } else {
    link.cause = by_assumption;
  }
  std::ranges::sort(link.premises);
}

void ChainRecorder::begin_node() {
  known_conflicts_ = domain_.conflicts().size();
  known_inequalities_ = domain_.inequalities().size();
}

std::vector<LessonKey> ChainRecorder::lessons() const {
  std::vector<LessonKey> keys;
  for (Index index = known_conflicts_; index < domain_.conflicts().size(); ++index)
    keys.push_back(key_of({ReasonKind::conflict, index}));
  for (Index index = known_inequalities_; index < domain_.inequalities().size(); ++index)
    keys.push_back(key_of({ReasonKind::inequality, index}));
  return keys;
}

}  // namespace billhook::io::trace
