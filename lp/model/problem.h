#pragma once

#include <span>
#include <vector>

#include "lp/sparse/sparse_matrix.h"

namespace billhook::lp {

// Minimise offset + cost·x subject to row_lower <= Ax <= row_upper and the column bounds.
// A missing bound or side is ±infinity.
struct Problem {
  SparseMatrix columns;
  std::vector<double> cost;
  std::vector<double> column_lower;
  std::vector<double> column_upper;
  std::vector<double> row_lower;
  std::vector<double> row_upper;
  double offset = 0.0;

  [[nodiscard]] Index column_count() const { return size_of(cost); }
  [[nodiscard]] Index row_count() const { return size_of(row_lower); }
  // A new row-wise copy of the matrix.
  [[nodiscard]] SparseMatrix make_rows() const { return columns.transposed(row_count()); }

  // Both are computed in compensated arithmetic.
  [[nodiscard]] double objective_at(std::span<const double> values) const;
  [[nodiscard]] std::vector<double> activities_at(std::span<const double> values) const;

  // Its arrays and its matrix agree in size.
  [[nodiscard]] bool is_well_formed() const;
  bool operator==(const Problem&) const = default;
};

// A row outside a matrix: lower <= entries·x <= upper.
struct Row {
  std::vector<Entry> entries;
  double lower = -infinity;
  double upper = infinity;
};

// The size against which small differences of the objective are judged: 1, or less if all costs
// are.
double objective_unit(std::span<const double> costs);

// Each side gives way by what rounding the row's terms at this point may have cost it.
Problem with_rounding_allowed(Problem problem, std::span<const double> point);

void append_rows(Problem& problem, std::span<const Row> rows);

}  // namespace billhook::lp
