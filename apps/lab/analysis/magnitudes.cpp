#include "apps/lab/analysis/magnitudes.h"

#include <algorithm>
#include <functional>

namespace billhook::lab {
namespace {

// M is big from this multiple of the largest entry beside it.
constexpr double big_m_ratio = 1e3;

// Beside continuous or general integer columns a row may have several switches, and they do not
// count against each other. In a row of binaries alone, all others count.
Entry find_switch(const mip::Problem& problem, SparseLine entries, double& beside) {
  Entry largest = {no_index, 0.0};
  double next_binary = 0.0;
  double largest_other = 0.0;
  for (const Entry& entry : entries) {
    const double size = std::abs(entry.value);
    if (!problem.is_binary(entry.index)) {
      largest_other = std::max(largest_other, size);
      continue;
    }
    next_binary = std::max(next_binary, std::min(size, std::abs(largest.value)));
    if (size > std::abs(largest.value)) largest = entry;
  }
  beside = largest_other > 0.0 ? largest_other : next_binary;
  const bool is_big = beside > 0.0 && std::abs(largest.value) >= big_m_ratio * beside;
  return is_big ? largest : Entry{no_index};
}

// By how much the rest of the row can pass its side while the switch makes it hold.
double sufficient_m(const mip::Problem& problem, Index row, SparseLine entries, Entry lever) {
  const double sign = is_finite(problem.row_upper[row]) ? 1.0 : -1.0;
  const double side = sign > 0.0 ? problem.row_upper[row] : -problem.row_lower[row];
  double excess = std::max(sign * lever.value, 0.0) - side;
  for (const auto& [column, value] : entries) {
    if (column == lever.index) continue;
    excess +=
        sign * value * (sign * value > 0.0 ? problem.column_upper : problem.column_lower)[column];
  }
  return std::max(excess, 0.0);
}

}  // namespace

void Range::include(double value, Index row, Index column) {
  if (value == 0.0 || !is_finite(value)) return;
  const Extreme number = {std::abs(value), row, column};
  if (number.size < least.size) least = number;
  if (number.size > greatest.size) greatest = number;
}

Ranges find_ranges(const lp::ScaledProblem& problem) {
  Ranges ranges;
  for (Index column = 0; column < problem.column_count(); ++column) {
    for (const auto& [row, value] : problem.columns[column])
      ranges.matrix.include(value, row, column);
    ranges.costs.include(problem.cost[column] / problem.cost_scale, no_index, column);
    ranges.bounds.include(problem.lower[column], no_index, column);
    ranges.bounds.include(problem.upper[column], no_index, column);
  }
  for (Index row = 0; row < problem.row_count(); ++row) {
    ranges.sides.include(problem.lower[problem.logical(row)], row, no_index);
    ranges.sides.include(problem.upper[problem.logical(row)], row, no_index);
  }
  return ranges;
}

std::vector<Range> find_wide_rows(const SparseMatrix& rows, double spread) {
  std::vector<Range> wide;
  for (Index row = 0; row < rows.size(); ++row) {
    Range range;
    for (const auto& [column, value] : rows[row]) range.include(value, row, column);
    if (range.spread() > spread) wide.push_back(range);
  }
  std::ranges::stable_sort(wide, std::greater(), &Range::spread);
  return wide;
}

std::vector<BigM> find_big_m_rows(const mip::Problem& problem, const SparseMatrix& rows) {
  std::vector<BigM> found;
  for (Index row = 0; row < problem.row_count(); ++row) {
    if (is_finite(problem.row_lower[row]) == is_finite(problem.row_upper[row])) continue;
    double beside = 0.0;
    const Entry lever = find_switch(problem, rows[row], beside);
    if (lever.index == no_index) continue;
    found.push_back({row, lever.index, std::abs(lever.value), std::abs(lever.value) / beside,
                     sufficient_m(problem, row, rows[row], lever)});
  }
  std::ranges::stable_sort(found, std::greater(), &BigM::ratio);
  return found;
}

}  // namespace billhook::lab
