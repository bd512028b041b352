#pragma once

#include <cassert>
#include <vector>

#include "lp/support/numbers.h"

namespace billhook::lp {

// Rows or columns, filed by their number of nonzeros in doubly linked lists.
class CountLists {
 public:
  // Items are below `size`, and counts are at most `size`. The head of each list is a link too.
  void reset(Index size) {
    size_ = size;
    links_.assign(2 * size + 1, {});
  }

  void insert(Index item, Index count) {
    assert(item >= 0 && item < size_ && count >= 0 && count <= size_);
    const Index head = size_ + count;
    const Index next = links_[head].next;
    links_[item] = {head, next};
    links_[head].next = item;
    if (next != no_index) links_[next].previous = item;
  }

  void remove(Index item) {
    const auto [previous, next] = links_[item];
    links_[previous].next = next;
    if (next != no_index) links_[next].previous = previous;
  }

  [[nodiscard]] Index first(Index count) const { return links_[size_ + count].next; }
  [[nodiscard]] Index next(Index item) const { return links_[item].next; }

 private:
  struct Link {
    Index previous = no_index;
    Index next = no_index;
  };

  Index size_ = 0;
  std::vector<Link> links_;
};

}  // namespace billhook::lp
