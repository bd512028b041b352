#pragma once

#include <vector>

namespace billhook::mpi {

// Where the launcher has put one rank.
struct Placement {
  // Those that it may run on, and its share of them among the ranks that may too; at least 1.
  int processors = 1;
  int own_processors = 1;
  // Of its machine: those that the launcher may run on, and no rank may.
  int unused_processors = 0;
};

// Every rank must call it, and the first gets the answer, by rank.
std::vector<Placement> gather_placements();

}  // namespace billhook::mpi
