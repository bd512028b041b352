#pragma once

#include <span>
#include <vector>

#include "mip/model/bound.h"

namespace billhook::mip {

// Conflicts: sets of bounds that cannot all hold. The first two bounds of each are watched, and it
// is looked at only when one of them comes to hold (Moskewicz and others, "Chaff", 2001).
class ConflictStore {
 public:
  struct Watch {
    // These spare most visits to the conflict: the watched bound's value, and another of its
    // bounds, which settles it if that cannot hold.
    double value = 0.0;
    double blocker_value = 0.0;
    SignedColumn blocker;
    Index conflict = no_index;
  };

  explicit ConflictStore(Index signed_column_count) : signed_column_count_(signed_column_count) {}

  [[nodiscard]] Index size() const { return size_of(idle_rounds_); }
  [[nodiscard]] std::span<const Bound> bounds(Index conflict) const {
    return {bounds_.data() + start_[conflict], bounds_.data() + start_[conflict + 1]};
  }
  [[nodiscard]] std::span<Bound> edit(Index conflict) {
    return {bounds_.data() + start_[conflict], bounds_.data() + start_[conflict + 1]};
  }
  // Only while the store is not empty.
  [[nodiscard]] std::vector<Watch>& watches(SignedColumn signed_column) {
    return watches_[signed_column.index()];
  }

  Index add(std::span<const Bound> bounds);
  void note_use(Index conflict) { idle_rounds_[conflict] = 0; }
  // Ages every conflict, and deletes those that were idle too long.
  void forget_idle(Index idle_limit);
  // Deletes all others, and numbers the rest anew.
  void keep(std::span<const std::uint8_t> is_kept);

 private:
  void watch(Index conflict);

  Index signed_column_count_;
  std::vector<Bound> bounds_;
  std::vector<Index> start_ = {0};
  std::vector<Index> idle_rounds_;
  std::vector<std::vector<Watch>> watches_;
};

}  // namespace billhook::mip
