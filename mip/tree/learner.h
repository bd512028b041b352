#pragma once

#include <span>
#include <utility>
#include <vector>

#include "mip/core/pseudocosts.h"
#include "mip/core/relaxation.h"
#include "mip/model/statistics.h"
#include "mip/propagation/conflict_analyzer.h"
#include "mip/tree/added_rows.h"

namespace billhook::mip {

// What one worker learned in a round that holds for all. The others read it in the next round.
struct SharedUpdates {
  // Summed by signed column, so that reading them costs no more after a long round.
  std::vector<std::pair<SignedColumn, Pseudocosts::History>> histories;
  std::vector<Bound> root_bounds;
  std::vector<const AddedRow*> cuts;
  // The short conflicts, one after another, and where each ends.
  std::vector<Bound> conflict_bounds;
  std::vector<Index> conflict_ends;

  void clear() {
    histories.clear();
    root_bounds.clear();
    cuts.clear();
    conflict_bounds.clear();
    conflict_ends.clear();
  }
};

// Turns a worker's branchings and failures into pseudocosts, conflicts and proof rows. Each kind of
// learned constraint must pay its way: its costs are set against the node LPs that it has spared.
class Learner {
 public:
  Learner(const SearchSpace& space, Pseudocosts pseudocosts);

  [[nodiscard]] const Pseudocosts& pseudocosts() const { return pseudocosts_; }
  void observe(SignedColumn signed_column, Pseudocosts::Observation::Kind kind,
               double amount = 0.0);
  void observe_gain(SignedColumn signed_column, double gain, double distance);
  void learn_root_bound(Bound bound, double cutoff);

  // After the domain has failed, and after the LP has. The last decision stands at
  // `decision_position` on the trail.
  void learn_from_propagation(Domain& domain, Index decision_position, double cutoff);
  void learn_from_lp(Relaxation& relaxation, Index decision_position, double cutoff);

  // What a node's LP costs, and all that the worker has done.
  void set_prices(Work node_lp, Work total) {
    node_lp_work_ = node_lp;
    total_work_ = total;
  }

  // Hands over this round's updates, and takes in another worker's.
  void publish(SharedUpdates& updates);
  void absorb(const SharedUpdates& updates, Domain& domain);
  // Brings a domain with an empty trail up to date, and lets it forget when that is due.
  void update_root(Domain& domain);
  [[nodiscard]] bool is_due_to_forget(const Domain& domain) const;

  [[nodiscard]] Work work() const {
    return work_ + proof_work_ + conflict_work_ + analyzer_.work();
  }
  void add_records(const Domain& domain, Statistics& statistics) const;

 private:
  [[nodiscard]] bool can_afford(const LearningAccount& account, Work making,
                                Work overdraft = 0) const;
  [[nodiscard]] bool affords_conflicts(const Domain& domain, Work overdraft = 0) const {
    return can_afford(domain.conflict_account(), conflict_work_ + analyzer_.work(), overdraft);
  }
  [[nodiscard]] bool affords_proofs(const Domain& domain, Work overdraft = 0) const {
    return can_afford(domain.inequality_account(), proof_work_, overdraft);
  }
  [[nodiscard]] Work overdraft() const;
  bool tidy_proof(const Relaxation& relaxation);
  void learn_conflict(std::span<const Bound> conflict, Domain& domain, double cutoff);

  const SearchSpace& space_;
  Pseudocosts pseudocosts_;
  ConflictAnalyzer analyzer_;
  lp::Row proof_;
  SharedUpdates updates_;
  // By signed column: its place among the updates' histories, or no_index.
  std::vector<Index> history_place_;
  std::vector<Bound> new_root_bounds_;
  Index longest_conflict_;
  Index longest_proof_;

  Work node_lp_work_ = 0;
  Work total_work_ = 0;
  Work proof_work_ = 0;
  Work conflict_work_ = 0;
  std::int64_t analyses_ = 0;
  std::int64_t proofs_ = 0;
  Index conflicts_since_forgetting_ = 0;
  Index proofs_since_forgetting_ = 0;
  Work work_ = 0;
};

}  // namespace billhook::mip
