#include "lp/factor/markowitz.h"

#include <algorithm>
#include <cassert>

namespace billhook::lp {
namespace {

// Rows and columns searched once a pivot is in hand.
constexpr Index search_length = 4;
// The share of nonzeros from which dense elimination is faster.
constexpr double dense_share = 0.6;
constexpr Index spare_room = 4;

Index place_of(SparseLine line, Index index) {
  Index place = 0;
  while (line[place].index != index) ++place;
  return place;
}

}  // namespace

void MarkowitzElimination::run(const SparseMatrix& columns, double threshold, double least_pivot) {
  assert(threshold > 0.0 && threshold <= 1.0 && least_pivot > 0.0);
  least_pivot_ = least_pivot;
  threshold_ = threshold;
  load(columns);
  for (Index remaining = size_; remaining > 0; --remaining) {
    if (nonzeros_ >= dense_share * remaining * remaining) {
      gather_dense();
      eliminate_dense();
      return;
    }
    const Pivot pivot = find_pivot();
    if (pivot.row == no_index) return;
    eliminate(pivot);
  }
}

void MarkowitzElimination::load(const SparseMatrix& columns) {
  size_ = columns.size();
  nonzeros_ = columns.nonzeros();
  work_ = 10 * Work{nonzeros_} + 20 * Work{size_};
  pivots_.clear();
  lower_.clear();
  upper_.clear();
  columns_.clear();
  rows_.clear();
  column_maximum_.assign(size_, 0.0);
  multiplier_.assign(size_, 0.0);
  column_lists_.reset(size_);
  row_lists_.reset(size_);

  std::vector<Index>& row_lengths = last_seen_;
  row_lengths.assign(size_, 0);
  for (const Entry& entry : columns.all()) ++row_lengths[entry.index];
  for (Index row = 0; row < size_; ++row) {
    rows_.add_line(row_lengths[row] + spare_room);
    row_lists_.insert(row, row_lengths[row]);
  }
  for (Index column = 0; column < size_; ++column) {
    columns_.add_line(columns.length(column) + spare_room);
    column_lists_.insert(column, columns.length(column));
    for (const Entry& entry : columns[column]) {
      columns_.push(column, entry);
      rows_.push(entry.index, column);
      column_maximum_[column] = std::max(column_maximum_[column], std::abs(entry.value));
    }
  }
  last_seen_.assign(size_, 0);
  update_number_ = 0;
}

Pivot MarkowitzElimination::find_pivot() {
  Candidate best;
  Index searched = 0;
  // Every entry not yet seen has at least `count` entries in both its row and its column.
  const auto good_enough = [&](std::int64_t count) {
    return best.cost <= (count - 1) * (count - 1) ||
           (best.pivot.row != no_index && ++searched >= search_length);
  };
  for (Index count = 1; count <= size_; ++count) {
    for (Index column = column_lists_.first(count); column != no_index;
         column = column_lists_.next(column)) {
      for (const auto& [row, value] : columns_[column]) consider(row, column, value, best);
      work_ += 4 * Work{count};
      if (good_enough(count)) return best.pivot;
    }
    for (Index row = row_lists_.first(count); row != no_index; row = row_lists_.next(row)) {
      for (const Index column : rows_[row]) {
        const SparseLine entries = columns_[column];
        if (std::int64_t{count - 1} * (size_of(entries) - 1) > best.cost) continue;
        consider(row, column, entries[place_of(entries, row)].value, best);
        work_ += 4 + size_of(entries);
      }
      if (good_enough(count)) return best.pivot;
    }
  }
  return best.pivot;
}

void MarkowitzElimination::consider(Index row, Index column, double value, Candidate& best) const {
  const double size = std::abs(value);
  if (size < threshold_ * column_maximum_[column] || size < least_pivot_) return;
  const std::int64_t cost = std::int64_t{rows_.length(row) - 1} * (columns_.length(column) - 1);
  if (cost < best.cost || (cost == best.cost && size > std::abs(best.pivot.value))) {
    best = {{row, column, value}, cost};
  }
}

void MarkowitzElimination::eliminate(const Pivot& pivot) {
  pivots_.push_back(pivot);
  column_lists_.remove(pivot.column);
  for (const auto& [row, value] : columns_[pivot.column]) {
    row_lists_.remove(row);
    remove_from_row(row, pivot.column);
    if (row == pivot.row) continue;
    multiplier_[row] = value / pivot.value;
    lower_.push(row, multiplier_[row]);
  }
  lower_.finish_line();
  const SparseLine multipliers = lower_[lower_.size() - 1];

  // Fill-in moves rows about in their pool, so the pivot row is looked up afresh each time.
  for (Index place = 0; place < rows_.length(pivot.row); ++place) {
    const Index column = rows_[pivot.row][place];
    column_lists_.remove(column);
    update_column(column, pivot.row, multipliers);
    column_lists_.insert(column, columns_.length(column));
  }
  upper_.finish_line();

  for (const Entry& entry : multipliers) {
    multiplier_[entry.index] = 0.0;
    row_lists_.insert(entry.index, rows_.length(entry.index));
  }
  work_ += 40;
}

void MarkowitzElimination::update_column(Index column, Index pivot_row, SparseLine multipliers) {
  const Index pivot_place = place_of(columns_[column], pivot_row);
  const double factor = columns_[column][pivot_place].value;
  columns_.remove_at(column, pivot_place);
  --nonzeros_;
  upper_.push(column, factor);

  ++update_number_;
  double maximum = 0.0;
  const std::span<Entry> entries = columns_[column];
  for (Index place = size_of(entries) - 1; place >= 0; --place) {
    auto& [row, value] = entries[place];
    value -= factor * multiplier_[row];
    last_seen_[row] = update_number_;
    maximum = std::max(maximum, std::abs(value));
    if (std::abs(value) < drop_tolerance && multiplier_[row] != 0.0) {
      remove_from_row(row, column);
      columns_.remove_at(column, place);
    }
  }
  for (const auto& [row, multiplier] : multipliers) {
    const double fill = -factor * multiplier;
    if (last_seen_[row] == update_number_ || std::abs(fill) < drop_tolerance) continue;
    columns_.push(column, {row, fill});
    rows_.push(row, column);
    maximum = std::max(maximum, std::abs(fill));
    ++nonzeros_;
  }
  column_maximum_[column] = maximum;
  work_ += 20 + 3 * Work{size_of(entries) + size_of(multipliers)};
}

void MarkowitzElimination::remove_from_row(Index row, Index column) {
  const std::span<const Index> columns = rows_[row];
  Index place = 0;
  while (columns[place] != column) ++place;
  rows_.remove_at(row, place);
  --nonzeros_;
  work_ += 10 + place / 2;
}

void MarkowitzElimination::gather_dense() {
  dense_rows_.clear();
  dense_columns_.clear();
  const Index size = size_ - size_of(pivots_);
  std::vector<Index>& dense_place = last_seen_;
  for (Index count = 0; count <= size; ++count) {
    for (Index row = row_lists_.first(count); row != no_index; row = row_lists_.next(row)) {
      dense_place[row] = size_of(dense_rows_);
      dense_rows_.push_back(row);
    }
    for (Index column = column_lists_.first(count); column != no_index;
         column = column_lists_.next(column)) {
      dense_columns_.push_back(column);
    }
  }
  assert(size_of(dense_rows_) == size && size_of(dense_columns_) == size);
  dense_.assign(dense_rows_.size() * dense_rows_.size(), 0.0);
  double* target = dense_.data();
  for (const Index column : dense_columns_) {
    for (const auto& [row, value] : columns_[column]) target[dense_place[row]] = value;
    target += size;
  }
}

// Partial pivoting, column by column. Rows before `top` have been pivotal.
void MarkowitzElimination::eliminate_dense() {
  const Index size = size_of(dense_rows_);
  const auto column_at = [&](Index place) { return dense_.data() + std::int64_t{place} * size; };
  const auto smaller = [](double left, double right) { return std::abs(left) < std::abs(right); };
  Index top = 0;
  for (Index place = 0; place < size; ++place) {
    double* const column = column_at(place);
    const auto chosen =
        static_cast<Index>(std::max_element(column + top, column + size, smaller) - column);
    if (std::abs(column[chosen]) < least_pivot_) continue;
    std::swap(dense_rows_[top], dense_rows_[chosen]);
    std::swap(column[top], column[chosen]);
    pivots_.push_back({dense_rows_[top], dense_columns_[place], column[top]});

    const double inverse = 1.0 / column[top];
    for (Index row = top + 1; row < size; ++row) {
      column[row] *= inverse;
      if (std::abs(column[row]) >= drop_tolerance) lower_.push(dense_rows_[row], column[row]);
    }
    lower_.finish_line();

    for (Index later = place + 1; later < size; ++later) {
      double* const target = column_at(later);
      std::swap(target[top], target[chosen]);
      const double factor = target[top];
      if (std::abs(factor) < drop_tolerance) continue;
      upper_.push(dense_columns_[later], factor);
      for (Index row = top + 1; row < size; ++row) target[row] -= factor * column[row];
      work_ += 8 + (size - top) / 2;
    }
    upper_.finish_line();
    ++top;
  }
}

}  // namespace billhook::lp
