#pragma once

#include <cstdint>

#include "mip/model/debug_solution.h"
#include "mip/model/tuning.h"

namespace billhook::mip {

struct CutSettings {
  double feasibility_tolerance = 1e-6;
  // For sub-MIPs: a few cheap rounds.
  bool quick = false;
  std::uint64_t seed = 0;
  // Sees every cut and fixing for as long as it guards under the cutoff.
  DebugSolution debug_solution;
  // After a restart, the LP bound before any cuts. Progress is judged against all gained since.
  double first_bound = infinity;
  Tuning tuning = {};
  // The tree is known to be large, so a better bound is worth much work.
  bool thorough = false;
  // After this much work on a round's LP, the interior-point method may take over.
  Work warm_lp_limit = unlimited;
};

}  // namespace billhook::mip
