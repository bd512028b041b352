#include "mip/presolve/postsolve.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "lp/support/compensated_sum.h"
#include "lp/support/rounding.h"

namespace billhook::mip {
namespace presolving {
namespace {

using lp::BasisStatus;

// Above the error of a quotient that should be whole.
constexpr double quotient_noise = 1e-9;
// A restored integer this close to a whole number is off by rounding errors alone.
constexpr double restored_integer_noise = 1e-6;

BasisStatus status_by_sign(double dual) {
  return dual >= 0.0 ? BasisStatus::at_lower : BasisStatus::at_upper;
}

// The status of factor·x, given that of x.
BasisStatus scaled_status(BasisStatus status, double factor) {
  if (factor > 0.0) return status;
  if (status == BasisStatus::at_lower) return BasisStatus::at_upper;
  return status == BasisStatus::at_upper ? BasisStatus::at_lower : status;
}

bool rests_on(BasisStatus status, bool lower, bool upper) {
  return (status == BasisStatus::at_lower && lower) || (status == BasisStatus::at_upper && upper);
}

double remainder_of(double start, SparseLine line, std::span<const double> dense) {
  CompensatedSum sum(start);
  for (const auto& [index, value] : line) sum.add(-value * dense[index]);
  return sum.value();
}

// Undoes steps, last first. Between steps the solution is optimal and basic for the problem as it
// then stood, and whatever is nonbasic with equal bounds has the status that its dual's sign asks.
class Undoer {
 public:
  Undoer(const UndoLog& log, lp::Solution& solution, bool with_duals)
      : log_(log),
        values_(solution.values),
        duals_(solution.duals),
        reduced_costs_(solution.reduced_costs),
        basis_(solution.basis),
        with_duals_(with_duals) {}

  void run() {
    for (Index step = size_of(log_.steps) - 1; step >= 0; --step) {
      std::visit([this](const auto& item) { undo(item); }, log_.steps[step]);
    }
  }

 private:
  void undo(const FixedColumn& step) {
    if (!with_duals_) return;
    const double reduced_cost = remainder_of(step.cost, log_.lines[step.column_line], duals_);
    reduced_costs_[step.column] = reduced_cost;
    basis_.columns[step.column] = step.bounds_met ? status_by_sign(reduced_cost) : step.status;
  }

  void undo(const SingletonRow& step) {
    if (!with_duals_) return;
    BasisStatus& status = basis_.columns[step.column];
    if (!rests_on(status, step.gave_lower, step.gave_upper)) return;
    duals_[step.row] = std::exchange(reduced_costs_[step.column], 0.0) / step.coefficient;
    basis_.rows[step.row] = scaled_status(status, step.coefficient);
    status = BasisStatus::basic;
  }

  // A dual ratio test finds the least multiplier that gives every reduced cost its right sign.
  void undo(const ForcingRow& step) {
    if (!with_duals_) return;
    double multiplier = 0.0;
    Index entering = no_index;
    for (const auto& [column, value] : log_.lines[step.row_line]) {
      basis_.columns[column] = scaled_status(BasisStatus::at_lower, step.sign * value);
      const double needed = -reduced_costs_[column] / (step.sign * value);
      if (needed <= multiplier) continue;
      multiplier = needed;
      entering = column;
    }
    if (entering == no_index) return;
    duals_[step.row] = -step.sign * multiplier;
    for (const auto& [column, value] : log_.lines[step.row_line]) {
      reduced_costs_[column] -= value * duals_[step.row];
    }
    reduced_costs_[entering] = 0.0;
    basis_.columns[entering] = BasisStatus::basic;
    basis_.rows[step.row] = scaled_status(BasisStatus::at_upper, step.sign);
  }

  void undo(const TightRow& step) {
    if (!with_duals_) return;
    if (basis_.rows[step.row] != BasisStatus::basic) basis_.rows[step.row] = step.status;
  }

