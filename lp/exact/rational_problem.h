#pragma once

#include <optional>
#include <vector>

#include "lp/exact/decimal_table.h"
#include "lp/exact/rational.h"
#include "lp/model/problem.h"

namespace billhook::lp {

// Minimise offset + cost·x subject to [A -I]x = 0 and bounds on x. As in the simplex, the variables
// are the columns, then one logical for each row.
struct RationalProblem {
  struct Term {
    Index row;
    Rational value;
  };
  struct Variable {
    std::vector<Term> terms;
    Rational cost;
    std::optional<Rational> lower;
    std::optional<Rational> upper;

    // The one that a move of this sign runs into.
    [[nodiscard]] const std::optional<Rational>& bound_towards(int sign) const {
      return sign > 0 ? upper : lower;
    }
  };

  // No lower bound may be +infinity, and no upper one -infinity.
  RationalProblem(const Problem& problem, const DecimalTable& decimals);

  [[nodiscard]] Index variable_count() const { return size_of(variables); }
  [[nodiscard]] Index column_count() const { return variable_count() - row_count; }

  std::vector<Variable> variables;
  Index row_count;
  Rational offset;
};

// The checks of an answer, without any tolerance. They share no code with what found it. Vectors
// are by variable; of points and rays they read the columns, and of multipliers the logicals.

bool has_crossed_bounds(const RationalProblem& problem);
bool is_feasible_point(const RationalProblem& problem, const Fractions& point);
Rational objective_at(const RationalProblem& problem, const Fractions& point);
// What these duals prove that no feasible point's objective is below, if anything.
std::optional<Rational> dual_bound(const RationalProblem& problem, const Fractions& duals);
bool is_farkas_proof(const RationalProblem& problem, const Fractions& multipliers);
bool is_improving_ray(const RationalProblem& problem, const Fractions& direction);

}  // namespace billhook::lp
