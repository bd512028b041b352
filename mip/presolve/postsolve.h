#pragma once

#include <span>
#include <vector>

#include "lp/model/basis.h"
#include "lp/model/problem.h"
#include "mip/presolve/undo_log.h"

namespace billhook::mip {

// The way back from a reduced problem to the given one. Threads may share it.
class Postsolve {
 public:
  Postsolve() = default;
  Postsolve(const lp::Problem& reduced, std::vector<Index> kept_columns,
            std::vector<Index> kept_rows, presolving::UndoLog log);
  // One that restores only values.
  Postsolve(std::vector<Index> kept_columns, std::vector<Index> kept_rows, presolving::UndoLog log);

  // The given column of each reduced column, ascending. The two have the same value, unless a dual
  // reduction merged another column into it.
  [[nodiscard]] std::span<const Index> kept_columns() const { return kept_columns_; }
  // The given row that each reduced row grew from, ascending.
  [[nodiscard]] std::span<const Index> kept_rows() const { return kept_rows_; }
  [[nodiscard]] const presolving::UndoLog& log() const { return log_; }

  // Maps any feasible point of the reduced problem to one of the given problem with the same
  // objective.
  [[nodiscard]] std::vector<double> restore_values(std::span<const double> values) const;
  // Maps an optimal basic solution likewise. Presolve must have run with `restore_duals`.
  [[nodiscard]] lp::Solution restore(const lp::Solution& reduced) const;

 private:
  [[nodiscard]] std::vector<double> spread(std::span<const double> values) const;

  std::vector<Index> kept_columns_;
  std::vector<Index> kept_rows_;
  // Of the reduced problem: the simplex method may leave these at either bound.
  std::vector<bool> column_is_fixed_;
  std::vector<bool> row_is_equation_;
  presolving::UndoLog log_;
};

}  // namespace billhook::mip
