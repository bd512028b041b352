#pragma once

#include <span>
#include <vector>

#include "lp/simplex/solver.h"
#include "mip/core/search_space.h"
#include "mip/propagation/domain.h"

namespace billhook::mip {

struct ColdLp;

struct Fractional {
  Index column = no_index;
  double value = 0.0;

  [[nodiscard]] double fraction() const { return value - round_down(value); }
  [[nodiscard]] Bound down() const { return Bound::at_most(column, round_down(value)); }
  [[nodiscard]] Bound up() const { return Bound::at_least(column, round_down(value) + 1.0); }
};

// A domain and the LP that follows it. The LP gets the bounds of integer and conditionally
// bounded columns only: the others' are implied by its rows, and would just make it degenerate.
class Relaxation {
 public:
  struct SavedState {
    lp::Solver::SavedState lp;
    Index mark = 0;
  };

  explicit Relaxation(const SearchSpace& space);

  lp::Solver lp;
  Domain domain;

  // Passes the domain's new bounds to the LP. True if they cut off its last solution.
  bool synchronize();
  // The same, for continuous columns too.
  void synchronize_all_columns();
  // After the domain has backtracked or committed on its own: compares every column.
  void resynchronize();
  // With `cold`, the method is chosen as for an LP that has no basis yet.
  lp::Status solve(const lp::Limits& limits, const ColdLp* cold = nullptr);

  // The domain must be propagated.
  void save(SavedState& saved);
  void restore(SavedState& saved);

  // Of the LP's solution: the integer columns that are further than `tolerance` from whole.
  // The binary of a violated conditional bound counts as one half.
  void find_fractionals(double tolerance, std::vector<Fractional>& fractionals);
  // Calls visit(signed column, value, rate) for each integer column that sits at a bound of the
  // LP's optimum, costs `rate` for each unit that it leaves it, and could cost more than `gap` in
  // all.
  template <typename Visit>
  void for_each_reduced_cost(double gap, Visit visit) const {
    // Reduced costs are not much more accurate than the tolerance.
    const double least_rate =
        10.0 * space_->options.optimality_tolerance * space_->objective_unit();
    lp.for_each_costly_column(gap, [&](Index column) {
      const double rate = std::abs(lp.reduced_cost(column));
      if (rate < least_rate || !domain.is_integer(column)) return;
      const SignedColumn signed_column = SignedColumn::of_term(column, lp.reduced_cost(column));
      visit(signed_column, signed_column.value_in(lp.values()), rate);
    });
  }
  // The bounds on integer columns that the reduced costs of the LP's optimum imply for solutions
  // under the cutoff.
  void find_reduced_cost_bounds(double cutoff, std::vector<Bound>& bounds);

  [[nodiscard]] Work work() const { return lp.work() + domain.work() + work_; }

 private:
  void add_undecided_conditions(double tolerance, std::vector<Fractional>& fractionals);

  const SearchSpace* space_;
  // The LP has the trail up to here.
  Index synchronized_ = 0;
  bool has_solution_ = false;
  Work work_ = 0;
};

// The bound that such a reduced cost implies when the objective may rise by `gap`.
inline Bound bound_from_reduced_cost(SignedColumn signed_column, double value, double rate,
                                     double gap) {
  constexpr double rounding_margin = 1e-6;
  constexpr double useless_distance = 1e9;
  if (gap > useless_distance * rate) return {signed_column.opposite(), -infinity};
  return {signed_column.opposite(), 0.0 - (value + round_down(gap / rate + rounding_margin))};
}

}  // namespace billhook::mip
