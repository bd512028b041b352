#pragma once

#include "mip/heuristics/diver.h"
#include "mip/tree/worker_state.h"

namespace billhook::mip {

// Decides when a worker dives, and by which rule. The dives' share of its work follows their
// success.
class DiveSchedule {
 public:
  DiveSchedule(const SearchSpace& space, Index worker)
      : options_(space.options), diver_(space, worker + 1), dives_(worker) {}

  // The relaxation stands at a node's optimum, and is left there. `total_work` is the worker's.
  void dive_if_due(WorkerState& state, Work total_work);

  [[nodiscard]] const Statistics& statistics() const { return statistics_; }

 private:
  const Options& options_;
  Diver diver_;
  // It starts at the worker's number, so that the workers take different rules.
  Index dives_;
  std::int64_t successes_ = 0;
  Index failures_in_a_row_ = 0;
  Work work_ = 0;
  Statistics statistics_;
};

}  // namespace billhook::mip
