#pragma once

#include <vector>

namespace billhook::lp {

// A nearly optimal point of a scaled problem that need not be a vertex, by variable. It is exactly
// complementary: a reduced cost is zero unless its variable is at the bound that the sign calls
// for.
struct NearOptimum {
  std::vector<double> values;
  std::vector<double> reduced_costs;
  // The greater, the surer it is that the variable belongs in the basis.
  std::vector<double> weights;
};

}  // namespace billhook::lp
