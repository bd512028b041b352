#include "mip/tree/learner.h"

#include <algorithm>

namespace billhook::mip {
namespace {

// A longer one would seldom propagate in the subtree of another worker.
constexpr Index longest_shared_conflict = 8;
// Learned constraints age each time that this many new ones have come.
constexpr Index conflicts_per_generation = 400;
constexpr Index proofs_per_generation = 30;
constexpr Index conflict_idle_limit = 3;
constexpr Index proof_idle_limit = 1;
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

void Learner::observe(View view, Pseudocosts::Observation::Kind kind, double amount) {
  Index& place = history_place_[view.index()];
  if (place == no_index) {
    place = size_of(lessons_.histories);
    lessons_.histories.emplace_back(view, Pseudocosts::History());
  }
  lessons_.histories[place].second.add({view, kind, amount});
  pseudocosts_.add({view, kind, amount});
  work_ += 10;
}

// A column that was nearly whole would get an absurd gain for each unit.
void Learner::observe_gain(View view, double gain, double distance) {
  constexpr double least_distance = 1e-2;
  observe(view, Pseudocosts::Observation::Kind::gain, gain / std::max(distance, least_distance));
}

void Learner::learn_root_bound(Bound bound, double cutoff) {
  if (space_.watchdog.guards_under(cutoff)) space_.watchdog.check_bound(bound, "the tree");
  lessons_.root_bounds.push_back(bound);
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
  if (!tidy_proof(domain)) return;
  if (space_.watchdog.guards_under(cutoff)) {
    space_.watchdog.check_row(proof_.entries, -infinity, proof_.upper, "the proof of an LP");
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
bool Learner::tidy_proof(const Domain& domain) {
  double largest = 0.0;
  for (const Entry& entry : proof_.entries) largest = std::max(largest, std::abs(entry.value));
  if (largest == 0.0) return false;
  proof_.upper /= largest;
  Index kept = 0;
  for (const auto [column, unscaled] : proof_.entries) {
    const double value = unscaled / largest;
    const View view = View::of_term(column, value);
    const double least = domain.root_bound(view);
    const bool is_negligible = std::abs(value) < negligible_proof_coefficient;
    if (!is_negligible && domain.is_decided_by_search(column) &&
        least < -domain.root_bound(view.opposite())) {
      proof_.entries[kept++] = {column, value};
    } else if (is_finite(least)) {
      proof_.upper -= std::abs(value) * least;
    } else if (std::abs(value) > proof_noise) {
      return false;
    }
  }
  proof_.entries.resize(kept);
  return kept > 0;
}

void Learner::learn_conflict(std::span<const Bound> conflict, Domain& domain, double cutoff) {
  ++analyses_;
  if (conflict.empty()) return;
  const Watchdog& watchdog = space_.watchdog;
  if (watchdog.guards_under(cutoff) &&
      std::all_of(conflict.begin(), conflict.end(), [&](Bound bound) {
        return bound.view.value_in(watchdog.solution()) >= bound.value - 1e-9;
      })) {
    Watchdog::raise("conflict analysis", "a conflict");
  }
  // Later conflicts weigh more, since they tell of where the search is now.
  const double weight = static_cast<double>(analyses_) / static_cast<double>(conflict.size());
  for (const Bound& bound : conflict) {
    observe(bound.view, Pseudocosts::Observation::Kind::conflict, weight);
  }
  if (conflict.size() == 1 && domain.is_integer(conflict[0].view.column())) {
    learn_root_bound(conflict[0].negated(), cutoff);
  }
  domain.learn_conflict(conflict);
  ++conflicts_since_forgetting_;
  if (size_of(conflict) <= longest_shared_conflict) {
    lessons_.conflict_bounds.insert(lessons_.conflict_bounds.end(), conflict.begin(),
                                    conflict.end());
    lessons_.conflict_ends.push_back(size_of(lessons_.conflict_bounds));
  }
}

void Learner::publish(Lessons& lessons) {
  for (const auto& [view, history] : lessons_.histories) history_place_[view.index()] = no_index;
  std::swap(lessons, lessons_);
  lessons_.clear();
}

void Learner::absorb(const Lessons& lessons, Domain& domain) {
  for (const auto& [view, history] : lessons.histories) pseudocosts_.merge(view, history);
  work_ += 20 * Work{size_of(lessons.histories)};
  new_root_bounds_.insert(new_root_bounds_.end(), lessons.root_bounds.begin(),
                          lessons.root_bounds.end());
  if (!affords_conflicts(domain)) return;
  Index start = 0;
  for (const Index end : lessons.conflict_ends) {
    domain.learn_conflict(std::span(lessons.conflict_bounds).subspan(start, end - start));
    start = end;
  }
  conflicts_since_forgetting_ += size_of(lessons.conflict_ends);
}

bool Learner::is_due_to_forget(const Domain& domain) const {
  return proofs_since_forgetting_ > 2 * proofs_per_generation ||
         conflicts_since_forgetting_ > 2 * conflicts_per_generation ||
         (domain.has_learned_inequalities() && !affords_proofs(domain, overdraft()));
}

void Learner::update_root(Domain& domain) {
  const bool keeps_proofs = affords_proofs(domain, overdraft());
  if (keeps_proofs ? proofs_since_forgetting_ >= proofs_per_generation
                   : domain.has_learned_inequalities()) {
    domain.forget_inequalities(keeps_proofs ? proof_idle_limit : 0);
    proofs_since_forgetting_ = 0;
  }
  const bool keeps_conflicts = affords_conflicts(domain, overdraft());
  if (keeps_conflicts ? conflicts_since_forgetting_ >= conflicts_per_generation
                      : domain.conflicts().size() > 0) {
    domain.forget_conflicts(keeps_conflicts ? conflict_idle_limit : 0);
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
