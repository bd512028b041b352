#pragma once

#include <array>
#include <span>
#include <vector>

#include "lp/factor/basis_factor.h"
#include "lp/model/basis.h"
#include "lp/model/settings.h"
#include "lp/sparse/row_combiner.h"
#include "lp/state/scaled_problem.h"
#include "lp/support/bitmap.h"

namespace billhook::lp {

// A basis with the primal and dual values that it implies.
struct Iterate {
  // By variable. Reduced costs are kept up to date only for the movable variables: those that are
  // nonbasic and not fixed. Deep in a tree most columns are fixed, and so cost nothing.
  std::vector<BasisStatus> status;
  Bitmap movable;
  // +1 if the variable can only rise, -1 if it can only fall, and otherwise 0.
  std::vector<double> direction;
  std::vector<double> reduced_cost;
  // Nonbasic free variables, which have no direction and yet can move.
  Index free_count = 0;
  // By position.
  std::vector<Index> basic_variable;
  std::vector<double> basic_value;
  std::vector<double> edge_weight;
  // cost·x, scaled.
  double objective = 0.0;
  bool values_are_stale = true;
  bool duals_are_stale = true;
  bool objective_is_stale = true;
  // Known to hold, within the tolerance, for the reduced costs as they stand.
  bool is_dual_feasible = false;
};

// The problem, the iterate and the factorisation, with the operations that keep them in step.
// Both simplex methods work through it.
class SimplexState {
 public:
  SimplexState(ScaledProblem scaled, const Settings& settings);

  ScaledProblem problem;
  Iterate iterate;
  BasisFactor factor;
  RowCombiner row_combiner;
  // Of the scaled problem, for the current solve.
  double primal_tolerance = 0.0;
  double dual_tolerance = 0.0;
  PivotCounts pivots;
  // The last that the anti-cycling rule had no remedy for.
  Cycle cycle;

  [[nodiscard]] Work work() const { return work_ + factor.work(); }
  void charge(Work work) { work_ += work; }

  [[nodiscard]] double nonbasic_value(Index variable) const {
    // A table by status, as a branch on it could not be predicted.
    const std::array values = {0.0, problem.lower[variable], problem.upper[variable], 0.0};
    return values[static_cast<std::size_t>(iterate.status[variable])];
  }
  [[nodiscard]] bool is_boxed(Index variable) const {
    return problem.upper[variable] - problem.lower[variable] < infinity;
  }
  // How far the reduced cost of a movable variable is on the wrong side of zero, if positive.
  [[nodiscard]] double dual_infeasibility(Index variable) const {
    const double reduced_cost = iterate.reduced_cost[variable];
    const std::array values = {0.0, -reduced_cost, reduced_cost, std::abs(reduced_cost)};
    return values[static_cast<std::size_t>(iterate.status[variable])];
  }

  // The greatest of these, or 0.
  [[nodiscard]] double greatest_dual_infeasibility() const;
  // Of all variables, as they were when the objective was last computed.
  [[nodiscard]] std::span<const double> values() const { return values_; }
  // The same, as they are now.
  std::span<const double> gather_values();

  // Brings the factorisation, the basic values and the reduced costs up to date where they are not.
  void refresh();
  // The same without the basic values, for a caller that is about to move nonbasic variables.
  void refresh_duals();
  // Makes the next `refresh` compute everything anew.
  void invalidate();
  [[nodiscard]] bool is_fresh() const { return !factor_is_stale_ && factor.update_count() == 0; }
  [[nodiscard]] bool needs_refactoring() const;
  // One step of iterative refinement of the basic values.
  void refine_values();
  // Solves Bᵀy = the basic entries of `cost`.
  void compute_row_duals(std::span<const double> cost, ScatteredVector& duals);
  // Subtracts [A -I]ᵀy.
  void subtract_priced_rows(const ScatteredVector& duals, std::vector<double>& reduced_costs);
  // Undoes all perturbation and shifting, and says whether the bounds had any.
  bool restore_problem();

  // Starts from `iterate.status`, which may have any number of basic variables.
  void adopt_statuses();
  void adopt_slack_basis();
  // After bounds changed wholesale: puts each nonbasic variable at a bound that it has.
  void reseat_nonbasic_variables();
  void set_status(Index variable, BasisStatus status);
  void set_bounds(Index variable, double lower, double upper);
  // Moves a boxed variable to its other bound. The basic values follow at `apply_moves`.
  void flip(Index variable);
  // Gives the change subtracted from the basic values.
  const ScatteredVector& apply_moves();
  // Exchanges the basic variable at `position`, after `solve_leaving` and `solve_entering`.
  void exchange(Index position, BasisStatus leaving_status, Index entering, double entering_value,
                double pivot);

  void add_rows(std::span<const Row> rows);
  void delete_rows(std::span<const Index> rows);
  // Returns to an iterate of the same problem, whose factorisation was at `mark`.
  void return_to(const Iterate& saved, FactorMark& mark);

 private:
  void resize();
  void seat(Index variable);
  void move_nonbasic(Index variable, double distance);
  void factorize();
  void compute_values();
  void compute_reduced_costs();
  void compute_objective();
  // The basis lists just the basic variables, and every other sits at a bound that it has. What is
  // kept beside the statuses follows from them.
  [[nodiscard]] bool is_consistent() const;

  bool factor_is_stale_ = true;
  // The sum of columns times their moves that the basic values have yet to follow.
  ScatteredVector pending_moves_;
  ScatteredVector scratch_;
  std::vector<double> values_;
  Work work_ = 0;
};

}  // namespace billhook::lp
