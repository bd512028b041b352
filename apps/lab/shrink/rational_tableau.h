#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lp/exact/rational.h"
#include "lp/model/basis.h"
#include "lp/model/problem.h"

namespace billhook::lab {

// The textbook's dense tableau of [A -I]x = 0, in fractions. It shares no code with the simplex.
class RationalTableau {
 public:
  explicit RationalTableau(const lp::Problem& problem);

  // Pivots to this basis, and computes its point. False if the basis is singular.
  bool move_to(std::span<const lp::BasisStatus> statuses);

  [[nodiscard]] Index variable_count() const { return size_of(values_); }
  [[nodiscard]] bool is_basic(Index variable) const { return line_of_[variable] != no_index; }
  [[nodiscard]] bool is_movable(Index variable) const {
    return !is_basic(variable) && (!lower_[variable] || lower_[variable] != upper_[variable]);
  }
  // Whether it is short of the bound in this direction, which is ±1.
  [[nodiscard]] bool can_move(Index variable, int direction) const;
  // Its value less the bound that it violates, or 0.
  [[nodiscard]] lp::Rational excess(Index variable) const;
  [[nodiscard]] const lp::Rational& value(Index variable) const { return values_[variable]; }
  // The change in a basic variable for a unit of a nonbasic one.
  [[nodiscard]] lp::Rational rate(Index basic, Index nonbasic) const {
    return -lines_[line_of_[basic]][nonbasic];
  }
  [[nodiscard]] const lp::Rational& reduced_cost(Index variable) const {
    return lines_.back()[variable];
  }
  [[nodiscard]] lp::Rational objective() const;

 private:
  void pivot(Index leaving, Index entering);

  // One for each row, in which its basic variable has a 1; and last the reduced costs.
  std::vector<std::vector<lp::Rational>> lines_;
  std::vector<Index> line_of_;
  std::vector<std::optional<lp::Rational>> lower_;
  std::vector<std::optional<lp::Rational>> upper_;
  std::vector<lp::Rational> values_;
};

}  // namespace billhook::lab
