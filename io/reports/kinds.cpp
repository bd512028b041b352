#include "io/reports/kinds.h"

namespace billhook::io {
namespace {

// For a row of binaries whose coefficients all equal `common`.
std::string_view kind_of_count(double lower, double upper, double common) {
  const double least = (common > 0.0 ? lower : upper) / common;
  const double most = (common > 0.0 ? upper : lower) / common;
  if (most == 1.0) return least == 1.0 ? "set_partitioning" : "set_packing";
  return least == 1.0 && !is_finite(most) ? "set_covering" : "cardinality";
}

}  // namespace

std::string_view kind_of_column(const mip::Problem& problem, Index column) {
  const double lower = problem.column_lower[column];
  const double upper = problem.column_upper[column];
  if (lower == upper) return "fixed";
  if (problem.is_integer(column)) return problem.is_binary(column) ? "binary" : "integer";
  return is_finite(lower) || is_finite(upper) ? "continuous" : "free";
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

}  // namespace billhook::io
