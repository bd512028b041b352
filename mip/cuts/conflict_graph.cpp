#include "mip/cuts/conflict_graph.h"

#include <algorithm>

namespace billhook::mip::cuts {

void ConflictGraph::add_knapsack(std::span<Entry> items, double capacity) {
  const auto heavier = [](const Entry& left, const Entry& right) {
    return left.value > right.value;
  };
  const double room = capacity - std::min_element(items.begin(), items.end(), heavier)->value;
  const auto end = std::partition(items.begin(), items.end(),
                                  [&](const Entry& item) { return item.value > room; });
  if (end - items.begin() < 2) return;
  if (!std::is_sorted(items.begin(), end, heavier)) std::stable_sort(items.begin(), end, heavier);
  knapsacks_.append({items.begin(), end});
  capacities_.push_back(capacity);
}

void ConflictGraph::add_edge(SignedColumn first, SignedColumn second) {
  edges_[first.index()].push_back(second);
  edges_[second.index()].push_back(first);
  ++edge_count_;
}

}  // namespace billhook::mip::cuts
