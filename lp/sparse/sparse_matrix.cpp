#include "lp/sparse/sparse_matrix.h"

#include <cassert>
#include <utility>

namespace billhook {

void SparseMatrix::assign_transpose(const SparseMatrix& other, Index lines) {
  assert(&other != this && other.start_.back() == other.nonzeros());
  // Counts are stored two places on, so that filling leaves every start where it belongs.
  start_.assign(lines + 2, 0);
  for (const Entry& entry : other.entries_) ++start_[entry.index + 2];
  for (Index line = 2; line < lines + 2; ++line) start_[line] += start_[line - 1];
  entries_.resize(other.entries_.size());
  for (Index line = 0; line < other.size(); ++line) {
    for (const auto& [index, value] : other[line]) entries_[start_[index + 1]++] = {line, value};
  }
  start_.pop_back();
}

bool SparseMatrix::is_well_formed(Index index_count) const {
  std::vector<Index> last_line(index_count, no_index);
  for (Index line = 0; line < size(); ++line) {
    for (const auto& [index, value] : (*this)[line]) {
      if (value == 0.0 || index < 0 || index >= index_count) return false;
      if (std::exchange(last_line[index], line) == line) return false;
    }
  }
  return start_.back() == nonzeros();
}

}  // namespace billhook