  void undo(const ParallelRow& step) {
    if (!with_duals_) return;
    BasisStatus& status = basis_.rows[step.kept];
    if (!rests_on(status, step.gave_lower, step.gave_upper)) return;
    duals_[step.dropped] = std::exchange(duals_[step.kept], 0.0) / step.ratio;
    basis_.rows[step.dropped] = scaled_status(status, step.ratio);
    status = BasisStatus::basic;
  }

  void undo(const EliminatedColumn& step) {
    double& value = values_[step.column];
    value = remainder_of(step.side, log_.lines[step.row_line], values_) / step.pivot;
    if (step.integer && distance_to_integer(value) <= restored_integer_noise) {
      value = round_nearest(value);
    }
    // What the row was allowed to miss by goes back to the row, where a small pivot cannot swell
    // it.
    if (step.singleton) value = std::clamp(value, step.bounds.lower, step.bounds.upper);
    if (!with_duals_) return;

    basis_.columns[step.column] = scaled_status(basis_.rows[step.row], -step.pivot);
    move_to_bound(step.column, step.bounds);
    reduced_costs_[step.column] = -step.pivot * duals_[step.row];
    duals_[step.row] += remainder_of(step.cost, log_.lines[step.column_line], duals_) / step.pivot;
    basis_.rows[step.row] = status_by_sign(duals_[step.row]);
  }

  void undo(const AbsorbedRow& step) {
    double most =
        remainder_of(step.limit, log_.lines[step.row_line], values_) / std::abs(step.coefficient);
    if (step.integer) {
      // A step too far is harmless here. One too few misses the row by the whole remainder.
      const double noise = quotient_noise / std::max(1.0, std::abs(step.coefficient));
      most = round_down(most + noise + term_error * std::abs(most));
    }
    const double sign = std::copysign(1.0, step.coefficient);
    if (sign * values_[step.column] <= most) return;
    values_[step.column] = sign * most;
    if (!with_duals_) return;

    BasisStatus& status = basis_.columns[step.column];
    if (status == BasisStatus::basic) basis_.rows[blocking_row_] = BasisStatus::basic;
    status = BasisStatus::basic;
    basis_.rows[step.row] = step.status;
    blocking_row_ = step.row;
  }

  // The dropped column stays at a bound if the kept one can make up the rest.
  void undo(const MergedColumns& step) {
    const double sum = values_[step.kept];
    const auto [lower, upper] = step.dropped_bounds;
    const bool from_lower = std::abs(lower) <= std::abs(upper);
    const double nearer_bound = from_lower ? lower : upper;
    double dropped = is_finite(nearer_bound) ? nearer_bound : 0.0;
    const double wanted = sum - step.ratio * dropped;
    const double kept = std::clamp(wanted, step.kept_bounds.lower, step.kept_bounds.upper);
    if (kept != wanted) {
      const double needed = (sum - kept) / step.ratio;
      const double whole = needed > dropped ? round_up(needed - quotient_noise)
                                            : round_down(needed + quotient_noise);
      dropped = std::clamp(step.dropped_integer ? whole : needed, lower, upper);
    }
    values_[step.dropped] = dropped;
    values_[step.kept] = sum - step.ratio * dropped;
    if (!with_duals_) return;

    reduced_costs_[step.dropped] = step.ratio * reduced_costs_[step.kept];
    BasisStatus& kept_status = basis_.columns[step.kept];
    BasisStatus& dropped_status = basis_.columns[step.dropped];
    if (kept_status != BasisStatus::basic) {
      dropped_status = scaled_status(kept_status, step.ratio);
    } else if (kept != wanted) {
      kept_status = kept > wanted ? BasisStatus::at_lower : BasisStatus::at_upper;
      dropped_status = BasisStatus::basic;
    } else if (is_finite(nearer_bound)) {
      dropped_status = from_lower ? BasisStatus::at_lower : BasisStatus::at_upper;
    } else {
      dropped_status = BasisStatus::at_zero;
    }
    move_to_bound(step.kept, step.kept_bounds);
    move_to_bound(step.dropped, step.dropped_bounds);
  }

