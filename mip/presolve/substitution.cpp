// Columns that an equation defines: slacks, doubletons and implied free columns (Andersen and
// Andersen, "Presolving in linear programming", 1995).

#include <algorithm>
#include <optional>

#include "mip/presolve/rules.h"

namespace billhook::mip::presolving {
namespace {

// Of a pivot, against the largest entry of its row. Restoring the column divides errors by it.
constexpr double least_pivot_ratio = 1e-2;
constexpr double least_short_pivot_ratio = 1e-3;
// An integer has no error to swell.
constexpr double least_pivot_ratio_to_integer = 1e-6;
const Tunable<Index> most_fill("presolve-fill", 10,
                               "The most nonzeros that one elimination may add");
// Above this product of lengths, fill is not even counted.
constexpr Work largest_fill_count = 1000;

double largest_in_row(Workspace& workspace, Index row) {
  double largest = 0.0;
  for (const Cell& cell : workspace.row(row)) largest = std::max(largest, std::abs(cell.value));
  workspace.charge(size_of(workspace.row(row)));
  return largest;
}

bool keeps_integrality(Workspace& workspace, Side side, Index column, double pivot) {
  return !workspace.is_integer(column) || is_whole_at(workspace, side, column, pivot);
}

// The equation's error, and that of its side, go to the column's other rows.
bool is_accurate_enough(Workspace& workspace, Index row, const Cell& pivot) {
  constexpr double counted_share_of_side = 0.05;
  const double error = workspace.row_error(row) +
                       counted_share_of_side * term_error * std::abs(workspace.row_upper(row));
  return workspace.can_bear(pivot.index, error / std::abs(pivot.value), row);
}

Interval unimplied_bounds(Workspace& workspace, Index column) {
  Interval bounds = workspace.bounds(column);
  if (workspace.has_implied_bound(SignedColumn::negative(column))) bounds.lower = -infinity;
  if (workspace.has_implied_bound(SignedColumn::positive(column))) bounds.upper = infinity;
  return bounds;
}

// A singleton whose bound does not stop it moves, at no loss, until its row is tight.
void tighten_singleton_row(Workspace& workspace, Index column, const Cell& cell) {
  for (const SignedColumn signed_column : signed_columns_of(column)) {
    const Side side = Side::pressed_by(signed_column, cell);
    if (workspace.cost(signed_column) > 0.0 || !workspace.is_limited(side)) continue;
    if (!workspace.has_implied_bound(signed_column)) continue;
    if (!keeps_integrality(workspace, side, column, cell.value)) continue;
    workspace.make_equation(side);
    return;
  }
}

// Whether the first of a doubleton equation's cells is the better one to eliminate.
bool is_better_pivot(const Workspace& workspace, const Cell& first, const Cell& second) {
  constexpr double similar_size = 10.0;
  if (workspace.kind(first.index) != workspace.kind(second.index)) {
    return workspace.kind(second.index) == ColumnKind::integer ||
           !workspace.is_integer(first.index);
  }
  const double ratio = std::abs(first.value / second.value);
  if (ratio > similar_size || ratio < 1.0 / similar_size) return ratio > 1.0;
  return workspace.column(first.index).size() <= workspace.column(second.index).size();
}

bool adds_little_fill(Workspace& workspace, Index row, Index column) {
  const Line row_cells = workspace.row(row);
  const Line column_cells = workspace.column(column);
  const Work product = Work{size_of(row_cells) - 1} * (size_of(column_cells) - 1);
  Work allowed =
      most_fill(workspace.settings().tuning) + size_of(row_cells) + size_of(column_cells) - 1;
  if (product <= allowed) return true;
  if (product > largest_fill_count) return false;
  for (const Cell& below : column_cells) {
    workspace.charge(8 * Work{size_of(row_cells)});
    for (const Cell& beside : row_cells) {
      if (workspace.coefficient(below.index, beside.index) == 0.0) --allowed;
    }
    if (allowed < 0) return false;
  }
  return true;
}

// The shortest equation with a stable pivot in the column, or no_index.
Index choose_equation(Workspace& workspace, Index column) {
  Index best = no_index;
  for (const Cell& cell : workspace.column(column)) {
    const Index row = cell.index;
    if (!workspace.is_equation(row)) continue;
    if (best != no_index && workspace.row(row).size() >= workspace.row(best).size()) continue;
    if (keeps_integrality(workspace, Side::upper(row), column, cell.value) &&
        std::abs(cell.value) >= least_pivot_ratio * largest_in_row(workspace, row) &&
        is_accurate_enough(workspace, row, {column, 0, cell.value})) {
      best = row;
    }
  }
  return best;
}

// The product of lengths for the column's shortest equation, or `unlimited` when it has none.
Work markowitz_count(Workspace& workspace, Index column) {
  const Line cells = workspace.column(column);
  workspace.charge(2 * Work{size_of(cells)});
  Work count = unlimited;
  for (const Cell& cell : cells) {
    if (!workspace.is_equation(cell.index)) continue;
    count = std::min(count, Work{size_of(cells) - 1} * (size_of(workspace.row(cell.index)) - 1));
  }
  return count;
}

// The binary of an equation that forces all other terms to their least while it is at its most, and
// the other way round, as in x + y + z = 3·open. All numbers must be exact.
std::optional<SignedColumn> find_switch(Workspace& workspace, Index row) {
  const auto [upper, lower] = Side::both(row);
  const double slack = workspace.limit(upper) - workspace.least_activity(upper);
  if (!is_finite(slack) || slack != workspace.limit(lower) - workspace.least_activity(lower) ||
      workspace.slack_error(upper) + workspace.slack_error(lower) > 0.0) {
    return std::nullopt;
  }
  workspace.charge(size_of(workspace.row(row)));
  for (const Cell& cell : workspace.row(row)) {
    if (workspace.is_binary(cell.index) && std::abs(cell.value) == slack)
      return upper.signed_column_of(cell);
  }
  return std::nullopt;
}

bool is_implied_free(Workspace& workspace, Index column) {
  return workspace.has_implied_bound(SignedColumn::negative(column)) &&
         workspace.has_implied_bound(SignedColumn::positive(column));
}

}  // namespace

bool is_whole_at(Workspace& workspace, Side side, Index column, double pivot) {
  const auto is_whole_term = [&](const Cell& cell) {
    workspace.charge(3);
    const double ratio = std::abs(cell.value / pivot);
    return cell.index == column ||
           (workspace.is_integer(cell.index) && ratio > 0.5 && is_whole(ratio));
  };
  return is_whole(workspace.limit(side) / pivot) &&
         workspace.row_error(side.row()) <= least_side_error * std::abs(pivot) &&
         std::ranges::all_of(workspace.row(side.row()), is_whole_term);
}

void eliminate_singleton_columns(Workspace& workspace) {
  // Eliminating a singleton only takes entries from its row, so an old maximum is still a bound.
  std::vector<double> largest(workspace.row_count(), 0.0);
  std::vector<bool> has_lost_singleton(workspace.row_count());
  for (const Index column : workspace.columns()) {
    if (workspace.column(column).size() != 1) continue;
    if (workspace.halted()) return;
    const Cell cell = workspace.column(column).front();
    const Index row = cell.index;
    if (largest[row] == 0.0) largest[row] = largest_in_row(workspace, row);
    if (std::abs(cell.value) < least_short_pivot_ratio * largest[row]) continue;

    const Interval enforced = unimplied_bounds(workspace, column);
    // An inequality that trades its slack for this column's would be no smaller. Each trade records
    // the whole row, so a row makes one in a pass.
    const bool frees_row = !is_finite(enforced.lower) && !is_finite(enforced.upper);
    if (!workspace.is_equation(row) && workspace.allows_dual_reductions() &&
        (frees_row || (workspace.restores_duals() && !has_lost_singleton[row]))) {
      tighten_singleton_row(workspace, column, cell);
    }
    if (workspace.is_equation(row) &&
        keeps_integrality(workspace, Side::upper(row), column, cell.value)) {
      workspace.eliminate(column, row, enforced);
      has_lost_singleton[row] = true;
    }
  }
}

void eliminate_doubleton_equations(Workspace& workspace) {
  workspace.charge(workspace.row_count());
  for (Index row = 0; row < workspace.row_count(); ++row) {
    if (workspace.row(row).size() != 2 || !workspace.is_equation(row)) continue;
    if (workspace.halted()) return;
    Cell first = workspace.row(row)[0];
    Cell second = workspace.row(row)[1];
    if (!is_better_pivot(workspace, first, second)) std::swap(first, second);
    for (const auto& [pivot, other] : {std::pair(first, second), std::pair(second, first)}) {
      const double least_ratio = workspace.is_integer(other.index) ? least_pivot_ratio_to_integer
                                                                   : least_short_pivot_ratio;
      const double ratio = std::abs(pivot.value / other.value);
      if (ratio < least_ratio || ratio > 1.0 / least_pivot_ratio_to_integer) continue;
      if (!keeps_integrality(workspace, Side::upper(row), pivot.index, pivot.value)) continue;
      if (!is_accurate_enough(workspace, row, pivot)) continue;
      if (workspace.kind(pivot.index) == ColumnKind::integer) {
        workspace.set_kind(other.index, ColumnKind::integer);
      }
      workspace.eliminate(pivot.index, row, workspace.bounds(pivot.index));
      break;
    }
  }
}

void tie_to_switches(Workspace& workspace) {
  for (Index row = 0; row < workspace.row_count() && !workspace.halted(); ++row) {
    if (workspace.row(row).size() < 3 || !workspace.is_equation(row)) continue;
    const std::optional<SignedColumn> control = find_switch(workspace, row);
    if (!control) continue;
    std::vector<SignedColumn> followers;
    for (const Cell& cell : workspace.row(row)) {
      if (cell.index != control->column())
        followers.push_back(Side::upper(row).signed_column_of(cell));
    }
    workspace.remove_row(row);
    for (const SignedColumn follower : followers) {
      workspace.tie(follower.column(), *control, sign_of(follower) * workspace.most(follower),
                    sign_of(follower) * workspace.least(follower));
    }
  }
}

void eliminate_implied_free_columns(Workspace& workspace) {
  std::vector<std::pair<Work, Index>> candidates;
  for (const Index column : workspace.columns()) {
    const Work count = markowitz_count(workspace, column);
    const bool cheap = count <= largest_fill_count || workspace.column(column).size() <= 2;
    if (count < unlimited && cheap && is_implied_free(workspace, column)) {
      candidates.emplace_back(count, column);
    }
  }
  std::ranges::sort(candidates);
  for (const auto& [count, column] : candidates) {
    if (workspace.halted()) return;
    if (!is_implied_free(workspace, column)) continue;
    const Index row = choose_equation(workspace, column);
    if (row != no_index && adds_little_fill(workspace, row, column)) {
      workspace.eliminate(column, row, {});
    }
  }
}

}  // namespace billhook::mip::presolving
