#pragma once

#include <vector>

#include "lp/support/numbers.h"

namespace billhook::mip {

// Columns by their activity, which grows with each conflict that they take part in, and the more
// the later that is (Moskewicz and others, "Chaff", 2001). A binary heap holds the open ones.
class ActivityOrder {
 public:
  explicit ActivityOrder(Index column_count)
      : activity_(column_count, unlisted), place_(column_count, no_index) {}

  // `priority` is in [0, 1], and decides only until the first conflicts.
  void list(Index column, double priority);
  // The column may no longer be fixed. This and the next ignore one that is not listed.
  void reopen(Index column) {
    if (place_[column] == no_index && activity_[column] != unlisted) insert(column);
  }
  void bump(Index column);
  // After each conflict: what came before it now counts for this share.
  void decay(double share);

  // The most active column that is not fixed, or no_index.
  template <typename Predicate>
  Index first_open(Predicate is_fixed) {
    while (!heap_.empty() && is_fixed(heap_.front())) pop();
    return heap_.empty() ? no_index : heap_.front();
  }
  [[nodiscard]] Work work() const { return work_; }

 private:
  static constexpr double unlisted = -1.0;

  void insert(Index column);
  void pop();
  void sift_up(Index column, Index place);
  void put(Index column, Index place) {
    heap_[place] = column;
    place_[column] = place;
  }

  std::vector<double> activity_;
  std::vector<Index> heap_;
  std::vector<Index> place_;
  double increment_ = 1.0;
  Work work_ = 0;
};

}  // namespace billhook::mip
