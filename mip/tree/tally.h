#pragma once

#include <algorithm>
#include <cmath>

#include "mip/core/incumbent.h"
#include "mip/tree/brancher.h"
#include "mip/tree/node.h"

namespace billhook::mip {

// What has become of the nodes that are no longer open.
struct Tally {
  // Of the nodes whose LP was solved.
  Brancher::NodeEffort effort;
  // Of the closed nodes, each counting 2^-depth. It reaches 1 as the tree is finished.
  double closed_share = 0.0;
  // The least bound of the nodes left unsolved: as within the gap, as cut short by a limit, and as
  // beyond the accuracy of the LP.
  double gap_bound = infinity;
  double interrupted_bound = infinity;
  double trouble_bound = infinity;

  void close(const Child& node) { closed_share += std::ldexp(1.0, -node.depth); }

  // Closes the node if its bound is cut off or within the gap, and says so.
  bool drops(const Child& node, const Incumbent& incumbent) {
    if (node.bound <= incumbent.search_limit()) return false;
    if (node.bound <= incumbent.cutoff()) gap_bound = std::min(gap_bound, node.bound);
    close(node);
    return true;
  }

  void add(const Tally& other) {
    effort.nodes += other.effort.nodes;
    effort.iterations += other.effort.iterations;
    effort.work += other.effort.work;
    closed_share += other.closed_share;
    gap_bound = std::min(gap_bound, other.gap_bound);
    interrupted_bound = std::min(interrupted_bound, other.interrupted_bound);
    trouble_bound = std::min(trouble_bound, other.trouble_bound);
  }
};

}  // namespace billhook::mip
