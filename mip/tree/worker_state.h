#pragma once

#include "mip/core/incumbent.h"
#include "mip/cuts/cut_loop.h"
#include "mip/symmetry/orbital_fixing.h"
#include "mip/tree/frontier.h"
#include "mip/tree/learner.h"
#include "mip/tree/tally.h"

namespace billhook::mip {

// What every worker of a tree starts from.
struct TreeStart {
  const SearchSpace& space;
  // At the optimum of the root LP.
  const Relaxation& root;
  const Incumbent& incumbent;
  const Pseudocosts& pseudocosts;
  const OrbitalFixing& orbital_fixing;
  Work strong_branching_allowance = 0;
  // The search is known to be long, and its bound is what it waits for.
  bool is_thorough = false;
  // The root's, which has run, if the nodes are to get cuts too.
  const CutLoop* cut_loop = nullptr;
};

// One worker's own copy of the search. The relaxation stands at the end of the frontier's steps.
struct WorkerState {
  explicit WorkerState(const TreeStart& start)
      : relaxation(start.root),
        incumbent(start.incumbent),
        learner(start.space, start.pseudocosts),
        frontier(relaxation) {}
  WorkerState(const WorkerState&) = delete;
  WorkerState& operator=(const WorkerState&) = delete;

  Relaxation relaxation;
  Incumbent incumbent;
  Learner learner;
  Frontier frontier;
  Tally tally;
};

}  // namespace billhook::mip
