#pragma once

#include <optional>
#include <span>
#include <vector>

#include "mip/model/solve_context.h"
#include "mip/ranks/race.h"
#include "mip/search/hints.h"

namespace billhook::mip::ranks {

// Leads one search by several ranks, and does none of it itself. The ranks race, then share the
// winner's tree, and race again if that tree is given up. To the observer, the hooks and the
// checkpoints it looks like a `BranchAndCut`. It keeps no pool and knows no lazy rows.
class Coordinator {
 public:
  // `threads` has an entry for each rank.
  Coordinator(const SearchTask& task, Link& link, std::span<const Index> threads);

  Result run();
  // Racing included.
  [[nodiscard]] std::vector<std::int64_t> nodes_by_rank() const;

 private:
  void begin();
  void lead();
  void share_tree_of(Index winner);
  void restart_if_due();
  void stop(Status status);

  // Takes a message, if one comes soon, and ends the search if it is over. It moves no node.
  void listen();
  template <typename Condition>
  void listen_until(Condition is_met) {
    is_waiting_ = true;
    while (!has_lost_track_ && !is_met()) listen();
    is_waiting_ = false;
  }
  void hear(Index rank, Report& report);
  void hear(Index rank, const Failure& failure);
  void hear(Index rank, const Remark& remark);
  void adopt(Solution solution, Index finder);
  void judge();
  void lose_track();

  // These two are in coordinator_checkpoints.cpp.
  SavedSearch gather();
  std::optional<SavedTree> merge_parts();

  [[nodiscard]] Progress progress() const;
  [[nodiscard]] Result result() const;

  const SearchTask& task_;
  const Options& options_;
  Link& link_;
  std::span<const Index> threads_;
  Ledger ledger_;
  // Exactly one of these is set: the second while a tree is shared.
  std::optional<Race> race_;
  std::optional<TreeForecast> forecast_;

  Solution best_;
  double bound_ = -infinity;
  std::optional<double> root_bound_;
  // Of the runs that led to the checkpoint that this one resumes.
  std::int64_t earlier_nodes_ = 0;
  Work earlier_work_ = 0;
  // The last that the first rank's search has told from the midst of a step.
  Progress remarked_;

  // Why the searchers were stopped.
  std::optional<Status> status_;
  bool is_proved_ = false;
  bool is_waiting_ = false;
  // For a lack of memory, somewhere. Nodes may be gone, so the bound stays and nothing is saved.
  bool has_lost_track_ = false;
  Stopwatch race_clock_;
  Statistics statistics_;
};

}  // namespace billhook::mip::ranks
