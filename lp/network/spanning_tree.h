#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "lp/support/numbers.h"

namespace billhook::lp {

// Costs and potentials are whole numbers, so that a reduced cost is never a rounding error.
using ArcCost = std::int64_t;

// The basis of the network simplex: a tree under node 0, threaded in preorder.
class SpanningTree {
 public:
  static constexpr Index root = 0;

  // The arc between a node and its parent, and how much more flow it takes each way.
  struct Link {
    Index arc = no_index;
    double room_up = 0.0;
    double room_down = 0.0;
  };

  // Every other node is a child of the root.
  explicit SpanningTree(Index node_count);

  [[nodiscard]] Index node_count() const { return size_of(nodes_); }
  [[nodiscard]] Index parent(Index node) const { return nodes_[node].parent; }
  // In preorder, which ends at the root again.
  [[nodiscard]] Index next(Index node) const { return next_[node]; }
  [[nodiscard]] Index subtree_size(Index node) const { return nodes_[node].size; }
  [[nodiscard]] Link& link(Index node) { return links_[node]; }
  [[nodiscard]] const Link& link(Index node) const { return links_[node]; }
  // The nodes from each of two up to their apex, the deepest node with both in its subtree, which
  // is left out. They last until the next call.
  using Climb = std::span<const Index>;
  std::pair<Climb, Climb> climb(Index first, Index second);

  // Cuts off the subtree of `top`, which is on the climb `inside`, and hangs it by the first node
  // of that climb from `new_parent`, where the climb `outside` began. Takes time in proportion to
  // the paths involved, not to the subtree.
  void rehang(Index top, Climb inside, Index new_parent, Climb outside, Link link);

  // The thread is a preorder of all nodes, with which the parents and the subtrees' sizes agree.
  [[nodiscard]] bool is_consistent() const;

 private:
  struct Node {
    Index parent = no_index;
    Index size = 1;
  };
  // Nodes that follow one another in preorder.
  struct Stretch {
    Index first;
    Index last;
  };

  void join(Index first, Index second) {
    next_[first] = second;
    previous_[second] = first;
  }
  void replace_last(Index node, Index old_last, Index new_last);
  Index rethread(Index top, Index new_top);

  // Apart from the links, so that a climb, where each step waits for the last, stays in the cache.
  std::vector<Node> nodes_;
  std::vector<Link> links_;
  std::vector<Index> next_;
  std::vector<Index> previous_;
  // Of each subtree, in preorder.
  std::vector<Index> last_;
  std::vector<Stretch> stretches_;
  std::vector<Index> first_climb_;
  std::vector<Index> second_climb_;
};

}  // namespace billhook::lp
