#include "io/tables/matrix_builder.h"

#include <algorithm>

namespace billhook::io {

bool MatrixBuilder::add(Index line, Index index, double value) {
  if (value == 0.0) return true;
  while (matrix_.size() < line) finish_line();
  if (index >= size_of(is_in_open_line_)) is_in_open_line_.resize(index + 1);
  const bool is_open = line == matrix_.size();
  const bool repeated = is_open && is_in_open_line_[index];
  if (repeated || !is_open) {
    strays_.push_back({line, {index, value}});
  } else {
    is_in_open_line_[index] = true;
    matrix_.push(index, value);
  }
  return !repeated;
}

void MatrixBuilder::finish_line() {
  matrix_.finish_line();
  for (const Entry& entry : matrix_[matrix_.size() - 1]) is_in_open_line_[entry.index] = false;
}

SparseMatrix MatrixBuilder::finish(Index lines, const TextReader& text) && {
  while (matrix_.size() < lines) matrix_.finish_line();
  if (!strays_.empty()) merge_strays(text);
  return std::move(matrix_);
}

void MatrixBuilder::merge_strays(const TextReader& text) {
  std::stable_sort(strays_.begin(), strays_.end(),
                   [](const auto& left, const auto& right) { return left.line < right.line; });
  SparseMatrix merged;
  std::vector<double> sums(is_in_open_line_.size(), 0.0);
  std::vector<Entry> entries;
  auto stray = strays_.begin();
  for (Index line = 0; line < matrix_.size(); ++line) {
    entries.assign(matrix_[line].begin(), matrix_[line].end());
    for (; stray != strays_.end() && stray->line == line; ++stray) entries.push_back(stray->entry);
    for (const auto& [index, value] : entries) sums[index] = text.sum(sums[index], value);
    for (const Entry& entry : entries) {
      if (sums[entry.index] != 0.0) merged.push(entry.index, sums[entry.index]);
      sums[entry.index] = 0.0;
    }
    merged.finish_line();
  }
  matrix_ = std::move(merged);
}

}  // namespace billhook::io
