#pragma once

#include <vector>

#include "io/text/text_reader.h"
#include "lp/sparse/sparse_matrix.h"

namespace billhook::io {

// Builds a matrix from entries that nearly always come line by line, each once. The others are set
// aside and summed in at the end, so that they cost the usual file nothing.
class MatrixBuilder {
 public:
  // False if the entry is known to be a repeat: one within the latest line.
  bool add(Index line, Index index, double value);

  [[nodiscard]] std::int64_t entry_count() const {
    return matrix_.nonzeros() + std::ssize(strays_);
  }

  [[nodiscard]] SparseMatrix finish(Index lines, const TextReader& text) &&;

 private:
  struct StrayEntry {
    Index line;
    Entry entry;
  };

  void finish_line();
  void merge_strays(const TextReader& text);

  // The finished lines, and the entries of the open one.
  SparseMatrix matrix_;
  std::vector<bool> is_in_open_line_;
  std::vector<StrayEntry> strays_;
};

}  // namespace billhook::io
