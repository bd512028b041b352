#include "mip/tree/learner.h"

#include <algorithm>
#include <cassert>

namespace billhook::mip {
namespace {

const Tunable<Index> longest_shared_conflict(
    "shared-conflict-length", 8,
    "A longer conflict would seldom propagate in the subtree of another worker");
// Learned constraints age each time that this many new ones have come.
constexpr Index conflicts_per_generation = 400;
constexpr Index proofs_per_generation = 30;
const Tunable<Index> conflict_idle_limit("conflict-age", 3,
                                         "The generations for which a conflict may stay unused");
const Tunable<Index> proof_idle_limit(
    "proof-age", 1, "The generations for which the proof of an LP may stay unused");
// Each kind starts with some credit and gets a small share of all work, and a smaller one once it
// has had its trial; it must earn the rest. One that runs far into debt is forgotten altogether,
// until its share has paid the debt off.
constexpr Work starting_credit = 1'000'000;
constexpr Work share_during_trial = 100;
constexpr Work trial_credit = 2'000'000;
constexpr Work share_after_trial = 500;
constexpr Work overdraft_in_node_lps = 50;
// Of a proof whose largest coefficient is 1.
constexpr double negligible_proof_coefficient = 1e-9;
constexpr double proof_noise = 1e-13;

// A long constraint is dear to watch and seldom propagates. What is long depends on the problem.
struct LengthLimit {
  Index base;
  Index columns_per_extra_entry;
  Index greatest;

