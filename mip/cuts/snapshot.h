#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "lp/simplex/solver.h"
#include "mip/cuts/implications.h"
#include "mip/cuts/row_sum.h"

namespace billhook::mip::cuts {

// A column, or the activity of a row. Its bounds hold globally.
struct Variable {
  double lower = -infinity;
  double upper = infinity;
  double value = 0.0;
  // Of its value in a solution, as far as rounding errors go.
  double size = 0.0;
  // The squared norm of what it stands for, in terms of the columns.
  double weight = 1.0;
  bool integer = false;
  // A column that is best measured from one of its variable bounds.
  bool near_variable_bound = false;
  // An integer with a fractional value, or a column near a variable bound with such a control.
  bool fractional = false;

  [[nodiscard]] bool is_fixed() const { return lower >= upper; }
  [[nodiscard]] bool is_binary() const { return integer && lower == 0.0 && upper == 1.0; }
  [[nodiscard]] bool is_nearer_upper() const { return upper - value < value - lower; }
  [[nodiscard]] double bound_distance() const { return std::min(value - lower, upper - value); }
};

// All that the separators read in one round: the LP's rows and optimum, and the global bounds.
//
// Variable column_count() + i is the activity of row i. So each row is an equation a·x - r = 0, any
// sum of rows is one too, and slacks need no special cases. Signed columns range over all
// variables.
class Snapshot {
 public:
  explicit Snapshot(const Problem& problem);

  // The rows of `lp` are the problem's followed by `cuts`, which must outlive the round. At a node
  // only the domain's root bounds are global. Gives the work done.
  Work take(const lp::Solver& lp, std::span<const lp::Row* const> cuts, const Domain& domain,
            bool is_at_node, std::span<const VariableBound> variable_bounds);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const SparseMatrix& problem_rows() const { return rows_; }
  [[nodiscard]] Index column_count() const { return problem_.column_count(); }
  [[nodiscard]] Index row_count() const { return rows_.size() + size_of(cuts_); }
  [[nodiscard]] Index variable_count() const { return size_of(variables_); }
  [[nodiscard]] SparseLine row(Index row) const {
    return row < rows_.size() ? rows_[row] : SparseLine(cuts_[row - rows_.size()]->entries);
  }
  [[nodiscard]] double dual(Index row) const { return duals_[row]; }
  [[nodiscard]] double reduced_cost(Index column) const { return reduced_costs_[column]; }

  [[nodiscard]] const Variable& variable(Index index) const { return variables_[index]; }
  [[nodiscard]] const Variable& activity(Index row) const {
    return variables_[column_count() + row];
  }
  [[nodiscard]] double bound(SignedColumn signed_column) const {
    return signed_column.is_negative() ? -variables_[signed_column.column()].upper
                                       : variables_[signed_column.column()].lower;
  }
  [[nodiscard]] double value(SignedColumn signed_column) const {
    return signed_column.is_negative() ? -variables_[signed_column.column()].value
                                       : variables_[signed_column.column()].value;
  }
  // The signed column of a variable whose bound is nearer to the LP's point.
  [[nodiscard]] SignedColumn from_nearer_bound(Index index) const {
    return variables_[index].is_nearer_upper() ? SignedColumn::negative(index)
                                               : SignedColumn::positive(index);
  }

  // The tightest at the LP's point, for a signed column of a column. It has no control if there is
  // none.
  [[nodiscard]] const VariableBound& variable_bound(SignedColumn signed_column) const {
    return tightest_[signed_column.index()];
  }
  [[nodiscard]] const VariableBound& nearer_variable_bound(Index column) const;
  // By how much the LP's point satisfies it.
  [[nodiscard]] double slack(const VariableBound& bound) const {
    if (bound.control == no_index) return infinity;
    return value(bound.signed_column) - bound.constant -
           bound.slope * variables_[bound.control].value;
  }

  // Adds multiplier·(a·x - r) to `sum`.
  void add_row(Index row, double multiplier, RowSum& sum) const;

 private:
  [[nodiscard]] Variable describe_row(SparseLine entries, double lower, double upper) const;
  void choose_variable_bounds(std::span<const VariableBound> variable_bounds);

  const Problem& problem_;
  SparseMatrix rows_;
  std::span<const lp::Row* const> cuts_;
  std::vector<Variable> variables_;
  std::vector<double> duals_;
  std::vector<double> reduced_costs_;
  std::vector<VariableBound> tightest_;
};

}  // namespace billhook::mip::cuts
