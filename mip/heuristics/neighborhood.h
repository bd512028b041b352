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
  // The same, but what the incumbent has chosen is fixed before what it has not. So the columns
  // that could take the place of those removed stay open, wherever they lie (Schrimpf, Schneider,
  // Stamm-Wilbrandt and Dueck, 2000).
  ruin,
  // The incumbent, except in columns drawn at random (Rothberg, 2007).
  mutation,
  // As a region, but the continuous columns outside it are fixed too. In a plan over time this
  // leaves a window of periods, whose LP is small however large the whole is.
  window,
};
inline constexpr Index neighborhood_kind_count = 6;

inline bool needs_incumbent(NeighborhoodKind kind) { return kind != NeighborhoodKind::rens; }
inline bool needs_point(NeighborhoodKind kind) {
  return kind == NeighborhoodKind::rens || kind == NeighborhoodKind::rins;
}

// Fixes integer columns of the domain, the most trusted first and each with propagation, until
// `share` of those that were open are fixed. A fixing that fails is left out. The domain stays
// feasible. `point` is an LP solution. It and `incumbent` may be empty if the kind does not need
// them.
void fix_neighborhood(NeighborhoodKind kind, const SearchSpace& space,
                      std::span<const double> point, std::span<const double> incumbent,
                      double share, Random& random, Domain& domain);

// Fixes `share` of the columns of `problem`, which has those of the search space, at the incumbent.
void fix_outside_window(const SearchSpace& space, std::span<const double> point,
                        std::span<const double> incumbent, double share, Random& random,
                        Problem& problem);

}  // namespace billhook::mip
