#include "lp/sparse/row_combiner.h"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace billhook {
namespace {

// A dense entry costs this many times less than a sparse one: in the cache, and from memory.
constexpr Index cached_dense_speedup = 8;
constexpr Index dense_speedup = 3;
constexpr std::int64_t cached_entries = 100'000;
constexpr Index sparse_row_overhead = 6;
constexpr Index dense_row_overhead = 3;

}  // namespace

void RowCombiner::reset(const SparseMatrix& rows, Index column_count) {
  line_.resize(rows.size());
  work_.resize(rows.size());
  const bool is_cached = std::int64_t{rows.size()} * column_count <= cached_entries;
  const Index dense_work =
      dense_row_overhead + column_count / (is_cached ? cached_dense_speedup : dense_speedup);
  Index count = 0;
  total_work_ = 0;
  for (Index row = 0; row < rows.size(); ++row) {
    const Index sparse_work = sparse_row_overhead + rows.length(row);
    line_[row] = dense_work < sparse_work ? count++ : no_index;
    work_[row] = std::min(dense_work, sparse_work);
    total_work_ += work_[row];
  }
  lines_.resize(count, column_count);
  weights_.resize(count);
  line_products_.resize(count);
  every_line_.resize(count);
  std::iota(every_line_.begin(), every_line_.end(), 0);
  for (Index row = 0; row < rows.size(); ++row) {
    if (line_[row] == no_index) continue;
    const std::span<double> line = lines_[line_[row]];
    std::fill(line.begin(), line.end(), 0.0);
    for (const auto& [column, value] : rows[row]) line[column] = value;
  }
}

void RowCombiner::add(const SparseMatrix& rows, const ScatteredVector& multipliers, double factor,
                      double* target) {
  assert(rows.size() == size_of(line_));
  Index count = 0;
  for (const Index row : multipliers.nonzeros()) {
    const double weight = factor * multipliers[row];
    if (line_[row] != no_index) {
      weights_[count++] = {line_[row], weight};
    } else {
      for (const auto [column, value] : rows[row]) target[column] += weight * value;
    }
  }
  if (count > 0) lines_.add_combination(std::span(weights_).first(count), target);
}

void RowCombiner::multiply(const SparseMatrix& rows, std::span<const double> vector,
                           std::span<double> products) {
  assert(rows.size() == size_of(line_) && size_of(products) >= rows.size());
  lines_.multiply(every_line_, vector.data(), line_products_.data());
  for (Index row = 0; row < rows.size(); ++row) {
    products[row] = line_[row] == no_index ? dot(rows[row], vector) : line_products_[line_[row]];
  }
}

}  // namespace billhook
