#pragma once

#include <optional>
#include <vector>

#include "lp/model/problem.h"
#include "lp/support/stop_token.h"

namespace billhook::lab {

// A row whose entries are a sum of multiples of other rows.
struct DependentRow {
  Index row = no_index;
  std::vector<Entry> terms;
  // No point satisfies both this row and those.
  bool contradicts = false;
};

// Rows that are a multiple of one earlier row. The lines of `rows` must be sorted.
std::vector<DependentRow> find_duplicate_rows(const lp::Problem& problem, const SparseMatrix& rows);

// As many of these equations as their rank falls short of their number, each in terms of
// the rest. Gives nothing if it was stopped, or if the equations are too ill-conditioned to tell.
std::optional<std::vector<DependentRow>> find_dependent_equations(const lp::Problem& problem,
                                                                  const SparseMatrix& rows,
                                                                  std::span<const Index> equations,
                                                                  const StopToken& stop);

}  // namespace billhook::lab
