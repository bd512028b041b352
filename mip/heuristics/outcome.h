#pragma once

#include <optional>
#include <vector>

#include "lp/support/numbers.h"

namespace billhook::mip {

struct HeuristicOutcome {
  // Feasible as far as the heuristic can tell, with exactly whole integers.
  std::optional<std::vector<double>> values;
  Work work = 0;
};

}  // namespace billhook::mip
