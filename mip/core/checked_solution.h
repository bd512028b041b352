#pragma once

#include <string_view>
#include <vector>

#include "lp/support/numbers.h"

namespace billhook::mip {

// A solution that has passed the check on the given problem.
struct CheckedSolution {
  double objective = infinity;
  std::vector<double> original_values;
  // In the columns of the search space. After a restart these are only a guide for heuristics.
  std::vector<double> values;
  // A string literal.
  std::string_view source;
};

}  // namespace billhook::mip
