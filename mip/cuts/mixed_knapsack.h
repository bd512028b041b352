#pragma once

#include <vector>

#include "mip/cuts/cut_builder.h"
#include "mip/cuts/snapshot.h"

namespace billhook::mip::cuts {

// Σ coefficient·variable = side, over variables that are not fixed.
struct Equation {
  std::vector<Entry> terms;
  double side = 0.0;
  // What rounded data may add to the side, in either direction.
  double error = 0.0;
  // Whether any of its variables is `fractional`, and whether any is `near_variable_bound`.
  bool has_fractional = false;
  bool has_variable_bound = false;

  void assign(const RowSum& sum, const Snapshot& snapshot);
  void negate();
};

// coefficient·t, where t >= 0 is the distance of a signed column from its simple or its variable
// bound.
struct Term {
  SignedColumn signed_column;
  bool from_variable_bound = false;
  double coefficient = 0.0;
  // The value of t at the LP's point, and its upper bound.
  double value = 0.0;
  double range = infinity;
  // The squared norm of t in terms of the columns, roughly.
  double weight = 1.0;
};

// An inequality over the terms of a mixed knapsack. Its continuous part is a multiple of the
// knapsack's negative continuous terms.
struct KnapsackCut {
  std::vector<double> integer_coefficients;
  double continuous_scale = 0.0;
  double side = 0.0;
  // An estimate, made in the space of the terms.
  double efficacy = 0.0;
};

// Which bound each column is measured from.
enum class Substitution {
  simple_bounds,
  // The nearest bound, simple or variable. But a little-used flow is measured from zero if it then
  // drops out. That gives up some violation for a sparser cut, which the LP finds harder to evade.
  variable_bounds,
};

// An equation rewritten as Σ terms <= side over nonnegative variables, by the bound substitution of
// Marchand and Wolsey, "Aggregation and mixed integer rounding to solve MIPs" (2001).
class MixedKnapsack {
 public:
  explicit MixedKnapsack(const Snapshot& snapshot) : snapshot_(snapshot) {}

  // False if a variable is free, or if no integer is fractional, so that nothing can be cut off.
  bool assign(const Equation& equation, Substitution substitution);
  // Turns to the other direction of the equation.
  void negate();
  // Begins `cut` in the builder.
  void write(const KnapsackCut& cut, CutBuilder& builder) const;

  // Those that are away from their bound come first.
  [[nodiscard]] std::span<const Term> integers() const { return integers_; }
  [[nodiscard]] Index active_count() const { return active_count_; }
  [[nodiscard]] double side() const { return side_ + error_; }

  // The negative continuous terms sum to -s. The positive ones are of no use in a cut.
  struct Continuous {
    double value = 0.0;
    double squared_norm = 0.0;
  };
  [[nodiscard]] Continuous continuous() const { return negative_; }

 private:
  [[nodiscard]] bool is_worth_dropping(const VariableBound& bound) const;
  [[nodiscard]] Term measure(SignedColumn signed_column, double coefficient,
                             CompensatedSum& side) const;

  const Snapshot& snapshot_;
  RowSum integer_part_;
  std::vector<Term> integers_;
  std::vector<Term> continuous_;
  Index active_count_ = 0;
  double side_ = 0.0;
  double error_ = 0.0;
  Continuous negative_;
  Continuous positive_;
};

}  // namespace billhook::mip::cuts
