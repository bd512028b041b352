#pragma once

#include <algorithm>
#include <cassert>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "lp/sparse/dense_lines.h"
#include "lp/sparse/sparse_matrix.h"

namespace billhook {

// A dense vector with the list of its nonzeros. It allocates only when it is resized.
// A *full* one lists every index instead, and is handled with vector instructions.
class ScatteredVector {
 public:
  void reset(Index size) {
    values_.assign(size, 0.0);
    indices_.resize(size + 1);
    count_ = 0;
    is_full_ = false;
  }

  void clear() {
    if (is_full_) {
      std::fill(values_.begin(), values_.end(), 0.0);
    } else {
      for (const Index index : nonzeros()) values_[index] = 0.0;
    }
    count_ = 0;
    is_full_ = false;
  }

  [[nodiscard]] bool is_full() const { return is_full_; }
  [[nodiscard]] Index count() const { return static_cast<Index>(count_); }
  [[nodiscard]] std::span<const Index> nonzeros() const {
    const Index* const first = is_full_ ? every_index_.data() : indices_.data();
    return {first, first + count_};
  }
  [[nodiscard]] std::span<const double> dense() const { return values_; }
  double operator[](Index index) const { return values_[index]; }

  // Neither this nor `add` takes a full vector. The entry must be zero, and `value` must not.
  void insert(Index index, double value) {
    assert(!is_full_ && values_[index] == 0.0 && value != 0.0);
    values_[index] = value;
    indices_[count_++] = index;
  }

  // The same without a branch, for a value that is as likely as not to be at most `negligible`.
  void insert_significant(Index index, double value, double negligible) {
    assert(!is_full_);
    const bool is_significant = std::abs(value) > negligible;
    values_[index] += value * static_cast<double>(is_significant);
    indices_[count_] = index;
    count_ += is_significant ? 1 : 0;
  }

  void add(Index index, double value) {
    assert(!is_full_);
    const double before = values_[index];
    indices_[count_] = index;
    count_ += before == 0.0 ? 1 : 0;
    const double after = before + value;
    values_[index] = after == 0.0 ? cancelled : after;
  }

  void add(SparseLine line, double factor) {
    for (const auto& [index, value] : line) add(index, factor * value);
  }

  void assign(const ScatteredVector& other) {
    clear();
    for (const Index index : other.nonzeros()) insert(index, other[index]);
  }

  // Makes it full, until it is cleared. Entries of at most `negligible` become zero.
  void assign_dense(const double* source, double negligible) {
    copy_significant(values_, source, negligible);
    count_ = size_of(values_);
    is_full_ = true;
    if (size_of(every_index_) >= count_) return;
    every_index_.resize(count_);
    std::iota(every_index_.begin(), every_index_.end(), 0);
  }

  void add_to(std::span<double> target, double factor) const {
    if (is_full_) {
      add_multiple(target, factor, values_.data());
    } else {
      for (const Index index : nonzeros()) target[index] += factor * values_[index];
    }
  }

  [[nodiscard]] double squared_norm() const {
    double sum = 0.0;
    for (const Index index : nonzeros()) sum += values_[index] * values_[index];
    return sum;
  }

  // The list names each nonzero once, and nothing else.
  [[nodiscard]] bool is_consistent() const {
    if (is_full_) return count_ == size_of(values_);
    std::vector<double> rest = values_;
    for (const Index index : nonzeros()) {
      if (std::exchange(rest[index], 0.0) == 0.0) return false;
    }
    return std::ranges::count(rest, 0.0) == size_of(rest);
  }

 private:
  // Stands for an exact zero at an index that is on the list.
  static constexpr double cancelled = 1e-100;

  std::vector<double> values_;
  std::vector<Index> indices_;
  std::vector<Index> every_index_;
  // Of another type than the indices, so that storing one cannot change it and it stays in a
  // register.
  std::int64_t count_ = 0;
  bool is_full_ = false;
};

}  // namespace billhook
