#pragma once

#include <vector>

#include "lp/state/simplex_state.h"

namespace billhook::lp {

// Checks the evidence for a verdict other than "optimal", against the true costs and bounds.
//
// For any multipliers y, d = cost - [A -I]ᵀy gives cost·x = d·x at every solution. So the least d·x
// within the bounds is a bound on the objective, however y was found. With zero costs, a positive
// bound is Farkas's proof that there is no solution. Both give away what the rounding of the data
// could account for.
class Proof {
 public:
  // `sign` times `multipliers` is y.
  bool proves_infeasibility(SimplexState& state, const ScatteredVector& multipliers, double sign);
  // The bound from the duals that the current basis has under the true costs, plus `step` times
  // `direction`; -infinity if they give none.
  double objective_bound(SimplexState& state, const ScatteredVector& direction, double step);
  // The objective falls for ever as `entering` moves in `direction`; `column` is its B⁻¹a.
  bool proves_unboundedness(SimplexState& state, Index entering, double direction,
                            const ScatteredVector& column);

  // For bounds that cross, which need no multipliers.
  void clear(const SimplexState& state) { evidence_.assign(state.problem.variable_count(), 0.0); }

  // The last proof of infeasibility failed only for that allowance, or for as little. Then the rows
  // can be met within their rounding, and perhaps not without it.
  [[nodiscard]] bool is_marginal() const { return is_marginal_; }
  void forget_marginal() { is_marginal_ = false; }
  // The allowance of the last proof.
  [[nodiscard]] double error() const { return error_; }
  // What stood in for an infinite bound in the last proof, scaled.
  [[nodiscard]] double reach() const { return reach_; }
  // The last finite `objective_bound`.
  [[nodiscard]] double bound() const { return bound_; }
  // By variable, scaled: d after the first two, and the ray after the third.
  [[nodiscard]] const std::vector<double>& evidence() const { return evidence_; }

 private:
  void prepare(const SimplexState& state);
  // Leaves out the multipliers of up to `negligible`.
  bool check_farkas_proof(SimplexState& state, const ScatteredVector& multipliers, double sign,
                          double negligible);

  ScatteredVector duals_;
  std::vector<double> evidence_;
  double bound_ = 0.0;
  double error_ = 0.0;
  double reach_ = 0.0;
  bool is_marginal_ = false;
};

}  // namespace billhook::lp
