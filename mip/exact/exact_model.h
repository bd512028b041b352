#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lp/exact/rational_problem.h"
#include "mip/exact/step_log.h"
#include "mip/model/problem.h"

namespace billhook::mip::exact {

using lp::Integer;
using lp::Rational;

// Twice the relative error of one rounding. The other half pays for the error bounds' own rounding.
inline constexpr double roundoff = 0x1p-52;

// Products of three such numbers neither overflow nor underflow, so all errors are relative.
inline bool is_moderate(double value) { return std::abs(value) > 1e-90 && std::abs(value) < 1e90; }

// The MIP in rationals and in doubles. Its objective has no constant.
struct ExactModel {
  ExactModel(const Problem& problem, const lp::DecimalTable& decimals);

  [[nodiscard]] Index column_count() const { return rounded.column_count(); }
  // The first id that is not a side of the model.
  [[nodiscard]] StepId first_step() const { return 2 * StepId{rational.variable_count()}; }
  // Of the inequality that a multiplier of this sign takes from the row.
  [[nodiscard]] StepId step_of_row(Index row, bool is_upper) const {
    if (row >= rational.row_count) return cut_steps[row - rational.row_count];
    return side_of(column_count() + row, is_upper);
  }
  // Whether the variable's bounds, rounded if it is an integer, leave it no value.
  [[nodiscard]] bool is_empty(Index variable) const;

  void add_cut(const Inequality& cut, StepId step);
  // Takes ascending rows.
  void delete_cuts(std::span<const Index> doomed);
  void drop_objective();

  // Without the cuts.
  lp::RationalProblem rational;
  Rational offset;
  // Column bounds are rounded outwards, and all else to nearest. It has the cuts' sides, but their
  // entries are only in `rows`.
  lp::Problem rounded;
  SparseMatrix rows;
  std::vector<StepId> cut_steps;
  std::vector<bool> is_integer;
  // Otherwise the bounds on rounding errors do not hold, and only rationals prove anything.
  bool has_moderate_numbers = true;
  // A side that is infinite in the direction that nothing can meet.
  StepId impossible_side = no_step;
  // Every solution's objective is a multiple of it.
  std::optional<Rational> objective_step;
};

}  // namespace billhook::mip::exact
