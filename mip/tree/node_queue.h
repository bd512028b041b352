#pragma once

#include <array>
#include <deque>
#include <vector>

#include "mip/tree/node.h"

namespace billhook::mip {

// Open nodes in two orders at once: two binary heaps over one pool.
class NodeQueue {
 public:
  enum Order { by_bound, by_estimate };

  [[nodiscard]] bool empty() const { return heaps_[by_bound].empty(); }
  [[nodiscard]] Index size() const { return size_of(heaps_[by_bound]); }
  [[nodiscard]] double least_bound() const {
    return empty() ? infinity : slots_[heaps_[by_bound].front()].node.child.bound;
  }

  template <typename Visit>
  void for_each(Visit visit) const {
    for (const Slot& slot : slots_) {
      if (slot.place[by_bound] != no_index) visit(slot.node);
    }
  }

  void push(OpenNode node);
  OpenNode pop(Order order);
  // Removes the nodes whose bound is above `limit`, and shows each to `dropped`.
  template <typename Visit>
  void drop_above(double limit, Visit dropped) {
    for (Index slot = 0; slot < size_of(slots_); ++slot) {
      if (slots_[slot].place[by_bound] != no_index && slots_[slot].node.child.bound > limit) {
        dropped(remove(slot).child);
      }
    }
  }

 private:
  struct Slot {
    OpenNode node;
    // In each heap; no_index while the slot is free.
    std::array<Index, 2> place = {no_index, no_index};
  };

  [[nodiscard]] bool precedes(Order order, Index left, Index right) const;
  void settle(Order order, Index slot, Index place);
  OpenNode remove(Index slot);

  // A deque grows without the moment of double memory that a vector needs.
  std::deque<Slot> slots_;
  std::vector<Index> free_slots_;
  std::array<std::vector<Index>, 2> heaps_;
};

}  // namespace billhook::mip
