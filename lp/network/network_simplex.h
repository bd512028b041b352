#pragma once

#include <vector>

#include "lp/model/settings.h"
#include "lp/network/spanning_tree.h"
#include "lp/support/stop_token.h"

namespace billhook::lp {

// The primal simplex on a minimum-cost flow problem (Ahuja, Magnanti and Orlin, "Network flows",
// 1993, chapter 11). Node 0 takes up whatever the others leave over.
//
// The tree is strongly feasible: every node can send flow up to the root. So no basis comes twice,
// however degenerate the pivots (Cunningham, 1976). It begins with *artificial* links, which have
// no arc and a cost that no path can match. A guess at the potentials is added to those costs, and
// the arcs that it favours begin full.
class NetworkSimplex {
 public:
  // An arc outside the tree points the way in which its flow can change, and is turned round when
  // that changes. So pricing has no cases.
  struct Arc {
    Index from = 0;
    Index to = 0;
    ArcCost cost = 0;
  };
  struct Graph {
    // All without flow.
    std::vector<Arc> arcs;
    // Positive, and perhaps infinite.
    std::vector<double> capacity;
    std::vector<double> supply;
  };
  struct Effort {
    const Limits& limits;
    const StopToken& stop;
    PivotCounts& pivots;
    Work& work;
  };

  // No arc's cost may be larger in size, but for the rounding of a double, or potentials could
  // overflow.
  static ArcCost greatest_cost(Index node_count) { return artificial_cost / 4 / node_count; }

  // A reduced cost counts as negative below -`tolerance`.
  NetworkSimplex(Graph graph, ArcCost tolerance, Effort effort);

  // After `optimal` or `unbounded`, the artificial links carry as little as they can.
  Status solve();
  // After `optimal`, with no flow on artificial links. Exchanges them for arcs, until all nodes
  // that still hang by one have the potential of the root. The flow stays optimal.
  void remove_artificial_links();

  [[nodiscard]] const SpanningTree& tree() const { return tree_; }
  // Whether the arc now points against its first direction. Outside the tree, it is then full.
  [[nodiscard]] bool is_turned(Index arc) const { return is_turned_[arc] != 0; }
  // Of a child of the root: what its artificial link carries, if it has one.
  [[nodiscard]] double artificial_flow(Index node) const;
  // 1 if the node hangs by an artificial link that leads to the root, -1 if by one that comes from
  // it, and otherwise 0. Where these carry flow, the signs prove that no feasible flow exists.
  [[nodiscard]] int artificial_sign(Index node) const;
  // After `unbounded`: the arcs of a cycle of negative cost and no limit, in their first direction.
  [[nodiscard]] const std::vector<Index>& endless_cycle() const { return endless_cycle_; }

 private:
  using Climb = SpanningTree::Climb;
  static constexpr ArcCost artificial_cost = ArcCost{1} << 60;
  // With a path's cost, this is still too little to hide the artificial cost in a potential.
  static constexpr ArcCost greatest_guess = artificial_cost / 16;

  // What limits the flow around a cycle: the link above `node`, or else the entering arc.
  struct Bottleneck {
    double room = infinity;
    Index node = no_index;
    bool is_before_arc = false;
  };

  [[nodiscard]] ArcCost reduced_cost(const Arc& arc) const {
    return arc.cost + potential_[arc.to] - potential_[arc.from];
  }
  [[nodiscard]] std::vector<Index> cheapest_arcs_into_demands() const;
  Status iterate(const std::vector<Index>& first_candidates);
  Index choose_entering();
  bool pivot_on(Index entering);
  [[nodiscard]] Bottleneck find_bottleneck(Index entering, Climb before, Climb after);
  void push_flow(Climb before, Climb after, double amount);
  void turn(Index arc);
  void shift_potentials(Index top, ArcCost change);
  void record_endless_cycle(Index entering, Climb before, Climb after);
  void forget_costs();
  // Each arc of the tree joins its node to the parent, has no reduced cost, and is within its
  // bounds.
  [[nodiscard]] bool is_consistent() const;
  void remove_artificial_links(int sign);

  std::vector<Arc> arcs_;
  std::vector<double> capacity_;
  std::vector<std::uint8_t> is_turned_;
  SpanningTree tree_;
  // The cost of the tree's path to the root.
  std::vector<ArcCost> potential_;
  ArcCost tolerance_;
  Effort effort_;
  Index block_size_;
  Index next_priced_ = 0;
  std::vector<Index> endless_cycle_;
};

}  // namespace billhook::lp
