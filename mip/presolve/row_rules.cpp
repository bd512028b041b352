// What one row and the bounds of its columns say: empty, singleton, forcing and redundant rows, and
// tighter bounds and coefficients.

#include <algorithm>
#include <optional>
#include <utility>

#include "mip/presolve/rules.h"

namespace billhook::mip::presolving {
namespace {

// The error of an activity, relative to the sizes of its terms.
constexpr double activity_noise = 1e-14;
// Larger derived bounds would cost activities their accuracy, and help nothing.
constexpr double largest_new_bound = 1e8;
// Two rows can tighten each other's bounds in small steps for ever. So a continuous or wide integer
// domain must shrink by this share.
constexpr double least_shrinkage = 0.05;
constexpr double wide_integer_range = 1000.0;
constexpr double least_continuous_step = 1e-3;
constexpr double least_coefficient_gain = 1e-4;

// Whether no point within the tolerances of the bounds satisfies the side within its tolerance.
bool is_surely_violated(const Workspace& workspace, Side side) {
  double leeway = 1.0;
  double magnitude = std::abs(workspace.limit(side));
  for (const Cell& cell : workspace.row(side.row())) {
    if (!workspace.is_integer(cell.index)) leeway = std::max(leeway, 1.0 + std::abs(cell.value));
    magnitude += std::abs(cell.value * workspace.least(side.signed_column_of(cell)));
  }
  return workspace.least_activity(side) - workspace.limit(side) >
         leeway * workspace.tolerance() + activity_noise * magnitude +
             workspace.row_error(side.row());
}

void turn_into_bounds(Workspace& workspace, Index row) {
  const Cell cell = workspace.row(row).front();
  const Interval before = workspace.bounds(cell.index);
  const double weight = std::abs(cell.value);
  for (const Side side : Side::both(row)) {
    if (!workspace.is_limited(side)) continue;
    const SignedColumn signed_column = side.signed_column_of(cell);
    double bound = without_noise(workspace.limit(side) / weight);
    if (!workspace.restores_duals()) bound += workspace.row_error(row) / weight;
    if (workspace.is_integer(cell.index)) {
      bound = whole_bound(workspace, bound, weight);
      const double excess = weight * workspace.least(signed_column) - workspace.limit(side);
      if (excess > workspace.tolerance() && bound < workspace.least(signed_column)) {
        workspace.declare_infeasible();
      }
    }
    workspace.cap(signed_column, bound);
  }
  if (workspace.restores_duals()) {
    workspace.record(SingletonRow{row, cell.index, cell.value,
                                  workspace.lower(cell.index) > before.lower,
                                  workspace.upper(cell.index) < before.upper});
  }
  workspace.remove_row(row);
}

// How far the side may really let one of its columns move from its least.
double leeway_of(const Workspace& workspace, Side side, const Cell& cell) {
  const double slack = workspace.limit(side) - workspace.least_activity(side);
  const double leeway = (slack + workspace.slack_error(side)) / std::abs(cell.value);
  return workspace.is_integer(cell.index) ? round_down(leeway)
                                          : std::min(leeway, workspace.range(cell.index));
}

bool is_forcing(Workspace& workspace, Side side) {
  const double slack = workspace.limit(side) - workspace.least_activity(side);
  return slack <= epsilon && std::ranges::all_of(workspace.row(side.row()), [&](const Cell& cell) {
           const double leeway = leeway_of(workspace, side, cell);
           return slack <= epsilon * std::abs(cell.value) && leeway < 1.0 &&
                  workspace.can_bear(cell.index, leeway, side.row());
         });
}

void force(Workspace& workspace, Side side) {
  const Line cells = workspace.row(side.row());
  if (workspace.restores_duals()) {
    workspace.record(ForcingRow{side.row(), workspace.record_line(cells), side.sign()});
  }
  std::vector<std::pair<SignedColumn, double>> signed_columns;
  for (const Cell& cell : cells) {
    signed_columns.emplace_back(side.signed_column_of(cell), leeway_of(workspace, side, cell));
  }
  workspace.remove_row(side.row());
  for (const auto& [signed_column, leeway] : signed_columns) {
    workspace.pass_on_error(signed_column.column(), leeway);
    workspace.fix_at_least(signed_column);
  }
}

bool is_worth_tightening(const Workspace& workspace, SignedColumn signed_column, double bound) {
  const double most = workspace.most(signed_column);
  if (bound >= most || std::abs(bound) > largest_new_bound) return false;
  const double range = workspace.range(signed_column.column());
  if (most == infinity) return true;
  if (workspace.is_integer(signed_column.column()) && range <= wide_integer_range) return true;
  const double scale = is_finite(range) ? range : std::abs(most);
  return most - bound >= std::max(least_shrinkage * scale, least_continuous_step);
}

void tighten_bounds(Workspace& workspace, Side side, bool integers) {
  if (!workspace.is_limited(side) || workspace.infinite_terms(side) > 1) return;
  const double slack = workspace.limit(side) - workspace.least_activity(side);
  const bool one_infinite_term = workspace.infinite_terms(side) == 1;
  const double error = workspace.slack_error(side);
  for (const Cell& cell : workspace.row(side.row())) {
    const double weight = std::abs(cell.value);
    if (workspace.is_integer(cell.index) != integers) continue;
    if (!one_infinite_term && weight * workspace.range(cell.index) <= slack) continue;
    const SignedColumn signed_column = side.signed_column_of(cell);
    double bound =
        without_noise(workspace.most_allowed(side, signed_column, weight)) + error / weight;
    if (integers) {
      bound = whole_bound(workspace, bound + epsilon, weight);
    } else if (bound - workspace.least(signed_column) < least_continuous_step) {
      continue;
    }
    if (is_worth_tightening(workspace, signed_column, bound)) workspace.cap(signed_column, bound);
  }
}

// The side's most activity, which is finite, less its limit.
Rounded excess_in_decimals(Workspace& workspace, Side side) {
  Rounded excess{-workspace.limit(side)};
  for (const Cell& cell : workspace.row(side.row())) {
    excess.add_product(std::abs(cell.value), workspace.most(side.signed_column_of(cell)));
  }
  workspace.charge(2 * Work{size_of(workspace.row(side.row()))});
  return excess;
}

// An integer's weight need be no larger than the most by which the side can be violated: one step
// down from its bound then makes the side redundant, just as before.
void tighten_coefficients(Workspace& workspace, Side side) {
  const double rough_excess = workspace.most_activity(side) - workspace.limit(side);
  if (rough_excess == infinity || rough_excess < least_coefficient_gain) return;
  std::optional<Rounded> excess;
  for (const Cell& cell : workspace.row(side.row())) {
    const double weight = std::abs(cell.value);
    if (weight - rough_excess <= least_coefficient_gain * rough_excess) continue;
    if (!workspace.is_integer(cell.index) || workspace.range(cell.index) == 0.0) continue;
    if (!excess) excess = excess_in_decimals(workspace, side);
    // The error goes into the weight, where it costs nothing at the bound.
    const double new_weight = excess->value + excess->error;
    if (new_weight >= weight || new_weight <= 0.0) continue;
    const double most = side.sign() * workspace.most(side.signed_column_of(cell));
    workspace.shift_row(side.row(), -weight, most);
    workspace.shift_row(side.row(), new_weight, most);
    workspace.set_coefficient(side.row(), cell.index, std::copysign(new_weight, cell.value));
  }
}

// Noise in the data leaves such entries behind when rows are combined. No bound may rest on one.
void drop_negligible_entries(Workspace& workspace, Index row) {
  for (Index place = size_of(workspace.row(row)) - 1; place >= 0; --place) {
    const Cell cell = workspace.row(row)[place];
    if (std::abs(cell.value) < workspace.tolerance()) workspace.neglect_if_affordable(row, cell);
  }
}

void reduce_row(Workspace& workspace, Index row) {
  if (!workspace.restores_duals()) drop_negligible_entries(workspace, row);
  const Index length = size_of(workspace.row(row));
  workspace.charge(20 + 3 * Work{length});
  for (const Side side : Side::both(row)) {
    const double excess = workspace.least_activity(side) - workspace.limit(side);
    if (excess <= workspace.tolerance() + workspace.row_error(row)) continue;
    // A row that may just be satisfiable is left for the LP to judge.
    if (is_surely_violated(workspace, side)) workspace.declare_infeasible();
    return;
  }
  if (length == 0) return workspace.remove_row(row);
  if (length == 1) return turn_into_bounds(workspace, row);
  for (const Side side : Side::both(row)) {
    if (is_forcing(workspace, side)) return force(workspace, side);
  }

  const auto is_redundant = [&](Side side) {
    return workspace.most_activity(side) <= workspace.limit(side) + epsilon;
  };
  if (std::ranges::all_of(Side::both(row), is_redundant)) return workspace.remove_row(row);
  for (const Side side : Side::both(row)) {
    if (is_redundant(side) && !workspace.is_equation(row)) workspace.set_limit(side, infinity);
  }
  if (workspace.restores_duals()) return;
  for (const Side side : Side::both(row)) {
    tighten_bounds(workspace, side, true);
    if (workspace.is_sole_side(side)) tighten_coefficients(workspace, side);
  }
}

}  // namespace

double whole_bound(const Workspace& workspace, double bound, double weight) {
  // A tiny weight must not let the tolerance pay for whole steps.
  constexpr double largest_leeway = 1e-3;
  const double leeway = std::min(workspace.tolerance() / weight, largest_leeway);
  // Nor may a huge one make much of the allowance for rounding: the bound may replace its row.
  return round_down(bound + leeway + std::min(epsilon, leeway) + term_error * inexact_size(bound));
}

void reduce_changed_rows(Workspace& workspace) {
  WorkList& rows = workspace.changed_rows();
  while (!rows.empty() && !workspace.halted()) {
    if (!rows.has_short_line() && workspace.changed_columns().has_short_line()) return;
    const Index row = rows.pop();
    if (workspace.has_row(row)) reduce_row(workspace, row);
  }
}

void tighten_continuous_bounds(Workspace& workspace) {
  for (Index row = 0; row < workspace.row_count() && !workspace.halted(); ++row) {
    workspace.charge(4 + 3 * Work{size_of(workspace.row(row))});
    for (const Side side : Side::both(row)) tighten_bounds(workspace, side, false);
  }
  while (!workspace.changed_rows().empty() && !workspace.halted()) {
    const Index row = workspace.changed_rows().pop();
    if (!workspace.has_row(row)) continue;
    reduce_row(workspace, row);
    for (const Side side : Side::both(row)) tighten_bounds(workspace, side, false);
  }
}

void relax_implied_bounds(Workspace& workspace, const Problem& given) {
  for (const Index column : workspace.columns()) {
    if (workspace.is_integer(column)) continue;
    // A bound that was infinite stays: cut generators need finite ones.
    const double lower = given.column_lower[column];
    if (is_finite(lower) && lower < workspace.lower(column) &&
        workspace.has_implied_bound(SignedColumn::negative(column))) {
      workspace.set_bounds(column, {lower, workspace.upper(column)});
    }
    const double upper = given.column_upper[column];
    if (is_finite(upper) && upper > workspace.upper(column) &&
        workspace.has_implied_bound(SignedColumn::positive(column))) {
      workspace.set_bounds(column, {workspace.lower(column), upper});
    }
  }
}

}  // namespace billhook::mip::presolving
