#pragma once

#include <vector>

#include "lp/state/scaled_problem.h"
#include "mip/model/problem.h"

// How large and how small a problem's numbers are.
namespace billhook::lab {

// The extremes in size among numbers that are neither zero nor infinite.
struct Range {
  // A cost or a bound has no row, and a side has no column.
  struct Extreme {
    double size = 0.0;
    Index row = no_index;
    Index column = no_index;
  };

  Extreme least = {infinity};
  Extreme greatest;

  void include(double value, Index row, Index column);
  [[nodiscard]] bool empty() const { return greatest.size == 0.0; }
  [[nodiscard]] double spread() const { return empty() ? 1.0 : greatest.size / least.size; }
};

struct Ranges {
  Range matrix;
  Range costs;
  Range bounds;
  Range sides;
};

Ranges find_ranges(const lp::ScaledProblem& problem);

// The ranges of the rows whose own entries lie more than `spread` apart, widest first.
std::vector<Range> find_wide_rows(const SparseMatrix& rows, double spread);

// An inequality that a binary column switches by a coefficient far above all the others.
struct BigM {
  Index row = no_index;
  Index column = no_index;
  double size = 0.0;
  // To the largest entry beside it.
  double ratio = 0.0;
  // The least size that switches the row off within the other columns' bounds; it may be infinite.
  double sufficient = infinity;
};

// The largest ratio first.
std::vector<BigM> find_big_m_rows(const mip::Problem& problem, const SparseMatrix& rows);

}  // namespace billhook::lab
