#pragma once

#include <optional>

#include "lp/model/settings.h"
#include "lp/state/pivot_row.h"
#include "lp/state/proof.h"
#include "lp/state/simplex_state.h"
#include "lp/support/random.h"
#include "lp/support/stop_token.h"

namespace billhook::lp {

// The vectors of one pivot. Both methods use them, and they outlive a solve so as not to allocate.
struct PivotVectors {
  // The leaving position's row of B⁻¹, and B⁻¹ times the entering column.
  ScatteredVector inverse_row;
  ScatteredVector column;
  PivotRow row;

  void resize(const ScaledProblem& problem) {
    inverse_row.reset(problem.row_count());
    column.reset(problem.row_count());
    row.resize(problem.variable_count());
  }

  void compute_column(SimplexState& state, Index entering) {
    state.factor.solve_entering(state.problem.columns[entering], column);
  }

  // The pivot appears in both the row and the column. When the two disagree, or the row does
  // not give the leaving column a 1, the factors have lost their accuracy.
  [[nodiscard]] bool agree_on_pivot(const SimplexState& state, Index position, Index entering,
                                    double tolerance) const {
    const double by_row = dot(state.problem.columns[entering], inverse_row.dense());
    const Index leaving = state.iterate.basic_variable[position];
    const double unit = dot(state.problem.columns[leaving], inverse_row.dense());
    return std::abs(by_row - column[position]) < tolerance * std::abs(column[position]) &&
           std::abs(unit - 1.0) < tolerance;
  }
};

// All that one run of a simplex method works with.
struct RunContext {
  SimplexState& state;
  PivotVectors& vectors;
  Proof& proof;
  Random& random;
  const Settings& settings;
  const StopToken& stop;
  // The cutoff is scaled, and the other limits are totals of the state.
  Limits limits;
  bool may_perturb = true;

  void report(double scaled_bound) const {
    if (limits.on_progress == nullptr) return;
    (*limits.on_progress)(state.pivots.iterations,
                          state.problem.offset + scaled_bound / state.problem.cost_scale);
  }

  [[nodiscard]] std::optional<Status> reached_limit() const {
    if (stop.requested()) return Status::stopped;
    if (state.pivots.iterations >= limits.iterations || state.work() >= limits.work) {
      return Status::limit_reached;
    }
    return std::nullopt;
  }
};

// A room below this share of the tolerance is rounding noise, and a pivot on it is degenerate.
inline constexpr double degenerate_share_of_tolerance = 1e-3;

// How far apart the two values of a pivot may be, with updated and with fresh factors.
inline constexpr double updated_pivot_mismatch = 1e-7;
inline constexpr double fresh_pivot_mismatch = 1e-3;

}  // namespace billhook::lp
