#pragma once

#include <optional>

#include "mip/model/result.h"
#include "mip/tree/saved_tree.h"

namespace billhook::mip {

// A tree, or the part of one that a search holds.
struct TreeStanding {
  std::int64_t open_nodes = 0;
  // Of all that the search was given and has neither closed nor given away.
  double bound = infinity;
  double closed_share = 0.0;
  std::int64_t solved_nodes = 0;
  Work work = 0;
  // It is given up for a thorough root if it looks endless.
  bool may_turn_thorough = false;
  // The root bounds are worth a restart while less than this share of the whole tree is closed.
  double restart_deadline = 0.0;
};

// Nodes that a search has given away, and their bound as it would have reported it.
struct Gift {
  std::deque<SavedNode> nodes;
  double bound = infinity;
};

// Where a search stands between two steps, for those who search with it.
struct Standing {
  // `optimal` and `infeasible` are proved of the whole problem, even by a part of a tree.
  std::optional<Status> status;
  // Of the whole problem too.
  double bound = -infinity;
  std::optional<double> root_bound;
  // As in `Incumbent`.
  double search_limit = infinity;
  std::int64_t nodes = 0;
  std::int64_t iterations = 0;
  Work work = 0;
  std::optional<TreeStanding> tree;
};

}  // namespace billhook::mip
