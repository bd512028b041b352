#pragma once

#include <vector>

#include "lp/support/stop_token.h"
#include "mip/model/problem.h"

namespace billhook::lab::diagnosis {

// Each row, and each column's entries and cost, are to be multiplied by 2 to these powers.
struct Units {
  std::vector<int> rows;
  std::vector<int> columns;
};

// The units that bring entries, sides and bounds nearest to 1, in least squares of the logarithms
// (Curtis and Reid, 1972). Unlike a solver's scaling, they leave integer columns as they are.
Units find_units(const mip::Problem& problem, const SparseMatrix& rows, const StopToken& stop);

mip::Problem in_units(mip::Problem problem, const Units& units);

}  // namespace billhook::lab::diagnosis
