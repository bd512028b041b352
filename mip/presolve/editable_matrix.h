#pragma once

#include <span>
#include <vector>

#include "lp/sparse/sparse_matrix.h"

namespace billhook::mip::presolving {

// An entry that knows its place in the line that crosses this one.
struct Cell {
  Index index = 0;
  Index twin = 0;
  double value = 0.0;
};

// The cells of a row or column, in any order. It lasts until the matrix is next edited.
using Line = std::span<const Cell>;

// A matrix kept by row and by column, from which an entry is deleted in constant time.
class EditableMatrix {
 public:
  // Takes only the columns listed; the others begin empty.
  EditableMatrix(const SparseMatrix& columns, Index row_count, std::span<const Index> taken);

  [[nodiscard]] Line row(Index row) const { return rows_[row]; }
  [[nodiscard]] Line column(Index column) const { return columns_[column]; }
  [[nodiscard]] Index nonzeros() const { return nonzeros_; }

  // The entry's place in its row, or no_index. It searches the shorter of the two lines.
  [[nodiscard]] Index find(Index row, Index column) const;
  [[nodiscard]] double at(Index row, Index column) const {
    const Index place = find(row, column);
    return place == no_index ? 0.0 : rows_[row][place].value;
  }

  void insert(Index row, Index column, double value);
  void assign(Index row, Index place, double value);
  // The last cell of each line takes the place of the one erased.
  void erase(Index row, Index place);

  // Each cell and its twin name each other, and hold the same value.
  [[nodiscard]] bool twins_agree() const;

 private:
  // Lines in one array. A line that outgrows its room moves to the end.
  class Pool {
   public:
    void lay_out(std::span<const Index> lengths);
    Line operator[](Index line) const {
      return {cells_.data() + extents_[line].start, static_cast<std::size_t>(length(line))};
    }
    [[nodiscard]] Index length(Index line) const { return extents_[line].length; }
    Cell& cell(Index line, Index place) { return cells_[extents_[line].start + place]; }
    void push(Index line, Cell added);
    void erase(Index line, Index place, Pool& crossing);
    // The number of cells that their twins in `crossing` name in turn, or no_index if one is not.
    [[nodiscard]] Index count_twins(const Pool& crossing) const;

   private:
    struct Extent {
      std::size_t start = 0;
      Index length = 0;
      Index room = 0;
    };
    std::vector<Extent> extents_;
    std::vector<Cell> cells_;
  };

  Pool rows_;
  Pool columns_;
  Index nonzeros_ = 0;
};

}  // namespace billhook::mip::presolving
