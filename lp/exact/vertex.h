#pragma once

#include <vector>

#include "lp/exact/exact_factor.h"
#include "lp/model/basis.h"

namespace billhook::lp {

// A basis, and exactly what it implies. All vectors are by variable.
class Vertex {
 public:
  // Any statuses will do: a basis that is singular or miscounted is repaired.
  Vertex(const RationalProblem& problem, std::vector<BasisStatus> status, ExactEffort& effort);

  [[nodiscard]] const std::vector<BasisStatus>& status() const { return status_; }
  [[nodiscard]] const Fractions& values() const { return values_; }
  // -1 below the lower bound, 1 above the upper one, and otherwise 0.
  [[nodiscard]] int violation(Index variable) const { return violation_[variable]; }
  [[nodiscard]] bool is_feasible() const { return is_feasible_; }
  // The numerator of the way from a variable's value to a bound.
  [[nodiscard]] Rational way_to(Index variable, const Rational& bound) const {
    return bound * values_.denominator - values_.numerators[variable];
  }

  // The reduced costs; that of a logical is its row's dual. They are computed when first asked for.
  const Fractions& reduced_costs();
  // How fast each variable raises a weighted sum of basic ones. For a sum of violations that none
  // can lower, the logicals' rates are Farkas's multipliers.
  [[nodiscard]] Fractions rates_of(SparseLine weights) const;
  // Whether the variable is nonbasic, and can move so as to lower an objective with these rates.
  [[nodiscard]] bool improves(Index variable, const Fractions& rates) const;
  // How all variables move when a nonbasic one moves by `direction`.
  [[nodiscard]] Fractions edge(Index entering, int direction) const;

 private:
  ExactFactor factorize();
  void seat(Index variable);
  // Completes the nonbasic numbers to a solution of the rows.
  [[nodiscard]] Fractions complete(std::vector<Rational> nonbasic) const;
  [[nodiscard]] Fractions price(const std::vector<Rational>& costs) const;
  void charge_pass(const Fractions& vector) const;
  [[nodiscard]] bool satisfies_rows(const Fractions& vector) const;

  const RationalProblem* problem_;
  ExactEffort* effort_;
  std::vector<BasisStatus> status_;
  std::vector<Index> basic_;
  ExactFactor factor_;
  Fractions values_;
  std::vector<int> violation_;
  bool is_feasible_ = true;
  std::optional<Fractions> reduced_costs_;
};

}  // namespace billhook::lp
