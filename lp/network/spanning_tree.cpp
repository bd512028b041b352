#include "lp/network/spanning_tree.h"

#include <algorithm>
#include <cassert>
#include <utility>

namespace billhook::lp {

SpanningTree::SpanningTree(Index node_count)
    : nodes_(node_count, {.parent = root}),
      links_(node_count),
      next_(node_count),
      previous_(node_count),
      last_(node_count),
      first_climb_(node_count),
      second_climb_(node_count) {
  for (Index node = 0; node < node_count; ++node) {
    join(node, (node + 1) % node_count);
    last_[node] = node;
  }
  nodes_[root] = {.size = node_count};
  last_[root] = node_count - 1;
}

// The node with the smaller subtree cannot be the apex. Which one that is cannot be predicted, so
// the loop has no branch on it.
std::pair<SpanningTree::Climb, SpanningTree::Climb> SpanningTree::climb(Index first, Index second) {
  Index* first_end = first_climb_.data();
  Index* second_end = second_climb_.data();
  while (first != second) {
    const Node first_node = nodes_[first];
    const Node second_node = nodes_[second];
    const Index first_climbs = first_node.size <= second_node.size ? 1 : 0;
    const Index second_climbs = second_node.size <= first_node.size ? 1 : 0;
    *first_end = first;
    *second_end = second;
    first_end += first_climbs;
    second_end += second_climbs;
    first ^= (first ^ first_node.parent) & -first_climbs;
    second ^= (second ^ second_node.parent) & -second_climbs;
  }
  return {{first_climb_.data(), first_end}, {second_climb_.data(), second_end}};
}

void SpanningTree::rehang(Index top, Climb inside, Index new_parent, Climb outside, Link link) {
  assert(top != root && std::ranges::find(inside, top) != inside.end());
  assert(outside.empty() || outside.front() == new_parent);
  const Index new_top = inside.front();
  const Index moved = subtree_size(top);
  for (auto node = inside.rbegin(); *node != top; ++node) nodes_[*node].size -= moved;
  for (const Index node : outside) nodes_[node].size += moved;

  replace_last(parent(top), last_[top], previous_[top]);
  join(previous_[top], next_[last_[top]]);
  const Index last = rethread(top, new_top);
  join(last, next_[new_parent]);
  join(new_parent, new_top);
  replace_last(new_parent, new_parent, last);

  // The path from `new_top` to `top` turns upside down.
  Node turned{new_parent, moved};
  for (Index node = new_top;;) {
    const Node old = std::exchange(nodes_[node], turned);
    std::swap(links_[node], link);
    last_[node] = last;
    if (node == top) return;
    turned = {node, moved - old.size};
    std::swap(link.room_up, link.room_down);
    node = old.parent;
  }
}

// In the subtrees of `node` and its ancestors.
void SpanningTree::replace_last(Index node, Index old_last, Index new_last) {
  for (; node != no_index && last_[node] == old_last; node = parent(node)) last_[node] = new_last;
}

// Threads the subtree of `top` from `new_top`, and gives its last node. Each node on the path
// between them comes with what it had before and after its child on that path.
Index SpanningTree::rethread(Index top, Index new_top) {
  stretches_.clear();
  for (Index child = new_top; child != top; child = parent(child)) {
    const Index node = parent(child);
    stretches_.push_back({node, previous_[child]});
    if (last_[node] != last_[child]) stretches_.push_back({next_[last_[child]], last_[node]});
  }
  Index last = last_[new_top];
  for (const Stretch& stretch : stretches_) {
    join(last, stretch.first);
    last = stretch.last;
  }
  return last;
}

bool SpanningTree::is_consistent() const {
  std::vector<Index> preorder;
  std::vector<Index> place(node_count(), no_index);
  for (Index node = root; place[node] == no_index; node = next_[node]) {
    if (previous_[next_[node]] != node) return false;
    place[node] = size_of(preorder);
    preorder.push_back(node);
  }
  if (size_of(preorder) != node_count()) return false;
  std::vector<Index> sizes(node_count(), 1);
  for (Index step = node_count() - 1; step >= 0; --step) {
    const Index node = preorder[step];
    if (sizes[node] != subtree_size(node) || place[last_[node]] != step + sizes[node] - 1)
      return false;
    if (node == root) break;
    if (place[parent(node)] >= step || place[last_[parent(node)]] < place[last_[node]])
      return false;
    sizes[parent(node)] += sizes[node];
  }
  return true;
}

}  // namespace billhook::lp
