#include "apps/lab/analysis/analysis.h"

#include <numeric>

#include "mip/model/solve_context.h"

namespace billhook::lab {
namespace {

// With entries this far apart, the smaller is as large as the larger one's feasibility error.
constexpr double wide_row_spread = 1e6;

// Of those that are multiples of one another, only the first.
std::vector<Index> distinct_equations(const lp::Problem& problem, const SparseMatrix& rows,
                                      const std::vector<DependentRow>& duplicates) {
  std::vector<Index> original(rows.size());
  std::iota(original.begin(), original.end(), 0);
  for (const DependentRow& duplicate : duplicates)
    original[duplicate.row] = duplicate.terms[0].index;
  std::vector<bool> is_taken(rows.size(), false);
  std::vector<Index> equations;
  for (Index row = 0; row < rows.size(); ++row) {
    if (problem.row_lower[row] != problem.row_upper[row] || rows.length(row) == 0 ||
        is_taken[original[row]])
      continue;
    is_taken[original[row]] = true;
    equations.push_back(row);
  }
  return equations;
}

}  // namespace

Analysis analyze(const mip::Problem& problem, const mip::Options& options, const StopToken& stop) {
  const SparseMatrix rows = problem.make_rows();
  Analysis analysis{.structure = find_structure(problem, rows),
                    .given = find_ranges(lp::ScaledProblem(problem, lp::Scaling::none)),
                    .scaled = find_ranges(lp::ScaledProblem(problem, options.scaling)),
                    .wide_rows = find_wide_rows(rows, wide_row_spread),
                    .big_m_rows = find_big_m_rows(problem, rows),
                    .duplicate_rows = find_duplicate_rows(problem, rows)};
  analysis.dependent_rows = find_dependent_equations(
      problem, rows, distinct_equations(problem, rows, analysis.duplicate_rows), stop);
  analysis.root = examine_root(problem, mip::lp_settings_for(options), stop);
  return analysis;
}

}  // namespace billhook::lab
