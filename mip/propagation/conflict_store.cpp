#include "mip/propagation/conflict_store.h"

#include <algorithm>

namespace billhook::mip {

Index ConflictStore::add(std::span<const Bound> bounds) {
  watches_.resize(signed_column_count_);
  bounds_.insert(bounds_.end(), bounds.begin(), bounds.end());
  start_.push_back(size_of(bounds_));
  idle_rounds_.push_back(0);
  watch(size() - 1);
  return size() - 1;
}

void ConflictStore::watch(Index conflict) {
  const std::span<const Bound> all = bounds(conflict);
  const std::size_t count = std::min<std::size_t>(2, all.size());
  for (std::size_t place = 0; place < count; ++place) {
    const Bound& other = all[count - 1 - place];
    watches(all[place].signed_column)
        .push_back({all[place].value, other.value, other.signed_column, conflict});
  }
}

void ConflictStore::forget_idle(Index idle_limit) {
  std::vector<std::uint8_t> is_kept;
  is_kept.reserve(idle_rounds_.size());
  for (Index& rounds : idle_rounds_) is_kept.push_back(++rounds <= idle_limit ? 1 : 0);
  keep(is_kept);
}

void ConflictStore::keep(std::span<const std::uint8_t> is_kept) {
  for (std::vector<Watch>& list : watches_) list.clear();
  std::vector<Index> kept_start = {0};
  for (Index conflict = 0; conflict < size(); ++conflict) {
    if (is_kept[conflict] == 0) continue;
    idle_rounds_[size_of(kept_start) - 1] = idle_rounds_[conflict];
    Index end = kept_start.back();
    for (const Bound& bound : bounds(conflict)) bounds_[end++] = bound;
    kept_start.push_back(end);
  }
  start_ = std::move(kept_start);
  bounds_.resize(start_.back());
  idle_rounds_.resize(start_.size() - 1);
  for (Index conflict = 0; conflict < size(); ++conflict) watch(conflict);
}

}  // namespace billhook::mip
