#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "lp/support/compensated_sum.h"
#include "lp/support/decimal_arithmetic.h"
#include "lp/support/rounding.h"
#include "mip/presolve/editable_matrix.h"
#include "mip/presolve/presolve.h"
#include "mip/presolve/side.h"
#include "mip/presolve/undo_log.h"
#include "mip/presolve/work_list.h"

namespace billhook::mip::presolving {

// Two numbers that differ by no more than this are taken as the same. It is far below the
// feasibility tolerance, so that the errors of many reductions cannot add up to that.
inline constexpr double epsilon = 1e-9;

// Only rounding is forgiven: a large coefficient makes much of any real fraction.
inline bool is_whole(double value) {
  return distance_to_integer(value) <= 2.0 * term_error * std::abs(value);
}

// left + right, or zero when all that is left of them is rounding error.
inline double cancelling_sum(double left, double right) {
  constexpr double noise = 1e-13;
  const double sum = left + right;
  return std::abs(sum) <= noise * std::abs(left) ? 0.0 : sum;
}

// A compact copy of a workspace's problem, and where its rows and columns came from.
struct Snapshot {
  Problem problem;
  std::vector<Index> columns;
  std::vector<Index> rows;
};

// The problem while it is being reduced. Rows and columns keep their given numbers; a removed one
// is empty. Every edit keeps the activities true and puts what it touched on the work lists.
//
// No edit may lose an exactly feasible point. So bounds are rounded outwards, and each row keeps an
// account of the error that its sides have taken on, which every deduction has to allow for.
class Workspace {
 public:
  Workspace(const Problem& given, const PresolveSettings& settings, const StopToken& stop);

  [[nodiscard]] const PresolveSettings& settings() const { return settings_; }
  [[nodiscard]] double tolerance() const { return settings_.feasibility_tolerance; }
  [[nodiscard]] bool restores_duals() const { return settings_.restore_duals; }
  [[nodiscard]] bool allows_dual_reductions() const {
    return !settings_.keep_every_solution && !settings_.debug_solution.active();
  }

  // Columns.
  [[nodiscard]] Index column_count() const { return size_of(cost_); }
  [[nodiscard]] bool has_column(Index column) const { return has_column_[column] != 0; }
  // The columns that remain, ascending.
  [[nodiscard]] std::vector<Index> columns();
  [[nodiscard]] Line column(Index column) const { return matrix_.column(column); }
  [[nodiscard]] double least(SignedColumn signed_column) const {
    return least_[signed_column.index()];
  }
  [[nodiscard]] double most(SignedColumn signed_column) const {
    return 0.0 - least(signed_column.opposite());
  }
  [[nodiscard]] double lower(Index column) const { return least(SignedColumn::positive(column)); }
  [[nodiscard]] double upper(Index column) const { return most(SignedColumn::positive(column)); }
  [[nodiscard]] double range(Index column) const { return upper(column) - lower(column); }
  [[nodiscard]] Interval bounds(Index column) const { return {lower(column), upper(column)}; }
  [[nodiscard]] double cost(Index column) const { return cost_[column]; }
  [[nodiscard]] double cost(SignedColumn signed_column) const {
    return sign_of(signed_column) * cost_[signed_column.column()];
  }
  [[nodiscard]] ColumnKind kind(Index column) const { return kind_[column]; }
  [[nodiscard]] bool is_integer(Index column) const {
    return kind_[column] != ColumnKind::continuous;
  }
  // An integer with two values, which need not be 0 and 1.
  [[nodiscard]] bool is_binary(Index column) const {
    return is_integer(column) && range(column) == 1.0;
  }

