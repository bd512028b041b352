#include "mip/tree/node_queue.h"

#include <cassert>

namespace billhook::mip {

// Among equals the deeper node is nearer to a solution.
bool NodeQueue::precedes(Order order, Index left, Index right) const {
  const Child& first = slots_[left].node.child;
  const Child& second = slots_[right].node.child;
  if (order == by_bound && first.bound != second.bound) return first.bound < second.bound;
  if (first.estimate() != second.estimate()) return first.estimate() < second.estimate();
  return first.depth > second.depth;
}

// Puts a slot in the heap, starting from the vacant `place` and moving up or down as needed.
void NodeQueue::settle(Order order, Index slot, Index place) {
  std::vector<Index>& heap = heaps_[order];
  const auto fill_from = [&](Index other) {
    heap[place] = heap[other];
    slots_[heap[place]].place[order] = place;
    place = other;
  };
  while (place > 0 && precedes(order, slot, heap[(place - 1) / 2])) fill_from((place - 1) / 2);
  for (Index child = 2 * place + 1; child < size_of(heap); child = 2 * place + 1) {
    if (child + 1 < size_of(heap) && precedes(order, heap[child + 1], heap[child])) ++child;
    if (!precedes(order, heap[child], slot)) break;
    fill_from(child);
  }
  heap[place] = slot;
  slots_[slot].place[order] = place;
}

void NodeQueue::push(OpenNode node) {
  if (free_slots_.empty()) {
    free_slots_.push_back(size_of(slots_));
    slots_.emplace_back();
  }
  const Index slot = free_slots_.back();
  free_slots_.pop_back();
  slots_[slot].node = std::move(node);
  for (const Order order : {by_bound, by_estimate}) {
    heaps_[order].push_back(slot);
    settle(order, slot, size_of(heaps_[order]) - 1);
  }
}

OpenNode NodeQueue::pop(Order order) { return remove(heaps_[order].front()); }

OpenNode NodeQueue::remove(Index slot) {
  for (const Order order : {by_bound, by_estimate}) {
    const Index last = heaps_[order].back();
    heaps_[order].pop_back();
    if (last != slot) settle(order, last, slots_[slot].place[order]);
    slots_[slot].place[order] = no_index;
  }
  free_slots_.push_back(slot);
  return std::move(slots_[slot].node);
}

}  // namespace billhook::mip
