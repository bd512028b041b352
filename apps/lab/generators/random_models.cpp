// Networks and set systems. Their data are small whole numbers, so ties are everywhere.

#include <algorithm>
#include <numeric>

#include "apps/lab/generators/constructions.h"
#include "apps/lab/generators/model_draft.h"

namespace billhook::lab {
namespace {

constexpr Index greatest_potential = 4;
constexpr Index greatest_reduced_cost = 3;
constexpr Index greatest_flow = 3;
constexpr Index arcs_per_node = 6;
constexpr double saturated_share = 0.1;
constexpr Index sets_per_element = 3;
constexpr Index elements_per_covering_set = 4;
constexpr Index partitioning_sets_per_element = 8;
constexpr Index smallest_set = 3;
constexpr Index largest_set = 5;

struct Arc {
  Index from = 0;
  Index to = 0;
  double flow = 0.0;
  double capacity = infinity;
};

// The flow is planted: supplies are made to fit it, and costs to fit random potentials, with
// reduced costs that prove it optimal. Few arcs carry flow, which makes its bases primal
// degenerate; many of the others cost nothing extra, which makes them dual degenerate.
Generated plant_flow(Index node_count, const std::vector<Arc>& arcs, Random& random) {
  std::vector<double> supply(node_count, 0.0);
  for (const Arc& arc : arcs) {
    supply[arc.from] += arc.flow;
    supply[arc.to] -= arc.flow;
  }
  ModelDraft draft;
  std::vector<double> potential(node_count);
  for (Index node = 0; node < node_count; ++node) {
    draft.add_row(numbered("node", node), supply[node], supply[node]);
    potential[node] =
        random.between(0, greatest_potential) + (supply[node] > 0.0 ? greatest_potential : 0);
  }
  double optimum = 0.0;
  for (const Arc& arc : arcs) {
    const double extra = random.between(0, greatest_reduced_cost);
    double cost = potential[arc.from] - potential[arc.to];
    if (arc.flow == 0.0) cost += extra;
    if (arc.flow == arc.capacity) cost -= extra;
    draft.add_column(numbered("flow", arc.from, arc.to), cost, {{arc.from, 1.0}, {arc.to, -1.0}},
                     arc.capacity);
    optimum += cost * arc.flow;
  }
  return {draft.finish(), optimum};
}

std::vector<Index> random_order(Index count, Random& random) {
  std::vector<Index> order(count);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  return order;
}

// Ascending and distinct.
std::vector<Index> random_subset(Index size, Index count, Random& random) {
  std::vector<Index> members;
  while (size_of(members) < size) {
    const Index member = random.below(count);
    if (std::ranges::find(members, member) == members.end()) members.push_back(member);
  }
  std::ranges::sort(members);
  return members;
}

// Each sink is served by one source alone, so that partial sums of supply and demand coincide.
Generated plant_shipments(Index sources, Index sinks, Index greatest_demand, Random& random) {
  const std::vector<Index> order = random_order(sinks, random);
  std::vector<Arc> arcs;
  for (Index source = 0; source < sources; ++source) {
    for (Index sink = 0; sink < sinks; ++sink) {
      const Index flow = order[sink] % sources == source ? random.between(1, greatest_demand) : 0;
      arcs.push_back({source, sources + sink, static_cast<double>(flow)});
    }
  }
  return plant_flow(sources + sinks, arcs, random);
}

}  // namespace

Generated build_assignment(Index size, Random& random) {
  return plant_shipments(size, size, 1, random);
}

Generated build_transportation(Index size, Random& random) {
  return plant_shipments(size, 2 * size, greatest_flow, random);
}

Generated build_network_flow(Index size, Random& random) {
  std::vector<Arc> arcs;
  for (Index from = 0; from < size; ++from) {
    for (const Index step : random_subset(std::min(arcs_per_node, size - 1), size - 1, random)) {
      const double capacity = random.between(1, greatest_flow);
      const double flow = random.chance(saturated_share) ? capacity : 0.0;
      arcs.push_back({from, (from + 1 + step) % size, flow, capacity});
    }
  }
  return plant_flow(size, arcs, random);
}

// With unit costs and three sets for each element, the relaxation is weak and the tree is large.
Generated build_set_cover(Index size, Random& random) {
  ModelDraft draft;
  std::vector<std::vector<Entry>> sets(size);
  for (Index element = 0; element < elements_per_covering_set * size; ++element) {
    draft.add_row(numbered("element", element), 1.0, infinity);
    for (const Index set : random_subset(sets_per_element, size, random)) {
      sets[set].push_back({element, 1.0});
    }
  }
  for (Index set = 0; set < size; ++set) draft.add_binary(numbered("set", set), 1.0, sets[set]);
  return {draft.finish()};
}

// A hidden partition makes it feasible. A set costs its size, and half of those outside the
// partition cost 1 more, so that the partition is optimal.
Generated build_set_partition(Index size, Random& random) {
  std::vector<std::pair<std::vector<Index>, Index>> sets;
  const std::vector<Index> order = random_order(size, random);
  for (Index first = 0; first < size;) {
    const Index last = std::min(size, first + random.between(smallest_set, largest_set));
    sets.emplace_back(std::vector(order.begin() + first, order.begin() + last), 0);
    first = last;
  }
  while (size_of(sets) < partitioning_sets_per_element * size) {
    const Index extra = random.below(2);
    sets.emplace_back(random_subset(random.between(smallest_set, largest_set), size, random),
                      extra);
  }
  random.shuffle(sets);

  ModelDraft draft;
  for (Index element = 0; element < size; ++element) {
    draft.add_row(numbered("element", element), 1.0, 1.0);
  }
  for (Index set = 0; set < size_of(sets); ++set) {
    std::vector<Entry> entries;
    for (const Index element : sets[set].first) entries.push_back({element, 1.0});
    draft.add_binary(numbered("set", set), size_of(entries) + sets[set].second, entries);
  }
  return {draft.finish(), size};
}

}  // namespace billhook::lab