  // Rows.
  [[nodiscard]] Index row_count() const { return size_of(has_row_); }
  [[nodiscard]] bool has_row(Index row) const { return has_row_[row] != 0; }
  [[nodiscard]] Line row(Index row) const { return matrix_.row(row); }
  [[nodiscard]] double coefficient(Index row, Index column) const {
    return matrix_.at(row, column);
  }
  [[nodiscard]] double limit(Side side) const { return sides_[side.index()].limit; }
  [[nodiscard]] bool is_limited(Side side) const { return limit(side) < infinity; }
  [[nodiscard]] double row_lower(Index row) const { return 0.0 - limit(Side::lower(row)); }
  [[nodiscard]] double row_upper(Index row) const { return limit(Side::upper(row)); }
  [[nodiscard]] bool is_equation(Index row) const { return row_lower(row) == row_upper(row); }
  // Whether this is the row's only finite side.
  [[nodiscard]] bool is_sole_side(Side side) const {
    return is_limited(side) && !is_limited(side.opposite());
  }

  // Activities.
  [[nodiscard]] double least_activity(Side side) const {
    const SideState& state = sides_[side.index()];
    return state.infinite_terms > 0 ? -infinity : state.least_activity.value();
  }
  [[nodiscard]] double most_activity(Side side) const { return -least_activity(side.opposite()); }
  [[nodiscard]] Index infinite_terms(Side side) const {
    return sides_[side.index()].infinite_terms;
  }
  // The most that the side lets one of its terms' signed columns be, with the others at their
  // least.
  [[nodiscard]] double most_allowed(Side side, SignedColumn signed_column, double weight) const;
  // The same with the others at their most: up to here the signed column cannot violate the side.
  [[nodiscard]] double always_allowed(Side side, SignedColumn signed_column, double weight) const;
  // How far a signed column may pass a bound of this size and still count as within it. The bound
  // may stand for a row with a large coefficient, so this is no more than rounding.
  [[nodiscard]] double bound_leeway(double bound) const;
  // Whether the signed column's upper bound is infinite, or follows from one row and other columns'
  // bounds.
  [[nodiscard]] bool has_implied_bound(SignedColumn signed_column);
  // Errors.
  // Of the row's sides, beyond their own rounding.
  [[nodiscard]] double row_error(Index row) const { return row_error_[row]; }
  // Of the side's limit less its least activity.
  [[nodiscard]] double slack_error(Side side) const;
  // Whether the column's rows, but for `skipped`, can bear this error in its value.
  [[nodiscard]] bool can_bear(Index column, double error, Index skipped = no_index);
  // Charges the column's rows and the objective with what this error in its value can do to them.
  void pass_on_error(Index column, double error);
  void add_row_error(Index row, double error) { row_error_[row] += error; }
  // For a row whose sides have just been set exactly.
  void clear_row_error(Index row) { row_error_[row] = 0.0; }

  // Edits that need no undoing.
  // Lowers a signed column's upper bound, but not below its lower one. `bound` is whole for an
  // integer.
  void cap(SignedColumn signed_column, double bound);
  void set_bounds(Index column, Interval bounds);
  void set_kind(Index column, ColumnKind kind);
  void set_limit(Side side, double limit);
  void set_coefficient(Index row, Index column, double value);
  // These add left·right: to one entry, and to both sides.
  void add_to_coefficient(Index row, Index column, double left, double right);
  void shift_row(Index row, double left, double right);
  // Takes an entry as constant, if the row can afford the error. That is a share of the tolerance.
  void neglect_if_affordable(Index row, Cell cell);
  void remove_row(Index row);
  void declare_infeasible() { infeasible_ = true; }

