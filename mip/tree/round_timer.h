#pragma once

#include <algorithm>
#include <vector>

#include "mip/model/statistics.h"

namespace billhook::mip {

// Splits a tree's time into what scales with the cores and what does not. A worker waits for as
// long as the slowest outlasts it, so the figures are those of one core each, even on fewer.
class RoundTimer {
 public:
  explicit RoundTimer(Index workers) : worker_seconds_(workers) {}

  // All that happens between two rounds is serial, and counts as the merge.
  void begin_round() { merge_seconds_ += since_last_round_.seconds(); }
  // Each worker calls this once in a round, on any thread.
  void set_worker_seconds(Index worker, double seconds) { worker_seconds_[worker] = seconds; }
  void end_round() {
    const double slowest = std::ranges::max(worker_seconds_);
    for (const double seconds : worker_seconds_) {
      working_seconds_ += seconds;
      waiting_seconds_ += slowest - seconds;
    }
    ++rounds_;
    since_last_round_ = {};
  }

  void add_records(Statistics& statistics) const {
    statistics.add({"search", "working in rounds", rounds_, working_seconds_});
    statistics.add({"search", "waiting at merges", rounds_, waiting_seconds_});
    statistics.add({"search", "merges", rounds_, merge_seconds_});
  }

 private:
  std::vector<double> worker_seconds_;
  Stopwatch since_last_round_;
  std::int64_t rounds_ = 0;
  double working_seconds_ = 0.0;
  double waiting_seconds_ = 0.0;
  double merge_seconds_ = 0.0;
};

}  // namespace billhook::mip
