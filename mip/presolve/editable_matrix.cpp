#include "mip/presolve/editable_matrix.h"

#include <algorithm>
#include <cassert>

namespace billhook::mip::presolving {

void EditableMatrix::Pool::lay_out(std::span<const Index> lengths) {
  std::size_t start = 0;
  extents_.reserve(lengths.size());
  for (const Index room : lengths) {
    extents_.push_back({start, 0, room});
    start += room;
  }
  cells_.resize(start);
}

void EditableMatrix::Pool::push(Index line, Cell added) {
  Extent& extent = extents_[line];
  if (extent.length == extent.room) {
    const std::size_t start = cells_.size();
    extent.room = 2 * extent.room + 2;
    cells_.resize(start + extent.room);
    std::copy_n(cells_.data() + extent.start, extent.length, cells_.data() + start);
    extent.start = start;
  }
  cell(line, extent.length++) = added;
}

void EditableMatrix::Pool::erase(Index line, Index place, Pool& crossing) {
  assert(place >= 0 && place < length(line));
  const Index last = --extents_[line].length;
  if (place == last) return;
  const Cell moved = cell(line, last);
  cell(line, place) = moved;
  crossing.cell(moved.index, moved.twin).twin = place;
}

Index EditableMatrix::Pool::count_twins(const Pool& crossing) const {
  Index count = 0;
  for (Index line = 0; line < size_of(extents_); ++line) {
    for (Index place = 0; place < length(line); ++place, ++count) {
      const Cell& own = (*this)[line][place];
      if (own.twin >= crossing.length(own.index)) return no_index;
      const Cell& twin = crossing[own.index][own.twin];
      if (twin.index != line || twin.twin != place || twin.value != own.value) return no_index;
    }
  }
  return count;
}

EditableMatrix::EditableMatrix(const SparseMatrix& columns, Index row_count,
                               std::span<const Index> taken) {
  std::vector<Index> row_lengths(row_count);
  std::vector<Index> column_lengths(columns.size());
  for (const Index column : taken) {
    column_lengths[column] = columns.length(column);
    for (const Entry& entry : columns[column]) ++row_lengths[entry.index];
  }
  rows_.lay_out(row_lengths);
  columns_.lay_out(column_lengths);
  for (const Index column : taken) {
    for (const auto& [row, value] : columns[column]) insert(row, column, value);
  }
}

Index EditableMatrix::find(Index row, Index column) const {
  if (columns_.length(column) < rows_.length(row)) {
    for (const Cell& cell : columns_[column]) {
      if (cell.index == row) return cell.twin;
    }
    return no_index;
  }
  const Line cells = rows_[row];
  for (Index place = 0; place < size_of(cells); ++place) {
    if (cells[place].index == column) return place;
  }
  return no_index;
}

void EditableMatrix::insert(Index row, Index column, double value) {
  assert(value != 0.0 && find(row, column) == no_index);
  const Index place = rows_.length(row);
  rows_.push(row, {column, columns_.length(column), value});
  columns_.push(column, {row, place, value});
  ++nonzeros_;
}

void EditableMatrix::assign(Index row, Index place, double value) {
  assert(value != 0.0 && place >= 0 && place < rows_.length(row));
  Cell& cell = rows_.cell(row, place);
  cell.value = value;
  columns_.cell(cell.index, cell.twin).value = value;
}

void EditableMatrix::erase(Index row, Index place) {
  const Cell cell = rows_.cell(row, place);
  rows_.erase(row, place, columns_);
  columns_.erase(cell.index, cell.twin, rows_);
  --nonzeros_;
}

bool EditableMatrix::twins_agree() const {
  return rows_.count_twins(columns_) == nonzeros_ && columns_.count_twins(rows_) == nonzeros_;
}

}  // namespace billhook::mip::presolving
