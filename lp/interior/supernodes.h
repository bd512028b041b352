#pragma once

#include <span>
#include <vector>

#include "lp/interior/ordering.h"

namespace billhook::lp {

// Dense blocks multiply this many times faster than sparse entries, whose cost is one unit of work.
inline constexpr Work block_speedup = 14;

// Where a Cholesky factor has its nonzeros. Neighbouring columns with the same rows, or nearly so,
// form a supernode, which is stored as one dense block (Ashcraft and Grimes, 1989).
class Supernodes {
 public:
  // Wider ones are cut up, so that a block and its updates stay in the cache.
  static constexpr Index greatest_width = 128;

  struct Node {
    Index first_column = 0;
    Index width = 0;
    // Its rows ascend, and begin with its own columns.
    Index height = 0;
    std::int64_t first_row = 0;
    std::int64_t first_value = 0;
  };
  // The rows of `source` at the places [first, last) are columns of the supernode to be updated.
  struct Update {
    Index source = no_index;
    Index first = 0;
    Index last = 0;
  };

  Supernodes() = default;
  // `pattern` lists each pair under its lower node. A supernode begins at column `border`.
  Supernodes(const Pattern& pattern, Index border);

  [[nodiscard]] Index size() const { return size_of(nodes_); }
  [[nodiscard]] Index column_count() const { return size_of(owner_); }
  const Node& operator[](Index node) const { return nodes_[node]; }
  [[nodiscard]] Index owner(Index column) const { return owner_[column]; }
  [[nodiscard]] std::span<const Index> rows(const Node& node) const {
    return {rows_.data() + node.first_row, static_cast<std::size_t>(node.height)};
  }
  [[nodiscard]] std::span<const Update> updates(Index target) const {
    return {updates_.data() + update_start_[target], updates_.data() + update_start_[target + 1]};
  }
  // A supernode is updated only by those of earlier levels.
  [[nodiscard]] const std::vector<std::vector<Index>>& levels() const { return levels_; }

  [[nodiscard]] std::int64_t value_count() const { return value_count_; }
  [[nodiscard]] Work factor_work() const { return factor_work_; }

 private:
  void find_nodes(const Pattern& pattern, Index border);
  void append_node(std::vector<Index>& rows, Index width);
  template <typename Visit>
  void for_each_update(Visit visit) const;
  void list_updates();
  // The supernodes cover the columns in order, each on one side of the border, and with its rows as
  // `Node` describes them.
  [[nodiscard]] bool is_consistent(Index border) const;

  std::vector<Node> nodes_;
  std::vector<Index> rows_;
  std::vector<Index> owner_;
  std::vector<Update> updates_;
  std::vector<std::int64_t> update_start_;
  std::vector<std::vector<Index>> levels_;
  std::int64_t value_count_ = 0;
  Work factor_work_ = 0;
};

}  // namespace billhook::lp
