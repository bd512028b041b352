#pragma once

#include <map>
#include <string_view>

#include "mip/model/problem.h"

namespace billhook::lab {

// What kinds of rows and columns a problem has, and how they hang together.
struct Structure {
  // Each row and each column counts once, under a name such as "set_covering" or "binary".
  std::map<std::string_view, Index> row_kinds;
  std::map<std::string_view, Index> column_kinds;
  // Groups of rows that share no column, and so could be solved apart.
  Index blocks = 0;
  // The first of the longest, with its number of entries; no_index if there is no entry at all.
  Entry longest_row = {no_index};
  Entry longest_column = {no_index};
};

Structure find_structure(const mip::Problem& problem, const SparseMatrix& rows);

}  // namespace billhook::lab
