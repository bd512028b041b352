#pragma once

#include <atomic>
#include <vector>

#include "mip/heuristics/heuristic_scheduler.h"

namespace billhook::mip {

// Keeps a second thread looking for solutions for as long as the first LP takes.
//
// How far it gets depends on timing. So it notes its results at fixed amounts of work, and only
// those within a share of the LP's counted work are used: the solve stays repeatable.
class SpeculativeSearch {
 public:
  struct Outcome {
    Incumbent incumbent;
    Statistics statistics;
    Work work = 0;
  };

  // On the second thread, which has already spent `earlier_work` beside the LP.
  void run(const SearchSpace& space, const Domain& root, const Pseudocosts& pseudocosts,
           Incumbent incumbent, Work earlier_work, const SubMipSolver& solver);
  // On the first, at any time: the LP is over, at this cost.
  void call_off(Work lp_work);
  // After both. It is null if nothing counts.
  [[nodiscard]] const Outcome* outcome() const;

 private:
  struct Milestone {
    Work reached = 0;
    Outcome outcome;
  };

  std::atomic<Work> limit_ = unlimited;
  std::vector<Milestone> milestones_;
};

}  // namespace billhook::mip
