#pragma once

#include <vector>

#include "lp/support/numbers.h"

namespace billhook::lp {

struct Range {
  double low = -infinity;
  double high = infinity;
};

// How far each number of an LP can move, alone, while an optimal basis stays optimal.
struct Ranges {
  std::vector<Range> costs;
  // Of the side that a row is at, or else of the nearer one. Both sides of an equation move.
  std::vector<Range> sides;
};

}  // namespace billhook::lp
