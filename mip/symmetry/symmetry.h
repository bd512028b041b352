#pragma once

#include <vector>

#include "lp/support/stop_token.h"
#include "mip/model/problem.h"

namespace billhook::mip {

struct Move {
  Index from = 0;
  Index to = 0;

  bool operator==(const Move&) const = default;
};

// The points that a permutation moves, in ascending order of `from`.
using Permutation = std::vector<Move>;

[[nodiscard]] bool is_well_formed(const Permutation& permutation);

struct Symmetry {
  // Permutations of the columns that, with some permutation of the rows, leave the problem exactly
  // as it is. Each moves an integer column.
  std::vector<Permutation> generators;
  Work work = 0;
};

// Finds generators of the formulation's group, or of a subgroup when the limit cuts it short.
Symmetry detect_symmetry(const Problem& problem, Work limit, const StopToken& stop);

}  // namespace billhook::mip
