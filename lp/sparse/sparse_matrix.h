#pragma once

#include <cassert>
#include <span>
#include <vector>

#include "lp/support/numbers.h"

namespace billhook {

struct Entry {
  Index index = 0;
  double value = 0.0;

  bool operator==(const Entry&) const = default;
};

using SparseLine = std::span<const Entry>;

inline double dot(SparseLine line, std::span<const double> dense) {
  double sum = 0.0;
  for (const auto& [index, value] : line) sum += value * dense[index];
  return sum;
}

// A compressed matrix: a sequence of lines, which are all columns or all rows.
// A line holds no zero and no index twice, in any order.
class SparseMatrix {
 public:
  [[nodiscard]] Index size() const { return size_of(start_) - 1; }
  [[nodiscard]] Index nonzeros() const { return size_of(entries_); }

  SparseLine operator[](Index line) const {
    return {entries_.data() + start_[line], entries_.data() + start_[line + 1]};
  }
  [[nodiscard]] Index length(Index line) const { return start_[line + 1] - start_[line]; }
  [[nodiscard]] std::span<Entry> edit(Index line) {
    return {entries_.data() + start_[line], entries_.data() + start_[line + 1]};
  }
  [[nodiscard]] SparseLine all() const { return entries_; }

  // A line is built by `push` for each entry, then `finish_line`.
  void push(Index index, double value) { entries_.push_back({index, value}); }
  void finish_line() { start_.push_back(nonzeros()); }
  void append(SparseLine line) {
    entries_.insert(entries_.end(), line.begin(), line.end());
    finish_line();
  }

  // Keeps the first `lines` lines, and the memory of the others.
  void truncate(Index lines) {
    assert(lines >= 0 && lines <= size());
    start_.resize(lines + 1);
    entries_.resize(start_.back());
  }
  void clear() { truncate(0); }
  void reserve(Index lines, Index nonzeros) {
    start_.reserve(lines + 1);
    entries_.reserve(nonzeros);
  }

  // Becomes the transpose of `other`, whose indices are below `lines`. Lines come out sorted.
  void assign_transpose(const SparseMatrix& other, Index lines);
  [[nodiscard]] SparseMatrix transposed(Index lines) const {
    SparseMatrix result;
    result.assign_transpose(*this, lines);
    return result;
  }

  // Every line is finished and as described above, with indices below `index_count`.
  [[nodiscard]] bool is_well_formed(Index index_count) const;

  bool operator==(const SparseMatrix&) const = default;

 private:
  std::vector<Index> start_ = {0};
  std::vector<Entry> entries_;
};

}  // namespace billhook