  [[nodiscard]] Index for_columns(Index count) const {
    return std::min(base + count / columns_per_extra_entry, greatest);
  }
};
constexpr LengthLimit conflict_length{.base = 10, .columns_per_extra_entry = 10, .greatest = 200};
constexpr LengthLimit proof_length{.base = 100, .columns_per_extra_entry = 5, .greatest = 1000};

}  // namespace

Learner::Learner(const SearchSpace& space, Pseudocosts pseudocosts)
    : space_(space),
      pseudocosts_(std::move(pseudocosts)),
      history_place_(2 * static_cast<std::size_t>(space.problem.column_count()), no_index),
      longest_conflict_(conflict_length.for_columns(size_of(space.integers()))),
      longest_proof_(proof_length.for_columns(space.problem.column_count())) {}

void Learner::observe(SignedColumn signed_column, Pseudocosts::Observation::Kind kind,
                      double amount) {
  Index& place = history_place_[signed_column.index()];
  if (place == no_index) {
    place = size_of(updates_.histories);
    updates_.histories.emplace_back(signed_column, Pseudocosts::History());
  }
  updates_.histories[place].second.add({signed_column, kind, amount});
  pseudocosts_.add({signed_column, kind, amount});
  work_ += 10;
}

// A column that was nearly whole would get an absurd gain for each unit.
void Learner::observe_gain(SignedColumn signed_column, double gain, double distance) {
  assert(gain >= 0.0 && distance >= 0.0);
  constexpr double least_distance = 1e-2;
  observe(signed_column, Pseudocosts::Observation::Kind::gain,
          gain / std::max(distance, least_distance));
}

void Learner::learn_root_bound(Bound bound, double cutoff) {
  if (space_.debug_solution.guards_under(cutoff))
    space_.debug_solution.check_bound(bound, "the tree");
  updates_.root_bounds.push_back(bound);
  new_root_bounds_.push_back(bound);
}

bool Learner::can_afford(const LearningAccount& account, Work making, Work overdraft) const {
  const Work share =
      std::min(total_work_ / share_during_trial, trial_credit + total_work_ / share_after_trial);
  return space_.options.conflicts && account.work + making < starting_credit + share +
                                                                 account.successes * node_lp_work_ +
                                                                 overdraft;
}

Work Learner::overdraft() const { return overdraft_in_node_lps * node_lp_work_; }

void Learner::learn_from_propagation(Domain& domain, Index decision_position, double cutoff) {
  assert(domain.infeasible());
  if (domain.mark() == 0 || !affords_conflicts(domain)) return;
  learn_conflict(analyzer_.explain_failure(domain, decision_position, longest_conflict_), domain,
                 cutoff);
}

// The proof is kept as a row too: it prunes wherever the same duals would, whatever the bounds
// (Witzig, Berthold and Heinz, "Experiments with conflict analysis in MIP", 2017).
void Learner::learn_from_lp(Relaxation& relaxation, Index decision_position, double cutoff) {
  Domain& domain = relaxation.domain;
  const bool wants_conflict = affords_conflicts(domain);
  const bool wants_proof = affords_proofs(domain);
  if (domain.mark() == 0 || !(wants_conflict || wants_proof)) return;
  relaxation.lp.explain_failure(proof_);
  (wants_proof ? proof_work_ : conflict_work_) +=
      8 * Work{size_of(proof_.entries)} +
      2 * Work{relaxation.lp.column_count() + relaxation.lp.row_count()};
  if (!tidy_proof(relaxation)) return;
  if (space_.debug_solution.guards_under(cutoff)) {
    space_.debug_solution.check_row(proof_.entries, -infinity, proof_.upper, "the proof of an LP");
  }
  if (wants_conflict) {
    learn_conflict(analyzer_.explain_row(domain, proof_, decision_position, longest_conflict_),
                   domain, cutoff);
  }
  if (wants_proof && size_of(proof_.entries) <= longest_proof_) {
    proof_work_ += 12 * Work{size_of(proof_.entries)};
    domain.learn_inequality(proof_.entries, proof_.upper);
    ++proofs_since_forgetting_;
    ++proofs_;
  }
}

// Scales the proof, and moves to its side the terms that are tiny, fixed or continuous, at their
// root bounds: the LP knew no better of the continuous ones.
bool Learner::tidy_proof(const Relaxation& relaxation) {
  const Domain& domain = relaxation.domain;
  double largest = 0.0;
  for (const Entry& entry : proof_.entries) largest = std::max(largest, std::abs(entry.value));
  if (largest == 0.0) return false;
  proof_.upper /= largest;
  Index kept = 0;
  for (const auto [column, unscaled] : proof_.entries) {
    const double value = unscaled / largest;
    const SignedColumn signed_column = SignedColumn::of_term(column, value);
    const double least = domain.root_bound(signed_column);
    const bool is_negligible = std::abs(value) < negligible_proof_coefficient;
    if (!is_negligible && domain.is_decided_by_search(column) &&
        least < -domain.root_bound(signed_column.opposite())) {
      proof_.entries[kept++] = {column, value};
    } else if (is_finite(least)) {
      proof_.upper -= std::abs(value) * least;
    } else if (std::abs(value) <= proof_noise) {
      proof_.upper += std::abs(value) * relaxation.lp.plausible_size(column);
    } else {
      return false;
    }
  }
  proof_.entries.resize(kept);
  return kept > 0;
}

void Learner::learn_conflict(std::span<const Bound> conflict, Domain& domain, double cutoff) {
  ++analyses_;
  if (conflict.empty()) return;
  const DebugSolution& debug_solution = space_.debug_solution;
  if (debug_solution.guards_under(cutoff) &&
      std::all_of(conflict.begin(), conflict.end(), [&](Bound bound) {
        return bound.signed_column.value_in(debug_solution.solution()) >= bound.value - 1e-9;
      })) {
    DebugSolution::raise("conflict analysis", "a conflict");
  }
  // Later conflicts weigh more, since they tell of where the search is now.
  const double weight = static_cast<double>(analyses_) / static_cast<double>(conflict.size());
  for (const Bound& bound : conflict) {
    observe(bound.signed_column, Pseudocosts::Observation::Kind::conflict, weight);
  }
  if (conflict.size() == 1 && domain.is_integer(conflict[0].signed_column.column())) {
    learn_root_bound(conflict[0].negated(), cutoff);
  }
  domain.learn_conflict(conflict);
  ++conflicts_since_forgetting_;
  if (size_of(conflict) <= longest_shared_conflict(space_.options.tuning)) {
    updates_.conflict_bounds.insert(updates_.conflict_bounds.end(), conflict.begin(),
                                    conflict.end());
    updates_.conflict_ends.push_back(size_of(updates_.conflict_bounds));
  }
}

void Learner::publish(SharedUpdates& updates) {
  for (const auto& [signed_column, history] : updates_.histories)
    history_place_[signed_column.index()] = no_index;
  std::swap(updates, updates_);
  updates_.clear();
}

void Learner::absorb(const SharedUpdates& updates, Domain& domain) {
  for (const auto& [signed_column, history] : updates.histories)
    pseudocosts_.merge(signed_column, history);
  work_ += 20 * Work{size_of(updates.histories)};
  new_root_bounds_.insert(new_root_bounds_.end(), updates.root_bounds.begin(),
                          updates.root_bounds.end());
  if (!affords_conflicts(domain)) return;
  Index start = 0;
  for (const Index end : updates.conflict_ends) {
    domain.learn_conflict(std::span(updates.conflict_bounds).subspan(start, end - start));
    start = end;
  }
  conflicts_since_forgetting_ += size_of(updates.conflict_ends);
}

bool Learner::is_due_to_forget(const Domain& domain) const {
  return proofs_since_forgetting_ > 2 * proofs_per_generation ||
         conflicts_since_forgetting_ > 2 * conflicts_per_generation ||
         (domain.has_learned_inequalities() && !affords_proofs(domain, overdraft()));
}

void Learner::update_root(Domain& domain) {
  assert(domain.mark() == 0);
  const bool keeps_proofs = affords_proofs(domain, overdraft());
  if (keeps_proofs ? proofs_since_forgetting_ >= proofs_per_generation
                   : domain.has_learned_inequalities()) {
    domain.forget_inequalities(keeps_proofs ? proof_idle_limit(space_.options.tuning) : 0);
    proofs_since_forgetting_ = 0;
  }
  const bool keeps_conflicts = affords_conflicts(domain, overdraft());
  if (keeps_conflicts ? conflicts_since_forgetting_ >= conflicts_per_generation
                      : domain.conflicts().size() > 0) {
    domain.forget_conflicts(keeps_conflicts ? conflict_idle_limit(space_.options.tuning) : 0);
    conflicts_since_forgetting_ = 0;
  }
  for (const Bound& bound : new_root_bounds_) domain.tighten(bound);
  new_root_bounds_.clear();
}

void Learner::add_records(const Domain& domain, Statistics& statistics) const {
  const LearningAccount& conflicts = domain.conflict_account();
  const LearningAccount& proofs = domain.inequality_account();
  statistics.add({"search", "conflicts", analyses_, 0.0,
                  conflicts.work + conflict_work_ + analyzer_.work(), conflicts.successes});
  statistics.add(
      {"search", "LP proofs", proofs_, 0.0, proofs.work + proof_work_, proofs.successes});
}

}  // namespace billhook::mip
