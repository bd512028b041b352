#pragma once

#include <vector>

#include "lp/state/simplex_state.h"
#include "lp/support/random.h"

namespace billhook::lp {

// Chooses the leaving variable of the dual method: the greatest squared infeasibility per edge
// weight. Steepest-edge weights are the squared norms of the rows of B⁻¹, and Devex weights
// approximate them without an extra solve (Forrest and Goldfarb, 1992).
class DualPricing {
 public:
  explicit DualPricing(Pricing rule)
      : rule_(rule == Pricing::automatic || rule == Pricing::learned ? Pricing::steepest_edge
                                                                     : rule) {}

  [[nodiscard]] bool is_steepest_edge() const { return rule_ == Pricing::steepest_edge; }
  // After the basic values or bounds changed in any other way than by `update`.
  void reset(SimplexState& state);
  // Takes note of basic values that changed.
  void suspect(const ScatteredVector& changed);

  // A position, or no_index when the basis is primal feasible. Bland's rule takes the infeasible
  // variable of lowest index.
  Index choose(SimplexState& state, bool bland);
  // The basic value minus the bound that it violates, or 0.
  [[nodiscard]] double excess(const SimplexState& state, Index position) const {
    const double value = state.iterate.basic_value[position];
    return value - std::max(lower_[position], std::min(value, upper_[position]));
  }
  // Leaves a position out until `reset`.
  void set_aside(Index position) {
    lower_[position] = -infinity;
    upper_[position] = infinity;
    suspects_.insert(position);
  }
  // Corrects the weight from the row of B⁻¹. False if it was so low that the choice is in doubt.
  bool confirm(SimplexState& state, Index position, const ScatteredVector& inverse_row);
  // Estimates every steepest-edge weight with a few solves: for a vector r of random signs, the
  // square of an entry of B⁻¹r is on average that row's squared norm (Hutchinson, 1989).
  void estimate_weights(SimplexState& state, Random& random);
  // About what that costs.
  [[nodiscard]] static Work estimation_work(const SimplexState& state);
  // Before the exchange at `position`. `column` is B⁻¹ times the entering column.
  void update(SimplexState& state, Index position, Index entering,
              const ScatteredVector& inverse_row, const ScatteredVector& column);

 private:
  void score_suspects(SimplexState& state);
  // The bounds kept here are those of the basic variables, but for the positions set aside.
  [[nodiscard]] bool follows(const SimplexState& state) const;
  [[nodiscard]] bool ceilings_hold() const;
  Index find_best(SimplexState& state);
  Index find_lowest_variable(SimplexState& state) const;
  void update_steepest_edge(SimplexState& state, Index position, const ScatteredVector& inverse_row,
                            const ScatteredVector& column);
  void update_devex(SimplexState& state, Index position, const ScatteredVector& column);

  Pricing rule_;
  // By position: the bounds of the basic variable, and its score, which is 0 if it is feasible.
  std::vector<double> lower_;
  std::vector<double> upper_;
  std::vector<double> scores_;
  // The positions whose scores are out of date. When there are many, all are scored at once.
  Bitmap suspects_;
  bool suspects_all_ = false;
  // For each block of positions: no score in it is greater.
  std::vector<double> ceilings_;
  ScatteredVector scratch_;
};

}  // namespace billhook::lp