  // Edits that postsolve undoes; they are in workspace_elimination.cpp.
  void fix(Index column, double value);
  void fix_at_least(SignedColumn signed_column) {
    fix(signed_column.column(), sign_of(signed_column) * least(signed_column) + 0.0);
  }
  void make_equation(Side side);
  // Solves an equation for a column, and puts that in its place. The row goes on without the column
  // and keeps it within `enforced`: its bounds, less those that are implied.
  void eliminate(Index column, Index row, Interval enforced);
  // The column takes one value while the binary's `literal` is at its least, and the other while it
  // is at its most. Both must satisfy its bounds and kind.
  void tie(Index column, SignedColumn literal, double if_false, double if_true);
  // The column `dropped` is ratio times `kept`, cost included.
  void merge_columns(Index kept, Index dropped, double ratio);
  void record(const Step& step) { log_.steps.push_back(step); }
  // Copies sign·line, without the cell for `skipped`, into the log.
  Index record_line(Line line, Index skipped = no_index, double sign = 1.0);

  // Progress.
  WorkList& changed_rows() { return changed_rows_; }
  WorkList& changed_columns() { return changed_columns_; }
  [[nodiscard]] bool infeasible() const { return infeasible_; }
  [[nodiscard]] bool halted() const {
    return infeasible_ || work_ > work_limit_ || stop_.requested();
  }
  // The rows and columns that remain.
  [[nodiscard]] Index size() const { return size_; }
  [[nodiscard]] Index nonzeros() const { return matrix_.nonzeros(); }
  [[nodiscard]] std::int64_t edits() const { return edits_; }
  [[nodiscard]] Work work() const { return work_; }
  void charge(Work work) { work_ += work; }
  // Halts rules once they have done this much more.
  void allow_work(Work work) { work_limit_ = work_ + work; }
  [[nodiscard]] Work work_left() const { return work_limit_ - work_; }
  // For a rule that has earned more. Only so much can be saved up, or one great success would pay
  // for a long search that finds nothing.
  void extend_work(Work work);

  // Its sides and its offset give way by their errors, so that it needs no such account.
  [[nodiscard]] Snapshot snapshot();
  [[nodiscard]] UndoLog take_log() { return std::move(log_); }

  // What is removed is empty, bounds are in order and whole on integers, and the activities match a
  // recomputation. It holds between rules, unless the problem is infeasible.
  [[nodiscard]] bool is_consistent() const;

 private:
  struct SideState {
    double limit = infinity;
    // Of the finite terms. A term leaves as the same rounded product that came, so nothing drifts.
    CompensatedSum least_activity;
    Index infinite_terms = 0;
    // Of the finite terms that are not whole numbers.
    CompensatedSum inexact_size;

    void count(double term, Index times);
    [[nodiscard]] double least_without(double term) const;
  };

  void load_columns(const Problem& given);
  void count_term(Index row, Index column, double value, Index times);
  void set_least(SignedColumn signed_column, double value);
  void write_cell(Index row, Index column, Index place, double value);
  void touch_row(Index row) { changed_rows_.push(row, size_of(matrix_.row(row))); }
  void touch_column(Index column) { changed_columns_.push(column, size_of(this->column(column))); }
  void remove_column(Index column);
  [[nodiscard]] Rounded add_term(double coefficient, Index column, double left, double right) const;
  [[nodiscard]] bool is_sharp(Side side, double weight) const;
  [[nodiscard]] Interval widened_sides(Index row) const;
  void substitute(const EliminatedColumn& step);
  [[nodiscard]] bool has_true_activity(Side side) const;

  const PresolveSettings& settings_;
  const StopToken& stop_;

  std::vector<double> least_;
  std::vector<double> cost_;
  std::vector<ColumnKind> kind_;
  std::vector<std::uint8_t> has_column_;
  // May still list removed columns.
  std::vector<Index> columns_;
  Rounded offset_;

  std::vector<SideState> sides_;
  std::vector<double> row_error_;
  std::vector<std::uint8_t> has_row_;
  EditableMatrix matrix_;

  WorkList changed_rows_;
  WorkList changed_columns_;
  UndoLog log_;
  bool infeasible_ = false;
  Index size_ = 0;
  std::int64_t edits_ = 0;
  Work work_ = 0;
  Work work_limit_ = unlimited;
};

}  // namespace billhook::mip::presolving
