#pragma once

#include <memory>
#include <vector>

#include "mip/heuristics/heuristic_scheduler.h"
#include "mip/tree/pseudocost_news.h"
#include "mip/tree/round_timer.h"
#include "mip/tree/worker.h"

namespace billhook::mip {

// The parallel branch and bound. It advances in rounds. In a round every worker is a oneTBB task
// that reads the results of the last merge and runs for the same amount of counted work. The merge
// then takes their results in a fixed order, and deals out their best nodes anew. In the first
// round of several workers, they share the strong branching of the root.
class Tree {
 public:
  // `heuristic_scheduler` may be null. When it is due, it takes one worker's place in a round.
  Tree(const TreeStart& start, double root_bound, HeuristicScheduler* heuristic_scheduler);

  // Before the first round: its nodes take the place of the root.
  void resume(SavedTree saved);
  [[nodiscard]] SavedTree save() const;
  // Between rounds, for a tree that is a part of one. Of its best nodes it gives every other, and
  // at most half of all.
  std::deque<SavedNode> give(std::int64_t count);
  void take(std::deque<SavedNode> nodes);
  // What its workers observed in the last round; and what other parts have, for the next.
  void collect_news(PseudocostDigest& digest) const;
  void announce(const PseudocostNews& news);
  // Plunges then go on until their subtrees are done, and so leave next to no nodes behind.
  void set_depth_first(bool is_on);

  // Only the nodes and iterations of `remaining` are read.
  void run_round(Incumbent& incumbent, const Allowance& remaining);

  [[nodiscard]] std::int64_t open_nodes() const;
  // Of all that is not closed, including the nodes left unsolved.
  [[nodiscard]] double bound() const;
  [[nodiscard]] Tally tally() const;
  [[nodiscard]] lp::PivotCounts pivots() const;
  // Of the first worker whose LP has cycled; null if none has.
  [[nodiscard]] const lp::Cycle* cycle() const;
  [[nodiscard]] Work work() const;
  // These two include what was spent before the tree was resumed.
  [[nodiscard]] Work lifetime_work() const { return earlier_work_ + work(); }
  [[nodiscard]] std::int64_t lifetime_nodes() const {
    return earlier_nodes_ + tally().effort.nodes;
  }
  [[nodiscard]] Statistics statistics() const;
  [[nodiscard]] const Pseudocosts& pseudocosts() const { return workers_.front()->pseudocosts(); }
  // The root bounds that the workers found in the last round.
  void tighten_root(Domain& domain) const;
  // Tells the workers of root bounds that were found outside the tree.
  void announce_root_bound(Bound bound) { announcements_.root_bounds.push_back(bound); }

 private:
  [[nodiscard]] Index worker_count() const { return size_of(workers_); }
  [[nodiscard]] double least_open_bound() const;
  [[nodiscard]] Index choose_heuristic_worker(const Incumbent& incumbent) const;
  void deal_nodes(Index absent);
  [[nodiscard]] Work round_work() const;
  [[nodiscard]] std::vector<Allowance> share_out(const Allowance& remaining, Index absent) const;

  std::vector<std::unique_ptr<Worker>> workers_;
  HeuristicScheduler* heuristic_scheduler_;
  Work root_work_;
  // By worker: the updates of the last round, which all read, and those of this one.
  std::vector<SharedUpdates> updates_;
  std::vector<SharedUpdates> next_updates_;
  SharedUpdates announcements_;
  std::vector<OpenNode> pool_;
  RoundTimer timer_;
  bool has_begun_ = false;
  // Only its closed share and its gap bound are set.
  Tally earlier_tally_;
  std::int64_t earlier_nodes_ = 0;
  Work earlier_work_ = 0;
};

}  // namespace billhook::mip
