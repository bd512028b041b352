#pragma once

#include <variant>
#include <vector>

#include "lp/model/basis.h"
#include "lp/sparse/sparse_matrix.h"

// What postsolve must know of each reduction. Rows and columns have their given numbers, and data
// are as they stood just before the reduction. A member named `..._line` is a line of
// `UndoLog::lines`. A dropped row needs no step: it comes back basic, with a dual of zero.
namespace billhook::mip::presolving {

struct Interval {
  double lower = -infinity;
  double upper = infinity;
};

// The first five steps matter only to duals and the basis.

struct FixedColumn {
  Index column;
  Index column_line;
  double cost;
  lp::BasisStatus status;
  bool bounds_met;
};

struct SingletonRow {
  Index row;
  Index column;
  double coefficient;
  bool gave_lower;
  bool gave_upper;
};

// sign·row met its upper limit with every term at its least. The columns were fixed afterwards.
struct ForcingRow {
  Index row;
  Index row_line;
  double sign;
};

// An inequality became an equation.
struct TightRow {
  Index row;
  lp::BasisStatus status;
};

// dropped = ratio·kept, and its sides may have replaced those of `kept`.
struct ParallelRow {
  Index kept;
  Index dropped;
  double ratio;
  bool gave_lower;
  bool gave_upper;
};

// pivot·column + row_line = side took the column out of the problem. The equation's row, if it had
// one, went on without the column and stood for its bounds.
struct EliminatedColumn {
  Index column;
  Index row;
  Index row_line;
  Index column_line;
  double pivot;
  double side;
  double cost;
  Interval bounds;
  bool integer;
  bool singleton;
};

// coefficient·column + row_line <= limit was dropped, because the column can move without end and
// at no cost to satisfy it. The steps of one column follow each other.
struct AbsorbedRow {
  Index row;
  Index column;
  Index row_line;
  double coefficient;
  double limit;
  lp::BasisStatus status;
  bool integer;
};

// The column `kept` went on as kept + ratio·dropped.
struct MergedColumns {
  Index kept;
  Index dropped;
  double ratio;
  Interval kept_bounds;
  Interval dropped_bounds;
  bool dropped_integer;
};

using Step = std::variant<FixedColumn, SingletonRow, ForcingRow, TightRow, ParallelRow,
                          EliminatedColumn, AbsorbedRow, MergedColumns>;

struct UndoLog {
  Index row_count = 0;
  // One for each given column; it counts for those that were fixed.
  std::vector<double> fixed_values;
  std::vector<Step> steps;
  SparseMatrix lines;
};

}  // namespace billhook::mip::presolving
