#pragma once

#include <cstdint>
#include <vector>

#include "lp/support/stop_token.h"
#include "mip/model/problem.h"

namespace billhook::mip {

using Colour = std::uint64_t;

Colour blend(Colour colour, std::uint64_t bits);
Colour blend(Colour colour, double number);

// Colours that no symmetry changes. A vertex is a column, or column_count() + row.
struct Colouring {
  std::vector<Colour> colours;
  // The vertices that share their colour with another, in order of colour. No other can be moved.
  std::vector<Index> movable;
  Work work = 0;
};

// Colour refinement by hashing: a vertex takes on the colours and coefficients of its neighbours,
// until no class splits or the limit is reached. Nothing is movable unless an integer column is.
Colouring refine_colours(const Problem& problem, const SparseMatrix& rows, Work limit,
                         const StopToken& stop);

}  // namespace billhook::mip
