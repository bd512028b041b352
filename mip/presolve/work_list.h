#pragma once

#include <array>
#include <cassert>
#include <cstdint>
#include <deque>
#include <vector>

#include "lp/support/numbers.h"

namespace billhook::mip::presolving {

// Rows or columns that wait for a visit, each at most once. Short lines go first, so that a dense
// line is not visited again after every link in a chain of small reductions.
class WorkList {
 public:
  explicit WorkList(Index size) : waiting_(size) {}

  void push(Index line, Index length) {
    if (waiting_[line] != 0) return;
    waiting_[line] = 1;
    queues_[length > longest_short_line ? 1 : 0].push_back(line);
  }

  [[nodiscard]] bool has_short_line() const { return !queues_[0].empty(); }
  [[nodiscard]] bool empty() const { return queues_[0].empty() && queues_[1].empty(); }

  Index pop() {
    assert(!empty());
    std::deque<Index>& queue = queues_[has_short_line() ? 0 : 1];
    const Index line = queue.front();
    queue.pop_front();
    waiting_[line] = 0;
    return line;
  }

 private:
  static constexpr Index longest_short_line = 100;
  std::vector<std::uint8_t> waiting_;
  std::array<std::deque<Index>, 2> queues_;
};

}  // namespace billhook::mip::presolving