  void move_to_bound(Index column, Interval bounds) {
    if (basis_.columns[column] == BasisStatus::at_lower) values_[column] = bounds.lower;
    if (basis_.columns[column] == BasisStatus::at_upper) values_[column] = bounds.upper;
  }

  const UndoLog& log_;
  std::vector<double>& values_;
  std::vector<double>& duals_;
  std::vector<double>& reduced_costs_;
  lp::Basis& basis_;
  bool with_duals_;
  // The absorbed row that last moved its column.
  Index blocking_row_ = no_index;
};

BasisStatus settled_status(BasisStatus status, bool bounds_meet, double dual) {
  return bounds_meet && status != BasisStatus::basic ? status_by_sign(dual) : status;
}

}  // namespace
}  // namespace presolving

Postsolve::Postsolve(std::vector<Index> kept_columns, std::vector<Index> kept_rows,
                     presolving::UndoLog log)
    : kept_columns_(std::move(kept_columns)),
      kept_rows_(std::move(kept_rows)),
      log_(std::move(log)) {}

Postsolve::Postsolve(const lp::Problem& reduced, std::vector<Index> kept_columns,
                     std::vector<Index> kept_rows, presolving::UndoLog log)
    : Postsolve(std::move(kept_columns), std::move(kept_rows), std::move(log)) {
  assert(size_of(kept_columns_) == reduced.column_count() && std::ranges::is_sorted(kept_columns_));
  assert(size_of(kept_rows_) == reduced.row_count() && std::ranges::is_sorted(kept_rows_));
  for (Index column = 0; column < reduced.column_count(); ++column) {
    column_is_fixed_.push_back(reduced.column_lower[column] == reduced.column_upper[column]);
  }
  for (Index row = 0; row < reduced.row_count(); ++row) {
    row_is_equation_.push_back(reduced.row_lower[row] == reduced.row_upper[row]);
  }
}

std::vector<double> Postsolve::spread(std::span<const double> values) const {
  assert(values.size() == kept_columns_.size());
  std::vector<double> given = log_.fixed_values;
  for (Index column = 0; column < size_of(kept_columns_); ++column) {
    given[kept_columns_[column]] = values[column];
  }
  return given;
}

std::vector<double> Postsolve::restore_values(std::span<const double> values) const {
  lp::Solution solution;
  solution.values = spread(values);
  presolving::Undoer(log_, solution, false).run();
  return std::move(solution.values);
}

lp::Solution Postsolve::restore(const lp::Solution& reduced) const {
  assert(reduced.duals.size() == kept_rows_.size());
  lp::Solution solution;
  solution.values = spread(reduced.values);
  solution.reduced_costs.assign(solution.values.size(), 0.0);
  solution.basis.columns.assign(solution.values.size(), lp::BasisStatus::at_lower);
  solution.duals.assign(log_.row_count, 0.0);
  solution.basis.rows.assign(log_.row_count, lp::BasisStatus::basic);
  for (Index column = 0; column < size_of(kept_columns_); ++column) {
    solution.reduced_costs[kept_columns_[column]] = reduced.reduced_costs[column];
    solution.basis.columns[kept_columns_[column]] = presolving::settled_status(
        reduced.basis.columns[column], column_is_fixed_[column], reduced.reduced_costs[column]);
  }
  for (Index row = 0; row < size_of(kept_rows_); ++row) {
    solution.duals[kept_rows_[row]] = reduced.duals[row];
    solution.basis.rows[kept_rows_[row]] = presolving::settled_status(
        reduced.basis.rows[row], row_is_equation_[row], reduced.duals[row]);
  }
  presolving::Undoer(log_, solution, true).run();
  assert(std::ranges::count(solution.basis.columns, lp::BasisStatus::basic) +
             std::ranges::count(solution.basis.rows, lp::BasisStatus::basic) ==
         log_.row_count);
  return solution;
}

}  // namespace billhook::mip
