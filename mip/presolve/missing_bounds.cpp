#include "mip/presolve/missing_bounds.h"

#include <algorithm>

#include "mip/propagation/prober.h"

namespace billhook::mip {
namespace {

// Bounds found in one pass can give others in the next. The work is capped, as this precedes the
// solve.
constexpr Work least_probing_work = 10'000'000;
constexpr Work probing_work_per_nonzero = 200;
constexpr int probing_passes = 2;

// A derived bound carries rounding errors, which would show in solutions that rest on it.
double loosened(double lower) {
  constexpr double grid = 0x1p-10;
  return is_finite(lower) ? grid * round_down(lower / grid) : lower;
}

}  // namespace

void derive_missing_bounds(Problem& problem, double large, double tolerance,
                           const StopToken& stop) {
  // An infeasible problem is left as it is, for the search to say so.
  Domain domain(problem, tolerance);
  if (!domain.propagate()) return;
  Prober prober(problem.column_count());
  const Work limit = least_probing_work + probing_work_per_nonzero * problem.columns.nonzeros();
  for (int pass = 0; pass < probing_passes; ++pass) {
    for (const ConditionalBound& conditional : problem.conditional_bounds) {
      const Index binary = conditional.condition.signed_column.column();
      if (domain.is_fixed(binary) || domain.work() > limit || stop.requested()) continue;
      prober.probe(domain, SignedColumn::positive(binary));
      for (const Prober::Implication& found : prober.implications())
        domain.tighten(found.either_way());
      if (!domain.propagate()) return;
    }
  }
  for (Index column = 0; column < problem.column_count(); ++column) {
    double& lower = problem.column_lower[column];
    double& upper = problem.column_upper[column];
    if (lower < -large) lower = std::max(lower, loosened(domain.lower(column)));
    if (upper > large) upper = std::min(upper, 0.0 - loosened(-domain.upper(column)));
  }
}

}  // namespace billhook::mip
