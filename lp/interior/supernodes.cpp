#include "lp/interior/supernodes.h"

#include <algorithm>
#include <cassert>
#include <functional>
#include <numeric>
#include <utility>

namespace billhook::lp {
namespace {

// A supernode may store this many zeros, and this share of its entries more.
constexpr double harmless_zeros = 4.0;
constexpr double harmless_zero_share = 0.12;
constexpr Work node_overhead = 50;
constexpr Work update_overhead = 20;

}  // namespace

Supernodes::Supernodes(const Pattern& pattern, Index border) {
  find_nodes(pattern, border);
  assert(column_count() == pattern.size() && is_consistent(border));
  list_updates();
}

// The rows of a column are those of the matrix, and those of its children: the supernodes whose
// first row below their own columns it is.
void Supernodes::find_nodes(const Pattern& pattern, Index border) {
  std::vector<Index> first_child(pattern.size(), no_index);
  std::vector<Index> next_sibling;
  // Of the supernode that is growing. Its rows are marked with the number that it will get.
  std::vector<Index> open_rows;
  std::vector<Index> mark(pattern.size(), no_index);
  Index width = 0;
  double zeros = 0.0;

  const auto add_rows_of = [&](Index column) {
    const auto add = [&](Index row) {
      if (std::exchange(mark[row], size()) != size()) open_rows.push_back(row);
    };
    add(column);
    std::ranges::for_each(pattern[column], add);
    for (Index child = first_child[column]; child != no_index; child = next_sibling[child]) {
      std::ranges::for_each(rows(nodes_[child]).subspan(nodes_[child].width), add);
    }
  };
  const auto close = [&] {
    append_node(open_rows, width);
    next_sibling.push_back(size_of(open_rows) > width
                               ? std::exchange(first_child[open_rows[width]], size() - 1)
                               : no_index);
    open_rows.clear();
  };

  for (Index column = 0; column < pattern.size(); ++column) {
    if (mark[column] == size() && width < greatest_width && column != border) {
      const Index height = size_of(open_rows);
      add_rows_of(column);
      zeros += static_cast<double>(width) * (size_of(open_rows) - height);
      if (zeros <= harmless_zeros + harmless_zero_share * (width + 1) * (height - width / 2.0)) {
        ++width;
        continue;
      }
      open_rows.resize(height);
    }
    if (width > 0) close();
    add_rows_of(column);
    width = 1;
    zeros = 0.0;
  }
  if (width > 0) close();
}

void Supernodes::append_node(std::vector<Index>& rows, Index width) {
  std::ranges::sort(rows);
  const Work height = size_of(rows);
  owner_.insert(owner_.end(), width, size());
  nodes_.push_back({rows.front(), width, size_of(rows), std::ssize(rows_), value_count_});
  rows_.insert(rows_.end(), rows.begin(), rows.end());
  value_count_ += width * height;
  factor_work_ += node_overhead + width * height * (2 + width / block_speedup);
}

template <typename Visit>
void Supernodes::for_each_update(Visit visit) const {
  for (Index source = 0; source < size(); ++source) {
    const std::span<const Index> all = rows(nodes_[source]);
    for (Index first = nodes_[source].width, last = first; first < size_of(all); first = last) {
      const Index target = owner_[all[first]];
      while (last < size_of(all) && owner_[all[last]] == target) ++last;
      visit(target, Update{source, first, last});
    }
  }
}

void Supernodes::list_updates() {
  update_start_.assign(size() + 1, 0);
  std::vector<Index> level(size(), 0);
  for_each_update([&](Index target, const Update& update) {
    assert(update.source < target);
    ++update_start_[target + 1];
    level[target] = std::max(level[target], level[update.source] + 1);
    const Node& source = nodes_[update.source];
    const Work entries = Work{update.last - update.first} * (source.height - update.first);
    factor_work_ += update_overhead + entries / 2 + entries * source.width / block_speedup;
  });
  std::partial_sum(update_start_.begin(), update_start_.end(), update_start_.begin());
  updates_.resize(update_start_.back());
  std::vector<std::int64_t> next = update_start_;
  for_each_update([&](Index target, const Update& update) { updates_[next[target]++] = update; });

  for (Index node = 0; node < size(); ++node) {
    if (level[node] >= size_of(levels_)) levels_.resize(level[node] + 1);
    levels_[level[node]].push_back(node);
  }
}

bool Supernodes::is_consistent(Index border) const {
  Index end = 0;
  for (const Node& node : nodes_) {
    const std::span<const Index> own_rows = rows(node);
    if (node.first_column != end || node.width > greatest_width) return false;
    end += node.width;
    if ((node.first_column < border && end > border) || own_rows[node.width - 1] != end - 1 ||
        std::ranges::adjacent_find(own_rows, std::greater_equal<>()) != own_rows.end()) {
      return false;
    }
  }
  return end == column_count();
}

}  // namespace billhook::lp
