#include "apps/lab/analysis/structure.h"

#include <algorithm>

#include "mip/search/components.h"

namespace billhook::lab {
namespace {

std::string_view kind_of_column(const mip::Problem& problem, Index column) {
  const double lower = problem.column_lower[column];
  const double upper = problem.column_upper[column];
  if (lower == upper) return "fixed";
  if (problem.is_integer(column)) return problem.is_binary(column) ? "binary" : "integer";
  return is_finite(lower) || is_finite(upper) ? "continuous" : "free";
}

// For a row of binaries whose coefficients all equal `common`.
std::string_view kind_of_count(double lower, double upper, double common) {
  const double least = (common > 0.0 ? lower : upper) / common;
  const double most = (common > 0.0 ? upper : lower) / common;
  if (most == 1.0) return least == 1.0 ? "set_partitioning" : "set_packing";
  return least == 1.0 && !is_finite(most) ? "set_covering" : "cardinality";
}

std::string_view kind_of_row(const mip::Problem& problem, Index row, SparseLine entries) {
  const double lower = problem.row_lower[row];
  const double upper = problem.row_upper[row];
  if (entries.empty()) return "empty";
  if (!is_finite(lower) && !is_finite(upper)) return "free";
  if (entries.size() == 1) return "singleton";
  Index binaries = 0;
  bool is_uniform = true;
  for (const auto& [column, value] : entries) {
    binaries += problem.is_binary(column) ? 1 : 0;
    is_uniform = is_uniform && value == entries.front().value;
  }
  const bool is_binary = binaries == size_of(entries);
  if (is_binary && is_uniform) return kind_of_count(lower, upper, entries.front().value);
  if (lower == upper) return "equation";
  if (is_finite(lower) && is_finite(upper)) return "range";
  if (entries.size() == 2 && binaries > 0) return "variable_bound";
  return is_binary ? "knapsack" : "inequality";
}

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
    ++structure.row_kinds[kind_of_row(problem, row, rows[row])];
  }
  for (Index column = 0; column < problem.column_count(); ++column) {
    ++structure.column_kinds[kind_of_column(problem, column)];
  }
  return structure;
}

}  // namespace billhook::lab
