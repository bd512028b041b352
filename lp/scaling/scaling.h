#pragma once

#include <vector>

#include "lp/model/problem.h"
#include "lp/model/settings.h"

namespace billhook::lp {

// The scaled matrix has the entries row[i]·a[i][j]·column[j]. Every factor is a power of two, so
// scaling and unscaling round nothing.
struct ScaleFactors {
  std::vector<double> row;
  std::vector<double> column;
};

// geometric:     rows and columns in turn, by the geometric mean of their extreme entries.
// equilibration: both at once, until the largest entry of each is near 1 (Ruiz, 2001).
// max:           each row by its largest entry, and then each column.
// automatic:     geometric, then each row by its largest entry; none for entries near 1.
ScaleFactors compute_scale_factors(const Problem& problem, Scaling rule);

// Whether the entries, and not just a few of them, are of wildly different sizes. Geometric passes
// do not recover from that, so automatic scaling then begins with least squares.
bool is_ill_scaled(const SparseMatrix& columns);

// The power of two, within fixed limits, that brings a positive `size` closest to 1.
double normalizing_factor(double size);

}  // namespace billhook::lp
