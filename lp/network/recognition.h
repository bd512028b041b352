#pragma once

#include <vector>

#include "lp/model/problem.h"

namespace billhook::lp {

// The rows of a problem that conserve a flow. Once each is multiplied by its factor, no column has
// more than two entries in them, and two are equal and opposite. The others are *side rows*.
struct NetworkRows {
  // Zero for a side row.
  std::vector<double> factor;
  // Rows of different parts share no column. Parts are numbered from zero.
  std::vector<Index> part;
  Index part_count = 0;
  Index side_row_count = 0;

  [[nodiscard]] bool contains(Index row) const { return factor[row] != 0.0; }
};

// Finds no side row in a network, however its rows and columns are negated or scaled. Otherwise
// the choice is greedy, since the fewest are NP-hard to find. It takes nearly linear time.
NetworkRows find_network_rows(const Problem& problem);

}  // namespace billhook::lp
