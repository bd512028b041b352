#pragma once

#include <span>
#include <vector>

#include "lp/support/random.h"
#include "mip/core/search_space.h"
#include "mip/propagation/domain.h"

namespace billhook::mip {

enum class NeighborhoodKind {
  // Around an LP solution (Berthold, "RENS: the optimal rounding", 2014).
  rens,
  // Where an LP solution and the incumbent agree (Danna, Rothberg and Le Pape, 2005).
  rins,
  // The incumbent, except near a random column in the graph of the matrix.
  region,
};
inline constexpr Index neighborhood_kind_count = 3;

// Fixes integer columns of the domain, the most trusted first and each with propagation, until
// `share` of those that were open are fixed. A fixing that fails is left out. The domain stays
// feasible. `point` is an LP solution, and only RENS does without `incumbent`.
void fix_neighborhood(NeighborhoodKind kind, const SearchSpace& space,
                      std::span<const double> point, std::span<const double> incumbent,
                      double share, Random& random, Domain& domain);

}  // namespace billhook::mip
