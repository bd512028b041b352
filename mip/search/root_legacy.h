#pragma once

#include <optional>
#include <vector>

#include "lp/model/basis.h"
#include "mip/cuts/cut.h"
#include "mip/heuristics/heuristic_scheduler.h"
#include "mip/presolve/postsolve.h"

namespace billhook::mip {

// What a root hands to the next one at a restart.
struct RootLegacy {
  // The search is known to be long. So a root spends much more on its bound, and its tree finds
  // cuts too.
  bool is_thorough = false;
  // Of the first LP of the first root.
  double first_bound = infinity;
  Work first_lp_work = 0;
  // Of the last root.
  double last_bound = -infinity;
  // A thorough root takes on the cuts as cuts, which it can drop again, and starts from the basis,
  // whose last rows they are.
  std::vector<cuts::Cut> cuts;
  std::optional<lp::Basis> basis;
  // Of a root that is resumed: its cut loop has ended, and it needs no dives beside that loop.
  bool has_all_cuts = false;
  bool has_dived = false;
  HeuristicScheduler::Experience heuristics;

  // Into the terms of the presolved problem.
  void follow(const Postsolve& reduction);
};

}  // namespace billhook::mip
