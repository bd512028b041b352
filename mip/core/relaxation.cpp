#include "mip/core/relaxation.h"

#include <algorithm>

#include "mip/lp_driver/cold_solve.h"

namespace billhook::mip {

Relaxation::Relaxation(const SearchSpace& space)
    : lp(space.problem, lp_settings_for(space.options), space.stop),
      domain(space.problem, space.options.feasibility_tolerance),
      space_(&space) {
  for (const ConditionalBound& conditional : space.problem.conditional_bounds) {
    const Index column = conditional.consequence.signed_column.column();
    lp.set_column_bounds(column, domain.lower(column), domain.upper(column));
  }
}

bool Relaxation::synchronize() {
  bool cuts_off = false;
  const double tolerance = space_->options.integrality_tolerance;
  for (const TrailEntry& entry : domain.trail().subspan(synchronized_)) {
    const Index column = entry.bound.signed_column.column();
    if (!domain.is_decided_by_search(column)) continue;
    lp.set_column_bounds(column, domain.lower(column), domain.upper(column));
    cuts_off = cuts_off || !has_solution_ ||
               entry.bound.signed_column.value_in(lp.values()) < entry.bound.value - tolerance;
  }
  synchronized_ = domain.mark();
  return cuts_off;
}

void Relaxation::synchronize_all_columns() {
  for (Index column = 0; column < domain.column_count(); ++column) {
    lp.set_column_bounds(column, domain.lower(column), domain.upper(column));
  }
  synchronized_ = domain.mark();
}

void Relaxation::resynchronize() {
  const Problem& problem = space_->problem;
  for (Index column = 0; column < problem.column_count(); ++column) {
    if (domain.is_decided_by_search(column)) {
      lp.set_column_bounds(column, domain.lower(column), domain.upper(column));
    } else {
      lp.set_column_bounds(column, problem.column_lower[column], problem.column_upper[column]);
    }
  }
  work_ += 6 * Work{problem.column_count()};
  synchronized_ = domain.mark();
}

lp::Status Relaxation::solve(const lp::Limits& limits, const ColdLp* cold) {
  synchronize();
  const lp::Status status = cold == nullptr ? lp.solve(limits) : solve_cold(*cold, lp, limits);
  has_solution_ = status == lp::Status::optimal;
  return status;
}

void Relaxation::save(SavedState& saved) {
  synchronize();
  lp.save(saved.lp);
  saved.mark = domain.mark();
}

void Relaxation::restore(SavedState& saved) {
  domain.backtrack(saved.mark);
  lp.restore(saved.lp);
  synchronized_ = saved.mark;
}

// A nonbasic integer column sits at a whole bound, so only the basis needs a look.
void Relaxation::find_fractionals(double tolerance, std::vector<Fractional>& fractionals) {
  fractionals.clear();
  const std::span<const double> values = lp.values();
  for (Index position = 0; position < lp.row_count(); ++position) {
    const Index column = lp.basic_variable(position);
    if (column >= size_of(values) || !domain.is_integer(column)) continue;
    const double value = values[column];
    if (distance_to_integer(value) > tolerance && value > domain.lower(column) &&
        value < domain.upper(column)) {
      fractionals.push_back({column, value});
    }
  }
  work_ += 4 * Work{lp.row_count()};
  if (!space_->problem.conditional_bounds.empty()) add_undecided_conditions(tolerance, fractionals);
}

// A binary that is whole in the LP still needs a decision while a bound that it implies is
// violated.
void Relaxation::add_undecided_conditions(double tolerance, std::vector<Fractional>& fractionals) {
  const std::span<const double> values = lp.values();
  const double allowed = std::min(tolerance, space_->options.feasibility_tolerance);
  for (const ConditionalBound& conditional : space_->problem.conditional_bounds) {
    const Index binary = conditional.condition.signed_column.column();
    if (domain.is_fixed(binary) || distance_to_integer(values[binary]) > tolerance ||
        !conditional.is_violated_by(values, allowed)) {
      continue;
    }
    if (fractionals.empty() || fractionals.back().column != binary)
      fractionals.push_back({binary, 0.5});
  }
  work_ += 4 * Work{size_of(space_->problem.conditional_bounds)};
}

void Relaxation::find_reduced_cost_bounds(double cutoff, std::vector<Bound>& bounds) {
  bounds.clear();
  if (!is_finite(cutoff)) return;
  const double gap = std::max(cutoff - lp.bound(), 0.0);
  for_each_reduced_cost(gap, [&](SignedColumn signed_column, double value, double rate) {
    const Bound bound = bound_from_reduced_cost(signed_column, value, rate, gap);
    if (!domain.holds(bound)) bounds.push_back(bound);
  });
  work_ += Work{lp.column_count()};
}

}  // namespace billhook::mip
