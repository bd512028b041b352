#include "mip/missing_bounds.h"

#include <algorithm>

#include "mip/propagation/domain.h"

namespace billhook::mip {
namespace {

// Bounds found in one pass can give others in the next. The work is capped, as this precedes the
// solve.
constexpr Work least_probing_work = 10'000'000;
constexpr Work probing_work_per_nonzero = 200;
constexpr int probing_passes = 2;

// Assumes what holds under both values of the binary. False when it can take neither.
bool probe_both_values(Domain& domain, Index binary) {
  const Index mark = domain.mark();
  const Bound one = Bound::at_least(binary, 1.0);
  std::vector<Bound> common;
  domain.tighten(one);
  const bool may_be_one = domain.propagate();
  for (const TrailEntry& entry : domain.trail().subspan(mark)) common.push_back(entry.bound);
  domain.backtrack(mark);

  domain.tighten(one.negated());
  const bool may_be_zero = domain.propagate();
  if (!may_be_one) return may_be_zero;
  if (may_be_zero) {
    for (Bound& bound : common) bound.value = std::min(bound.value, domain.bound(bound.view));
  }
  domain.backtrack(mark);
  for (const Bound& bound : common) domain.tighten(bound);
  return domain.propagate();
}

// A derived bound carries rounding errors, which would show in solutions that rest on it.
double loosened(double lower) {
  constexpr double grid = 0x1p-10;
  constexpr double noise = 1e-9;
  return is_finite(lower) ? grid * round_down((lower + noise) / grid) : lower;
}

}  // namespace

void derive_missing_bounds(Problem& problem, double large, double tolerance,
                           const StopToken& stop) {
  // An infeasible problem is left as it is, for the search to say so.
  Domain domain(problem, tolerance);
  if (!domain.propagate()) return;
  const Work limit = least_probing_work + probing_work_per_nonzero * problem.columns.nonzeros();
  for (int pass = 0; pass < probing_passes; ++pass) {
    for (const ConditionalBound& conditional : problem.conditional_bounds) {
      const Index binary = conditional.condition.view.column();
      if (domain.is_fixed(binary) || domain.work() > limit || stop.requested()) continue;
      if (!probe_both_values(domain, binary)) return;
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
