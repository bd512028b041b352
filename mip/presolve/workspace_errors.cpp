// How a workspace accounts for rounding errors. The answer to an LP is checked on the given problem
// in the end, so there nothing is refused or widened on their account.

#include <algorithm>
#include <cmath>

#include "mip/presolve/workspace.h"

namespace billhook::mip::presolving {

double Workspace::slack_error(Side side) const {
  const SideState& state = sides_[side.index()];
  const double terms = std::abs(state.inexact_size.value());
  // One fraction among whole terms is enough for their sum to be rounded, at its own size.
  const double sums = terms > epsilon && is_limited(side)
                          ? std::abs(state.least_activity.value()) + std::abs(limit(side))
                          : inexact_size(limit(side));
  return row_error_[side.row()] + term_error * (terms + sums);
}

double Workspace::bound_leeway(double bound) const {
  if (restores_duals()) return epsilon;
  return std::min(epsilon, least_side_error + 10.0 * term_error * std::abs(bound));
}

// Whether the side holds a column of this weight to within the tolerance, when it is itself met
// only within its errors.
bool Workspace::is_sharp(Side side, double weight) const {
  const double error = row_error_[side.row()] + term_error * std::abs(limit(side)) + epsilon;
  return restores_duals() || error <= tolerance() * weight;
}

// A row that gives way by more would admit points that the given problem refuses, and a dual
// reduction could then keep one of those in place of a true solution.
bool Workspace::can_bear(Index column, double error, Index skipped) {
  constexpr double bearable_share = 0.05;
  if (error <= 0.0 || restores_duals()) return true;
  charge(size_of(this->column(column)));
  return std::ranges::all_of(this->column(column), [&](const Cell& cell) {
    return cell.index == skipped || std::abs(cell.value) * error <= bearable_share * tolerance();
  });
}

void Workspace::pass_on_error(Index column, double error) {
  if (error <= 0.0) return;
  for (const Cell& cell : this->column(column)) {
    row_error_[cell.index] += std::abs(cell.value) * error;
  }
  offset_.error += std::abs(cost(column)) * error;
}

void Workspace::shift_row(Index row, double left, double right) {
  if (left * right == 0.0) return;
  double error = 0.0;
  for (const Side side : Side::both(row)) {
    if (!is_limited(side)) continue;
    const Rounded shifted = add_product(limit(side), side.sign() * left, right);
    sides_[side.index()].limit = shifted.value;
    error = std::max(error, shifted.error);
  }
  row_error_[row] += error;
  touch_row(row);
}

// A new coefficient of the column, and the error of its term beyond that of any other term. There
// is such an error only where most of the coefficient has cancelled.
Rounded Workspace::add_term(double coefficient, Index column, double left, double right) const {
  constexpr double harmless_loss = 4.0;
  const double change = left * right;
  if (harmless_loss * std::abs(coefficient + change) >= std::abs(change)) {
    return {without_noise(coefficient + change)};
  }
  const Rounded sum = add_product(coefficient, left, right);
  double nearest = infinity;
  double farthest = 0.0;
  for (const SignedColumn signed_column : signed_columns_of(column)) {
    nearest = std::min(nearest, std::abs(least(signed_column)));
    if (is_finite(least(signed_column)))
      farthest = std::max(farthest, std::abs(least(signed_column)));
  }
  if (sum.error > 0.0 && cancelling_sum(coefficient, change) == 0.0) {
    // Most such sums are truly zero, and a wide range is no reason to doubt it.
    return {0.0, std::abs(sum.value) * (1.0 + std::min(nearest, farthest))};
  }
  return {sum.value, sum.error * (1.0 + farthest)};
}

// An equation stays one while its error is no more than all who read a row allow for anyway.
Interval Workspace::widened_sides(Index row) const {
  const double error = row_error_[row];
  const bool is_negligible = std::ranges::all_of(Side::both(row), [&](Side side) {
    return error <= least_side_error + term_error * std::abs(limit(side));
  });
  if (is_negligible || restores_duals()) return {row_lower(row), row_upper(row)};
  return {row_lower(row) - error, row_upper(row) + error};
}

}  // namespace billhook::mip::presolving
