#pragma once

#include <optional>
#include <vector>

#include "mip/ranks/ledger.h"

namespace billhook::mip::ranks {

// Racing ramp-up (Shinano and others, "ParaSCIP", 2011): every rank searches the whole problem in a
// way of its own, until one has a tree that is wide enough for all.
class Race {
 public:
  // Only the ranks that `may_win` marks have all that the next tree should keep.
  Race(const Tuning& tuning, std::vector<bool> may_win, Work earlier_work)
      : tuning_(tuning), may_win_(std::move(may_win)), earlier_work_(earlier_work) {}

  // What a rank races with.
  static Begin entry(Index rank, const Options& options, std::span<const Index> threads);

  // Of those that may win, the one with the best bound.
  [[nodiscard]] Index leader(std::span<const Peer> peers) const;
  // no_index while the race goes on.
  Index winner(const Ledger& ledger);

 private:
  [[nodiscard]] bool is_ready(const Peer& peer, Index all_threads) const;

  const Tuning& tuning_;
  std::vector<bool> may_win_;
  Work earlier_work_;
  // Once a rank is ready, one with a better bound is waited for until the work of all reaches this.
  std::optional<Work> deadline_;
};

}  // namespace billhook::mip::ranks
