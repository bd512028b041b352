// Turns the optimal tree of the big-M problem into an optimal basis of the true one.

#include <algorithm>
#include <cassert>
#include <functional>
#include <queue>

#include "lp/network/network_simplex.h"

namespace billhook::lp {

void NetworkSimplex::remove_artificial_links() {
  remove_artificial_links(1);
  remove_artificial_links(-1);
  assert(tree_.is_consistent());
}

// The artificial cost falls, and with it the size of the potentials in each *branch* that hangs by
// a link of this sign. When the reduced cost of an arc to a resting node reaches zero, the branch
// is hung by that arc instead and comes to rest too. These are degenerate dual pivots, and
// Dijkstra's algorithm finds them all at once.
void NetworkSimplex::remove_artificial_links(int sign) {
  constexpr Index root = SpanningTree::root;
  // The top of each node's branch, or the root, which is always at rest.
  std::vector<Index> branch(tree_.node_count(), root);
  for (Index node = tree_.next(root); node != root; node = tree_.next(node)) {
    if (artificial_sign(node) != sign) continue;
    branch[node] = tree_.parent(node) == root ? node : branch[tree_.parent(node)];
  }
  const auto moving_end = [&](Index arc) { return sign > 0 ? arcs_[arc].to : arcs_[arc].from; };
  const auto resting_end = [&](Index arc) { return sign > 0 ? arcs_[arc].from : arcs_[arc].to; };
  std::vector<std::vector<Index>> arcs_resting_in(tree_.node_count());
  for (Index arc = 0; arc < size_of(arcs_); ++arc) {
    const Index moving = branch[moving_end(arc)];
    const Index resting = branch[resting_end(arc)];
    if (moving != root && moving != resting) arcs_resting_in[resting].push_back(arc);
  }
  effort_.work += 2 * Work{size_of(arcs_)};

  // How far each branch falls. One that no arc stops loses all of its artificial link's cost.
  std::vector<ArcCost> fall(tree_.node_count(), 0);
  std::vector<Index> stopping_arc(tree_.node_count(), no_index);
  using Event = std::pair<ArcCost, Index>;
  std::priority_queue<Event, std::vector<Event>, std::greater<>> events;
  events.emplace(0, root);
  for (Index node = 1; node < tree_.node_count(); ++node) {
    if (branch[node] != node) continue;
    fall[node] = sign * potential_[node];
    events.emplace(fall[node], node);
  }
  while (!events.empty()) {
    const auto [time, top] = events.top();
    events.pop();
    if (time != fall[top]) continue;
    if (const Index arc = stopping_arc[top]; arc != no_index) {
      const auto [inside, outside] = tree_.climb(moving_end(arc), resting_end(arc));
      tree_.rehang(top, inside, resting_end(arc), outside, {arc});
    }
    for (const Index arc : arcs_resting_in[top]) {
      const Index other = branch[moving_end(arc)];
      const ArcCost stop = time + std::max<ArcCost>(0, reduced_cost(arcs_[arc]));
      if (stop >= fall[other]) continue;
      fall[other] = stop;
      stopping_arc[other] = arc;
      events.emplace(stop, other);
    }
  }
  for (Index node = 1; node < tree_.node_count(); ++node) {
    potential_[node] -= sign * fall[branch[node]];
  }
}

}  // namespace billhook::lp
