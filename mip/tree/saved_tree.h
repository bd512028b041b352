#pragma once

#include <deque>

#include "mip/tree/node.h"

namespace billhook::mip {

// An open node without its basis, which belongs to one LP.
struct SavedNode {
  Child child;
  Path path;
};

// What is left of a tree, for any number of workers to take up.
struct SavedTree {
  std::deque<SavedNode> nodes;
  // As in `Tally`. The nodes behind `gap_bound` are gone, so a smaller gap needs a new tree.
  double closed_share = 0.0;
  double gap_bound = infinity;
  // Spent on this tree so far.
  std::int64_t solved_nodes = 0;
  Work work = 0;
};

}  // namespace billhook::mip
