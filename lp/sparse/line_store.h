#pragma once

#include <algorithm>
#include <cassert>
#include <span>
#include <vector>

#include "lp/support/numbers.h"

namespace billhook {

// Lines that grow and shrink, in one pool. A line that outgrows its place moves to the end, and the
// gap is recovered by `clear`. Adding to any line invalidates the spans of all.
template <typename Item>
class LineStore {
 public:
  void clear() {
    extents_.clear();
    used_ = 0;
  }
  void add_line(Index capacity) { extents_.push_back({claim(capacity), 0, capacity}); }
  void remove_last_line() { extents_.pop_back(); }

  [[nodiscard]] Index length(Index line) const { return extents_[line].length; }
  std::span<Item> operator[](Index line) {
    return {pool_.data() + extents_[line].start, static_cast<std::size_t>(length(line))};
  }
  std::span<const Item> operator[](Index line) const {
    return {pool_.data() + extents_[line].start, static_cast<std::size_t>(length(line))};
  }

  void push(Index line, Item item) {
    Extent& extent = extents_[line];
    if (extent.length == extent.capacity) grow(extent);
    pool_[extent.start + extent.length++] = item;
  }
  void pop(Index line) {
    assert(length(line) > 0);
    --extents_[line].length;
  }
  // The last item takes the place of the one removed.
  void remove_at(Index line, Index place) {
    assert(place >= 0 && place < length(line));
    Extent& extent = extents_[line];
    pool_[extent.start + place] = pool_[extent.start + --extent.length];
  }

 private:
  struct Extent {
    Index start = 0;
    Index length = 0;
    Index capacity = 0;
  };

  Index claim(Index capacity) {
    used_ += capacity;
    if (used_ > size_of(pool_)) pool_.resize(used_ + used_ / 2);
    return used_ - capacity;
  }

  void grow(Extent& extent) {
    extent.capacity = 2 * extent.capacity + 4;
    const Index start = claim(extent.capacity);
    std::copy_n(pool_.begin() + extent.start, extent.length, pool_.begin() + start);
    extent.start = start;
  }

  std::vector<Extent> extents_;
  std::vector<Item> pool_;
  Index used_ = 0;
};

}  // namespace billhook
