#include "apps/lab/analysis/structure.h"

#include <algorithm>

#include "io/reports/kinds.h"
#include "mip/search/components.h"

namespace billhook::lab {
namespace {

Entry longest_line(const SparseMatrix& lines) {
  Entry longest = {no_index, 0.0};
  for (Index line = 0; line < lines.size(); ++line) {
    if (lines.length(line) > longest.value) longest = {line, 1.0 * lines.length(line)};
  }
  return longest;
}

Index count_blocks(const mip::Problem& problem, const SparseMatrix& rows) {
  return static_cast<Index>(
      std::ranges::count_if(mip::find_components(problem, rows),
                            [](const mip::Component& part) { return !part.rows.empty(); }));
}

}  // namespace

Structure find_structure(const mip::Problem& problem, const SparseMatrix& rows) {
  Structure structure{.blocks = count_blocks(problem, rows),
                      .longest_row = longest_line(rows),
                      .longest_column = longest_line(problem.columns)};
  for (Index row = 0; row < problem.row_count(); ++row) {
    ++structure.row_kinds[io::kind_of_row(problem, row, rows[row])];
  }
  for (Index column = 0; column < problem.column_count(); ++column) {
    ++structure.column_kinds[io::kind_of_column(problem, column)];
  }
  return structure;
}

}  // namespace billhook::lab
