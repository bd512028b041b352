#pragma once

#include <span>
#include <vector>

#include "lp/state/pivot_row.h"
#include "lp/state/simplex_state.h"

namespace billhook::lp {

// Chooses the entering variable of the dual method.
//
// As the dual step grows, reduced costs reach zero at breakpoints. Those within the tolerance of
// one another form a group, whose largest pivot is taken (Harris, 1973). The bound-flipping test
// passes whole groups, and flips their variables, while the leaving variable stays infeasible
// (Fourer, 1994; Koberstein, 2005).
class DualRatioTest {
 public:
  struct Breakpoint {
    Index variable = no_index;
    // The reduced cost has `room` before it changes sign, and uses it up at `rate` > 0.
    double rate = 0.0;
    double room = 0.0;
    // How far the variable can move.
    double range = 0.0;
  };

  struct Choice {
    Breakpoint entering;
    // The flips that go with the step.
    std::span<const Breakpoint> flips;
    // No breakpoint ends the step, so the row suggests that the problem is infeasible.
    bool is_unbounded = false;
  };

  explicit DualRatioTest(RatioTest rule) : rule_(rule) {}

  // `excess` is the leaving variable's value minus the bound that it violates. Bland's rule takes
  // the least ratio, and the lowest index among ties.
  Choice choose(SimplexState& state, const PivotRow& row, double excess, double least_pivot,
                bool bland);

 private:
  double compute_ratios(const SimplexState& state, const PivotRow& row, double least_pivot);
  void select(const SimplexState& state, const PivotRow& row, double step, double& slope);
  [[nodiscard]] Breakpoint largest_pivot(Index first, Index last) const;
  [[nodiscard]] Breakpoint lowest_index() const;
  Choice pass_groups(SimplexState& state, const PivotRow& row, double step, double slope);

  RatioTest rule_;
  // The sign of the excess.
  double side_ = 1.0;
  // For each entry of the row, the step at which it breaks; infinite if never, or once selected.
  std::vector<double> ratios_;
  // Those of a packed row, gathered for vector instructions.
  std::vector<double> rates_;
  std::vector<double> rooms_;
  std::vector<Breakpoint> breakpoints_;
  std::vector<Index> group_starts_;
};

}  // namespace billhook::lp
