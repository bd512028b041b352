#include "lp/state/pivot_row.h"

#include <algorithm>
#include <cassert>
#include <utility>

namespace billhook::lp {
namespace {

constexpr Index measuring_interval = 64;
// Starting a line costs about as much as this many entries.
constexpr Work line_overhead = 5;
// What an entry costs later, in the ratio test and the update. In a dense row it is 1.
constexpr Work packed_entry_work = 3;
// In a small LP, where all is in the cache, the unpredictable ends of columns weigh more.
constexpr Work small_basis_column_penalty = 3;

// Appends without a branch, since which coefficients are zero cannot be predicted.
inline void append_if_nonzero(Entry*& end, Index variable, double value) {
  *end = {variable, value};
  end += std::abs(value) > drop_tolerance ? 1 : 0;
}

}  // namespace

void PivotRow::resize(Index variable_count) {
  entries_.resize(variable_count + 1);
  sums_.assign(variable_count, 0.0);
  calls_until_measured_ = 0;
}

void PivotRow::measure_columns(const SimplexState& state) {
  calls_until_measured_ = measuring_interval;
  column_work_ = 0;
  movable_count_ = 0;
  state.iterate.movable.for_each([&](Index variable) {
    column_work_ += line_overhead + state.problem.columns.length(variable);
    ++movable_count_;
  });
}

// Takes the cheapest of four ways.
void PivotRow::compute(SimplexState& state, const ScatteredVector& multipliers) {
  assert(size_of(sums_) == state.problem.variable_count());
  const ScaledProblem& problem = state.problem;
  if (std::exchange(is_dense_, false)) clear_sums();
  if (--calls_until_measured_ < 0) measure_columns(state);
  Work row_work = 0;
  Work row_entries = 0;
  for (const Index row : multipliers.nonzeros()) {
    row_work += state.row_combiner.work_of(row);
    row_entries += problem.rows.length(row);
  }
  const Work later_work = packed_entry_work * std::min<Work>(row_entries, movable_count_);
  const Work by_column =
      column_work_ * (state.factor.is_dense() ? small_basis_column_penalty : 1) + later_work;
  const Work by_rows =
      row_work + 2 * row_entries + line_overhead * multipliers.count() + later_work;
  const Work by_movable = row_work + 2 * Work{movable_count_} + size_of(sums_) / 10 + later_work;
  const Work as_dense = state.iterate.free_count > 0 ? unlimited : row_work + size_of(sums_);
  const Work least = std::min({by_column, by_rows, by_movable, as_dense});
  state.charge(20 + least);

  if (least == by_column) {
    price_by_column(state, multipliers);
    return;
  }
  state.row_combiner.add(problem.rows, multipliers, 1.0, sums_.data());
  if (least == as_dense) {
    is_dense_ = true;
  } else if (least == by_rows) {
    pack_rows(state, multipliers);
  } else {
    pack_movable(state);
  }
}

void PivotRow::price_by_column(const SimplexState& state, const ScatteredVector& multipliers) {
  Entry* end = entries_.data();
  state.iterate.movable.for_each([&](Index variable) {
    append_if_nonzero(end, variable, dot(state.problem.columns[variable], multipliers.dense()));
  });
  count_ = static_cast<Index>(end - entries_.data());
}

void PivotRow::pack_movable(const SimplexState& state) {
  const double* const sums = sums_.data();
  Entry* end = entries_.data();
  state.iterate.movable.for_each(
      [&](Index variable) { append_if_nonzero(end, variable, sums[variable]); });
  count_ = static_cast<Index>(end - entries_.data());
  clear_sums();
}

// A second pass over the same rows collects each sum at its first visit, and clears it.
void PivotRow::pack_rows(const SimplexState& state, const ScatteredVector& multipliers) {
  double* const sums = sums_.data();
  Entry* end = entries_.data();
  for (const Index row : multipliers.nonzeros()) {
    for (const Entry& entry : state.problem.rows[row]) {
      const Index variable = entry.index;
      *end = {variable, std::exchange(sums[variable], 0.0)};
      end += static_cast<int>(std::abs(end->value) > drop_tolerance) &
             static_cast<int>(state.iterate.movable.contains(variable));
    }
  }
  count_ = static_cast<Index>(end - entries_.data());
}

void PivotRow::clear_sums() { std::fill(sums_.begin(), sums_.end(), 0.0); }

void PivotRow::update_reduced_costs(SimplexState& state, double step) const {
  if (step == 0.0) return;
  if (is_dense_) {
    add_multiple(state.iterate.reduced_cost, -step, sums_.data());
    return;
  }
  double* const reduced_cost = state.iterate.reduced_cost.data();
  for (const auto [variable, value] : packed()) reduced_cost[variable] -= step * value;
}

}  // namespace billhook::lp
