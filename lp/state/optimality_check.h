#pragma once

#include <span>
#include <vector>

#include "lp/state/simplex_state.h"

namespace billhook::lp {

// Measures how far a refreshed, unperturbed iterate is from optimal. Errors are multiples of what
// is allowed, so up to 1 passes. Each must be within the tolerance both scaled and unscaled.
class OptimalityCheck {
 public:
  struct Errors {
    // In [A -I]x = 0, and in the reduced costs of the basic variables.
    double residual = 0.0;
    double primal = 0.0;
    double dual = 0.0;
    // Not a multiple: how far the scaled objective may lie above the true optimum.
    double objective = 0.0;
    // The residuals account for most of that, so refining the values would lessen it.
    bool has_drifted = false;
    // Reduced costs within the tolerance may still lower the objective over a long range. If they
    // may, a dual tolerance of this would bring them out; else 0.
    double revealing_tolerance = 0.0;
  };

  // The reduced costs and the objective must have been computed afresh.
  Errors measure(SimplexState& state, const Settings& settings);

  // Of the last iterate measured, by variable and unscaled.
  [[nodiscard]] const std::vector<double>& values() const { return values_; }

 private:
  static void add_forgone_gain(const SimplexState& state, Errors& errors);
  double measure_residual(SimplexState& state);
  void compute_residuals(SimplexState& state, std::span<const double> scaled);

  std::vector<double> values_;
  std::vector<double> residuals_;
  // What the residuals cost when they were last computed by column.
  Work column_work_ = 0;
};

}  // namespace billhook::lp
