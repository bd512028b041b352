// What one column's bounds, cost and locks say. A row locks a signed column when a rise of the
// signed column could violate it.

#include <algorithm>
#include <optional>

#include "mip/presolve/rules.h"

namespace billhook::mip::presolving {
namespace {

// Each of a row's columns reads the whole row.
constexpr Index longest_switched_row = 50;
// A larger bound would do the activities more harm than good.
constexpr double largest_sufficient_bound = 1e8;

bool is_locked(const Workspace& workspace, SignedColumn signed_column) {
  return std::ranges::any_of(workspace.column(signed_column.column()), [&](const Cell& cell) {
    return workspace.is_limited(Side::pressed_by(signed_column, cell));
  });
}

// The column's cell in the one row that locks the signed column, if there is exactly one.
std::optional<Cell> single_lock(Workspace& workspace, SignedColumn signed_column) {
  std::optional<Cell> lock;
  for (const Cell& cell : workspace.column(signed_column.column())) {
    workspace.charge(2);
    if (!workspace.is_limited(Side::pressed_by(signed_column, cell))) continue;
    if (lock) return std::nullopt;
    lock = cell;
  }
  return lock;
}

// The least value of the signed column at which no row can want it any higher.
double sufficient_value(Workspace& workspace, SignedColumn signed_column) {
  const SignedColumn falling = signed_column.opposite();
  double sufficient = -infinity;
  for (const Cell& cell : workspace.column(signed_column.column())) {
    workspace.charge(4);
    const Side side = Side::pressed_by(falling, cell);
    sufficient =
        std::max(sufficient, -workspace.always_allowed(side, falling, std::abs(cell.value)));
    if (sufficient > workspace.most(signed_column) + workspace.bound_leeway(sufficient))
      return infinity;
  }
  const double shortfall = sufficient - workspace.most(signed_column);
  return workspace.can_bear(signed_column.column(), shortfall) ? sufficient : infinity;
}

// The signed column costs nothing, has no upper bound and no lock. So it can satisfy all of its
// rows.
void absorb_rows(Workspace& workspace, SignedColumn signed_column) {
  const Index column = signed_column.column();
  while (!workspace.column(column).empty()) {
    const Cell cell = workspace.column(column).back();
    const Side side = Side::pressed_by(signed_column.opposite(), cell);
    if (workspace.is_limited(side)) {
      workspace.record(AbsorbedRow{
          .row = cell.index,
          .column = column,
          .row_line = workspace.record_line(workspace.row(cell.index), column, side.sign()),
          .coefficient = side.sign() * cell.value,
          .limit = workspace.limit(side),
          .status = side.is_lower() ? lp::BasisStatus::at_lower : lp::BasisStatus::at_upper,
          .integer = workspace.is_integer(column)});
    }
    workspace.remove_row(cell.index);
  }
  is_finite(workspace.least(signed_column)) ? workspace.fix_at_least(signed_column)
                                            : workspace.fix(column, 0.0);
}

// Its bounds differ by no more than their outward rounding.
void fix_within_error(Workspace& workspace, Index column) {
  const auto [lower, upper] = workspace.bounds(column);
  const double whole = round_nearest(lower);
  const double value =
      whole >= lower && whole <= upper ? whole : without_noise(0.5 * (lower + upper));
  workspace.pass_on_error(column, upper - lower);
  workspace.fix(column, lower == upper ? lower : value);
}

// Dual fixing: a signed column that nothing keeps from falling, and that costs no more for it,
// falls.
void fix_by_locks(Workspace& workspace, Index column) {
  std::array<SignedColumn, 2> signed_columns = signed_columns_of(column);
  if (std::abs(workspace.upper(column)) < std::abs(workspace.lower(column))) {
    std::swap(signed_columns[0], signed_columns[1]);
  }
  for (const SignedColumn signed_column : signed_columns) {
    if (workspace.cost(signed_column) < 0.0 || is_locked(workspace, signed_column.opposite()))
      continue;
    if (is_finite(workspace.least(signed_column))) return workspace.fix_at_least(signed_column);
    if (workspace.cost(signed_column) == 0.0)
      return absorb_rows(workspace, signed_column.opposite());
  }
}

// Dual bound strengthening: an integer's signed column that earns nothing need never exceed its
// sufficient value.
void cap_at_sufficient_value(Workspace& workspace, SignedColumn signed_column) {
  const double bound = sufficient_value(workspace, signed_column);
  if (std::abs(bound) <= largest_sufficient_bound)
    workspace.cap(signed_column, round_up(bound - workspace.bound_leeway(bound)));
}

// The signed column wants to rise, and one side alone is in its way. If a binary in that side
// decides whether the signed column is free to reach its upper bound or held at its lower, the
// signed column follows it.
void follow_switch(Workspace& workspace, SignedColumn signed_column, Side side, double weight) {
  const Index column = signed_column.column();
  const double range = workspace.range(column);
  if (!is_finite(range) || size_of(workspace.row(side.row())) > longest_switched_row) return;
  const double excess = workspace.most_activity(side) - workspace.limit(side);
  const double slack = workspace.limit(side) - workspace.least_activity(side);
  const double smallest_step = workspace.is_integer(column) ? weight - workspace.tolerance() : 0.0;
  workspace.charge(size_of(workspace.row(side.row())));
  for (const Cell& cell : workspace.row(side.row())) {
    const double switch_weight = std::abs(cell.value);
    if (cell.index == column || !workspace.is_binary(cell.index)) continue;
    if (switch_weight < excess - epsilon || slack - switch_weight > smallest_step) continue;
    const double leeway = (slack - switch_weight + workspace.slack_error(side)) / weight;
    const double error = workspace.is_integer(column) ? round_down(leeway) : leeway;
    if (error >= 1.0 || !workspace.can_bear(column, error, side.row())) continue;
    workspace.pass_on_error(column, error);
    workspace.tie(column, side.signed_column_of(cell),
                  sign_of(signed_column) * workspace.most(signed_column),
                  sign_of(signed_column) * workspace.least(signed_column));
    return;
  }
}

}  // namespace

bool rises_freely(Workspace& workspace, SignedColumn signed_column) {
  if (workspace.most(signed_column) == infinity) return true;
  if (workspace.restores_duals()) return false;
  if (workspace.has_implied_bound(signed_column)) return true;
  // A signed column that went past a sufficient bound can come back to it.
  return workspace.cost(signed_column) >= 0.0 &&
         sufficient_value(workspace, signed_column) < infinity;
}

void reduce_changed_columns(Workspace& workspace) {
  WorkList& columns = workspace.changed_columns();
  while (!columns.empty() && !workspace.halted()) {
    if (!columns.has_short_line() && workspace.changed_rows().has_short_line()) return;
    const Index column = columns.pop();
    if (!workspace.has_column(column)) continue;
    workspace.charge(15 + size_of(workspace.column(column)));
    if (const double range = workspace.range(column);
        range == 0.0 ||
        (range <= epsilon && !workspace.restores_duals() && workspace.can_bear(column, range))) {
      fix_within_error(workspace, column);
    } else if (workspace.allows_dual_reductions()) {
      fix_by_locks(workspace, column);
    }
  }
}

void substitute_by_single_locks(Workspace& workspace) {
  for (const Index column : workspace.columns()) {
    if (workspace.halted()) return;
    for (const SignedColumn signed_column : signed_columns_of(column)) {
      if (!workspace.has_column(column) || workspace.cost(signed_column) > 0.0) continue;
      if (workspace.is_integer(column))
        cap_at_sufficient_value(workspace, signed_column.opposite());
      const std::optional<Cell> lock = single_lock(workspace, signed_column);
      if (!lock || workspace.is_equation(lock->index) || workspace.range(column) == 0.0) continue;
      const Side side = Side::pressed_by(signed_column, *lock);
      follow_switch(workspace, signed_column, side, std::abs(lock->value));
      // Otherwise a signed column whose own bound never stops it rises until the side is tight.
      if (workspace.has_column(column) && workspace.has_implied_bound(signed_column) &&
          (!workspace.is_integer(column) || is_whole_at(workspace, side, column, lock->value))) {
        workspace.make_equation(side);
      }
    }
  }
}

}  // namespace billhook::mip::presolving
