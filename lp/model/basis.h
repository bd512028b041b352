#pragma once

#include <cstdint>
#include <vector>

namespace billhook::lp {

// For a row, `at_lower` means that its activity sits at its lower side. `at_zero` is a nonbasic
// free variable. A fixed variable or an equation may be at either bound.
enum class BasisStatus : std::uint8_t { basic, at_lower, at_upper, at_zero };

struct Basis {
  std::vector<BasisStatus> columns;
  std::vector<BasisStatus> rows;

  bool operator==(const Basis&) const = default;
};

// An optimal basic solution, with reduced_costs = cost - Aᵀ·duals. A dual or a reduced cost is
// nonnegative at a lower bound and nonpositive at an upper one.
struct Solution {
  std::vector<double> values;
  std::vector<double> duals;
  std::vector<double> reduced_costs;
  Basis basis;
};

}  // namespace billhook::lp
