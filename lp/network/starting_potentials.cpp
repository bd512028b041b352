// Coordinate ascent on the dual of a flow problem: the single-node steps of Bertsekas and Tseng's
// relaxation method (1988). It soon jams, but its first sweeps are cheap and get most of the way.

#include "lp/network/starting_potentials.h"

#include <algorithm>
#include <numeric>
#include <span>

namespace billhook::lp {
namespace {

// Further sweeps cost as much as the pivots that they save.
constexpr int sweeps = 3;
constexpr Work work_per_arc_and_sweep = 20;

// One end of an arc. Once this node's potential passes the neighbour's by `cost`, the arc fills if
// it leaves the node, or empties if it enters. Either way the node sends out `capacity` more.
struct ArcEnd {
  ArcCost cost;
  Index neighbor;
  double capacity;
};

// The potential at which the node sends out `excess` more than at the lowest: a weighted median.
ArcCost balancing_potential(std::span<const ArcEnd> ends, std::span<const ArcCost> potentials,
                            double excess, std::vector<ArcEnd>& steps) {
  steps.assign(ends.begin(), ends.end());
  for (ArcEnd& step : steps) step.cost += potentials[step.neighbor];
  std::ranges::sort(steps, {}, &ArcEnd::cost);
  for (Index step = 0; step + 1 < size_of(steps); ++step) {
    excess -= steps[step].capacity;
    if (excess < 0.0) return steps[step].cost;
    if (excess == 0.0) return std::midpoint(steps[step].cost, steps[step + 1].cost);
  }
  return steps.empty() ? 0 : steps.back().cost;
}

}  // namespace

std::vector<ArcCost> guess_potentials(const NetworkSimplex::Graph& graph, double greatest_flow,
                                      ArcCost limit, const StopToken& stop, Work& work) {
  const Index node_count = size_of(graph.supply);
  std::vector<ArcCost> potentials(node_count, 0);
  // With few capacities, a node's balance hardly depends on its potential.
  const auto is_narrow = [&](double capacity) { return capacity <= greatest_flow; };
  if (2 * std::ranges::count_if(graph.capacity, is_narrow) <= std::ssize(graph.arcs)) {
    return potentials;
  }

  // Counted up, and then down again while the ends are placed.
  std::vector<std::size_t> starts(node_count + 1, 0);
  for (const NetworkSimplex::Arc& arc : graph.arcs) {
    ++starts[arc.from];
    ++starts[arc.to];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<ArcEnd> ends(starts.back());
  std::vector<double> excess = graph.supply;
  for (Index arc = 0; arc < size_of(graph.arcs); ++arc) {
    const auto [from, to, cost] = graph.arcs[arc];
    const double capacity = std::min(graph.capacity[arc], greatest_flow);
    ends[--starts[from]] = {cost, to, capacity};
    ends[--starts[to]] = {-cost, from, capacity};
    excess[to] += capacity;
  }

  std::vector<ArcEnd> steps;
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    for (Index node = 1; node < node_count && !stop.requested(); ++node) {
      const auto own = std::span(ends).subspan(starts[node], starts[node + 1] - starts[node]);
      potentials[node] =
          std::clamp(balancing_potential(own, potentials, excess[node], steps), -limit, limit);
    }
    work += work_per_arc_and_sweep * size_of(graph.arcs);
  }
  return potentials;
}

}  // namespace billhook::lp
