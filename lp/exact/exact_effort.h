#pragma once

#include "lp/model/settings.h"
#include "lp/support/stop_token.h"

namespace billhook::lp {

// Counts the effort of an exact solve, and ends it from however deep by throwing `CutShort`.
struct ExactEffort {
  struct CutShort {
    Status status;
  };

  const Limits& limits;
  const StopToken& stop;
  PivotCounts pivots = {};
  Work work = 0;

  void charge(Work amount) {
    work += amount;
    if (stop.requested()) throw CutShort{Status::stopped};
    if (work >= limits.work) throw CutShort{Status::limit_reached};
    if (limits.on_progress != nullptr) (*limits.on_progress)(pivots.iterations, -infinity);
  }
};

}  // namespace billhook::lp
