#pragma once

#include "apps/lab/analysis/dependence.h"
#include "apps/lab/analysis/magnitudes.h"
#include "apps/lab/analysis/root_basis.h"
#include "apps/lab/analysis/structure.h"
#include "mip/model/options.h"

namespace billhook::lab {

// What makes a model numerically hard, as it was written: there is no presolve.
struct Analysis {
  Structure structure;
  Ranges given;
  Ranges scaled;
  std::vector<Range> wide_rows;
  std::vector<BigM> big_m_rows;
  std::vector<DependentRow> duplicate_rows;
  // Among the equations that duplicate no earlier equation; nothing if that could not be found out.
  std::optional<std::vector<DependentRow>> dependent_rows;
  RootBasis root;
};

// The stop token cuts short the dependent rows and the root LP, and leaves the rest.
Analysis analyze(const mip::Problem& problem, const mip::Options& options, const StopToken& stop);

}  // namespace billhook::lab
