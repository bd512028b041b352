#pragma once

#include <utility>
#include <vector>

#include "mip/symmetry/colouring.h"
#include "mip/symmetry/symmetry.h"

namespace billhook::mip {

// An undirected graph without loops or repeated edges.
struct ColouredGraph {
  std::vector<Colour> colours;
  std::vector<std::pair<Index, Index>> edges;

  Index add_vertex(Colour colour) {
    colours.push_back(colour);
    return size_of(colours) - 1;
  }
};

struct Automorphisms {
  std::vector<Permutation> generators;
  Work work = 0;
};

// Generators of the graph's group, or those found within the limit. The search is that of bliss
// (Junttila and Kaski, 2007). Several threads may call this at once.
Automorphisms find_automorphisms(const ColouredGraph& graph, Work limit, const StopToken& stop);

}  // namespace billhook::mip
