// Rows whose columns are all integers, and continuous columns that are whole anyway.

#include <algorithm>
#include <numeric>
#include <optional>

#include "mip/presolve/rules.h"

namespace billhook::mip::presolving {
namespace {

// Beyond this, the noise that is forgiven would let a fraction pass for whole.
constexpr double largest_whole_coefficient = 1e9;
constexpr double relative_whole_noise = 2.0 * term_error;
// With finer steps than this, the tolerance may bridge the gap between two multiples.
constexpr double least_trusted_divisor = 1e-3;
// Coefficients often stand in the ratio of small whole numbers, or have up to three decimals.
constexpr double multiple_of_small_numbers = 60.0;
constexpr double third_decimal = 1e-3;

// The row's activity is a multiple of the divisor, and so its sides can be.
void round_sides(Workspace& workspace, Index row, double divisor) {
  std::array<double, 2> multiples{};
  for (const Side side : Side::both(row)) {
    const double limit = workspace.limit(side);
    const double leeway =
        workspace.row_error(row) +
        relative_whole_noise * (is_exact_whole(divisor) ? inexact_size(limit) : std::abs(limit));
    multiples[side.is_lower() ? 1 : 0] =
        whole_bound(workspace, (limit + leeway) / divisor, divisor);
  }
  if (multiples[0] < -multiples[1]) {
    if (divisor >= least_trusted_divisor) workspace.declare_infeasible();
    return;
  }
  // Dividing by more than one is safe although it loosens the tolerance: the activity is whole.
  const bool divide = divisor > 1.0;
  for (const Side side : Side::both(row)) {
    const double multiple = multiples[side.is_lower() ? 1 : 0];
    workspace.set_limit(side, divide ? multiple : without_noise(multiple * divisor));
  }
  workspace.clear_row_error(row);
  if (!divide) return;
  for (const Cell& cell : workspace.row(row)) {
    workspace.set_coefficient(row, cell.index, round_nearest(cell.value / divisor));
  }
}

// With the integers fixed, the column's rows and bounds confine it to an interval with whole ends.
bool has_whole_ends(Workspace& workspace, Index column) {
  for (const SignedColumn signed_column : signed_columns_of(column)) {
    if (is_finite(workspace.least(signed_column)) && !is_whole(workspace.least(signed_column)))
      return false;
  }
  return std::ranges::all_of(workspace.column(column), [&](const Cell& cell) {
    return std::ranges::all_of(Side::both(cell.index), [&](Side side) {
      return !workspace.is_limited(side) || is_whole_at(workspace, side, column, cell.value);
    });
  });
}

void make_implied_integer(Workspace& workspace, Index column) {
  const double lower = round_up(workspace.lower(column) - workspace.tolerance());
  const double upper = round_down(workspace.upper(column) + workspace.tolerance());
  // A bound may stand for a row with a large coefficient, and so has no tolerance to give.
  const auto gives_way = [](double whole, double bound) {
    return whole < bound && !is_whole(bound);
  };
  if (lower > upper || gives_way(lower, workspace.lower(column)) ||
      gives_way(-upper, -workspace.upper(column))) {
    return;
  }
  workspace.set_kind(column, ColumnKind::implied_integer);
  workspace.set_bounds(column, {lower, upper});
}

}  // namespace

std::optional<double> common_divisor(Line cells) {
  double smallest = infinity;
  for (const Cell& cell : cells) smallest = std::min(smallest, std::abs(cell.value));
  for (const double unit : {1.0, smallest, smallest / multiple_of_small_numbers, third_decimal}) {
    std::int64_t divisor = 0;
    const bool divides = std::ranges::all_of(cells, [&](const Cell& cell) {
      const double multiple = std::abs(cell.value) / unit;
      if (multiple > largest_whole_coefficient) return false;
      if (distance_to_integer(multiple) > relative_whole_noise * multiple) return false;
      if (divisor != 1) {
        divisor = std::gcd(divisor, static_cast<std::int64_t>(round_nearest(multiple)));
      }
      return true;
    });
    if (divides) return unit * static_cast<double>(divisor);
  }
  return std::nullopt;
}

void normalise_integer_rows(Workspace& workspace) {
  for (Index row = 0; row < workspace.row_count() && !workspace.halted(); ++row) {
    const Line cells = workspace.row(row);
    workspace.charge(2 + 5 * Work{size_of(cells)});
    const auto is_integer = [&](const Cell& cell) { return workspace.is_integer(cell.index); };
    if (cells.empty() || !std::ranges::all_of(cells, is_integer)) continue;
    if (const std::optional<double> divisor = common_divisor(cells)) {
      round_sides(workspace, row, *divisor);
    }
  }
}

void find_implied_integers(Workspace& workspace) {
  std::vector<Index> continuous_count(workspace.row_count());
  std::vector<Index> waiting = workspace.columns();
  std::erase_if(waiting, [&](Index column) { return workspace.is_integer(column); });
  for (const Index column : waiting) {
    for (const Cell& cell : workspace.column(column)) ++continuous_count[cell.index];
  }
  const auto is_alone = [&](const Cell& cell) { return continuous_count[cell.index] == 1; };

  while (!waiting.empty() && !workspace.halted()) {
    const Index column = waiting.back();
    waiting.pop_back();
    const Line cells = workspace.column(column);
    workspace.charge(5 + 3 * Work{size_of(cells)});
    if (workspace.is_integer(column) || cells.empty()) continue;
    const bool always_whole = std::ranges::any_of(cells, [&](const Cell& cell) {
      return is_alone(cell) && workspace.is_equation(cell.index) &&
             is_whole_at(workspace, Side::upper(cell.index), column, cell.value);
    });
    if (always_whole ||
        (workspace.allows_dual_reductions() && std::ranges::all_of(cells, is_alone) &&
         has_whole_ends(workspace, column))) {
      make_implied_integer(workspace, column);
    }
    if (!workspace.is_integer(column)) continue;
    for (const Cell& cell : cells) {
      if (--continuous_count[cell.index] != 1) continue;
      for (const Cell& other : workspace.row(cell.index)) {
        if (!workspace.is_integer(other.index)) waiting.push_back(other.index);
      }
    }
  }
}

}  // namespace billhook::mip::presolving
