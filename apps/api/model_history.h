#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "lp/support/numbers.h"

namespace billhook::api {

// Gives each column, or each row, a serial number that it keeps when others are deleted.
class SerialNumbers {
 public:
  [[nodiscard]] std::int64_t of(Index index) const {
    return index < size_of(kept_) ? kept_[index] : deleted_ + index;
  }
  // `new_index` has each one's next index, or no_index.
  void renumber(const std::vector<Index>& new_index) {
    std::vector<std::int64_t> kept;
    for (Index index = 0; index < size_of(new_index); ++index) {
      if (new_index[index] != no_index) kept.push_back(of(index));
    }
    deleted_ += size_of(new_index) - size_of(kept);
    kept_ = std::move(kept);
  }

 private:
  // Of those that were there at the last deletion. They ascend.
  std::vector<std::int64_t> kept_;
  std::int64_t deleted_ = 0;
};

// What lets a solver know a model again after it was edited. A copy has the same ancestor.
struct ModelHistory {
  std::shared_ptr<const int> ancestor = std::make_shared<const int>();
  std::int64_t edits = 0;
  SerialNumbers columns;
  SerialNumbers rows;
};

}  // namespace billhook::api
