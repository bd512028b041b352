#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lp/model/basis.h"
#include "lp/model/problem.h"
#include "lp/model/settings.h"
#include "lp/rules/dual_pricing.h"
#include "lp/rules/dual_ratio_test.h"
#include "lp/state/optimality_check.h"
#include "lp/state/run_context.h"
#include "lp/support/stop_token.h"

namespace billhook::lp {

struct NearOptimum;

// A warm LP: scaled once, and solved again from where it stands after each change.
// Everything passed in or out is unscaled. A copy is an independent solver in the same state.
class Solver {
 public:
  // The basis with its values, weights and factorisation, and the column bounds. Saved states are
  // restored last in, first out, each as often as needed. They lapse when a basis is set or
  // anything but column bounds is changed. Saving into an old one reuses its memory.
  class SavedState {
   public:
    [[nodiscard]] BasisStatus status(Index variable) const { return iterate_.status[variable]; }

   private:
    friend Solver;
    Iterate iterate_;
    FactorMark factor_;
    Index bound_changes_ = 0;
  };

  Solver(const Problem& problem, const Settings& settings, const StopToken& stop);

  [[nodiscard]] Index column_count() const { return state_.problem.column_count(); }
  [[nodiscard]] Index row_count() const { return state_.problem.row_count(); }
  [[nodiscard]] double column_lower(Index column) const {
    return state_.problem.lower[column] * state_.problem.scale[column];
  }
  [[nodiscard]] double column_upper(Index column) const {
    return state_.problem.upper[column] * state_.problem.scale[column];
  }

  void set_column_bounds(Index column, double lower, double upper);
  void set_costs(std::span<const double> cost, double offset);
  // New rows go last, and are basic.
  void add_rows(std::span<const Row> rows);
  // Takes ascending rows; the others keep their order. Deleting basic rows keeps the optimum.
  void delete_rows(std::span<const Index> rows);
  // All solves from now on may take this many pivots together.
  void limit_iterations(std::int64_t count) { last_iteration_ = pivots().iterations + count; }
  [[nodiscard]] bool has_iterations_left() const { return pivots().iterations < last_iteration_; }

  // Counts the effort of another method as this solver's own.
  void charge(Work work, const PivotCounts& pivots = {}) {
    state_.charge(work);
    state_.pivots += pivots;
  }

  // Every verdict has been checked without perturbation, and `optimal` on the unscaled problem.
  Status solve(const Limits& limits = {});
  // The same, but it begins with the dual or the primal method, and obeys another token.
  Status solve_by(Method first, const Limits& limits, const StopToken& stop);
  // The same, from the basis that crossover makes of a point of the scaled problem.
  Status solve_from(NearOptimum point, const Limits& limits);
  // Forgets all but the problem and the limit on iterations, as if it were new.
  void start_afresh();
  // Makes the steepest-edge weights exact, or estimates them if a solve for each row is too dear.
  void compute_edge_weights();
  // A cheaper solve for strong branching. `infeasible` and `cutoff` are proved as ever, but
  // `optimal` is not checked, and gives no more than an estimate of the objective.
  Status probe(const Limits& limits);
  // The bound on the objective that the duals of the present basis prove, optimal or not.
  double prove_bound();

  // Of the optimum. After `cutoff` it is the bound proved, and otherwise an estimate.
  [[nodiscard]] double objective() const { return objective_; }
  // After `optimal` or `cutoff`: the objective, less what rounded data and the optimality tolerance
  // may have added to it. Only this may be used to discard anything.
  [[nodiscard]] double bound() const { return objective_ - objective_error_; }
  // The last solve could meet the rows only within their rounding errors.
  [[nodiscard]] bool has_widened_rows() const { return has_widened_rows_; }
  // After `optimal`. They stay as they are until the next solve.
  [[nodiscard]] std::span<const double> values() const {
    return std::span(check_.values()).first(column_count());
  }
  [[nodiscard]] double activity(Index row) const {
    return check_.values()[state_.problem.logical(row)];
  }
  [[nodiscard]] double dual(Index row) const { return reduced_cost(state_.problem.logical(row)); }
  [[nodiscard]] double reduced_cost(Index variable) const {
    if (state_.iterate.status[variable] == BasisStatus::basic) return 0.0;
    return state_.iterate.reduced_cost[variable] /
           (state_.problem.scale[variable] * state_.problem.cost_scale);
  }
  // Calls visit(column) for each nonbasic column whose reduced cost would raise the objective by
  // more than `gap`, were it moved to its other bound.
  template <typename Visit>
  void for_each_costly_column(double gap, Visit visit) const {
    const ScaledProblem& problem = state_.problem;
    const Iterate& iterate = state_.iterate;
    const double scaled_gap = gap * problem.cost_scale;
    iterate.movable.for_each([&](Index variable) {
      const double rate = iterate.reduced_cost[variable] * iterate.direction[variable];
      const double range = problem.upper[variable] - problem.lower[variable];
      if (rate * range > scaled_gap && variable < column_count()) visit(variable);
    });
  }
  [[nodiscard]] Solution solution() const;

  // After `infeasible`: Farkas's row multipliers, with the signs of duals.
  [[nodiscard]] std::vector<double> farkas_multipliers() const;
  // After `unbounded`: a direction of the columns, from the feasible point `values`.
  [[nodiscard]] std::vector<double> ray() const;
  // After `infeasible` or `cutoff`: a row entries·x <= upper that the column bounds contradict. It
  // follows from the rows alone, and from the objective being at most the cutoff.
  void explain_failure(Row& proof) const;
  // How large that row takes a column to be where it has no bound.
  [[nodiscard]] double plausible_size(Index column) const {
    return proof_.reach() * state_.problem.scale[column];
  }

  [[nodiscard]] BasisStatus column_status(Index column) const {
    return state_.iterate.status[column];
  }
  [[nodiscard]] BasisStatus row_status(Index row) const {
    return state_.iterate.status[state_.problem.logical(row)];
  }
  [[nodiscard]] Basis basis() const;
  // Any basis of the right shape will do: one that is singular or miscounted is repaired.
  void set_basis(const Basis& basis);
  // The basis at two bits a variable.
  [[nodiscard]] Index packed_basis_size() const { return (column_count() + row_count() + 3) / 4; }
  static void pack_basis(const SavedState& saved, std::span<std::uint8_t> packed);
  // It need not cover the last `tight_rows` rows, which become nonbasic.
  void set_packed_basis(std::span<const std::uint8_t> packed, Index tight_rows = 0);
  void save(SavedState& saved);
  void restore(SavedState& saved);

  // The variable at a position of the basis: a column, or column_count() + row.
  [[nodiscard]] Index basic_variable(Index position) const {
    return state_.iterate.basic_variable[position];
  }
  // An estimate of the squared norm of that position's row of the scaled basis inverse.
  [[nodiscard]] double edge_weight(Index position) const {
    return state_.iterate.edge_weight[position];
  }
  // The row multipliers y of that position's tableau row. In yᵀA a basic column at this position
  // has the coefficient 1, and every other basic column has 0.
  void tableau_multipliers(Index position, std::vector<Entry>& multipliers);

  // Scaled, for those who read whole arrays at a time.
  [[nodiscard]] const SimplexState& state() const { return state_; }
  [[nodiscard]] const PivotCounts& pivots() const { return state_.pivots; }
  // That of the last solve or probe to end as `cycling`; null if none has.
  [[nodiscard]] const Cycle* cycle() const {
    const bool has_cycled = settings_.anti_cycling == AntiCycling::none && pivots().cycles > 0;
    return has_cycled ? &state_.cycle : nullptr;
  }
  [[nodiscard]] Work work() const { return state_.work(); }

 private:
  struct BoundChange {
    Index column = no_index;
    double old_lower = 0.0;
    double old_upper = 0.0;
  };

  Solver(ScaledProblem problem, const Settings& settings, const StopToken& stop);
  RunContext begin_solve(const Limits& limits, const StopToken& stop);
  template <typename ChooseMethod>
  Status solve_checked(const Limits& limits, const StopToken& stop, ChooseMethod choose_method);
  Method first_method();
  Method method_for_basis();
  Status run_until_checked(Method method, RunContext& context);
  Status run(Method method, const RunContext& context);
  OptimalityCheck::Errors measure_errors();
  void recover(int failures);
  void widen_rows();
  Status end_solve(Status status, const Limits& limits);
  bool uncross_bounds();

  Settings settings_;
  const StopToken* stop_;
  Random random_;
  SimplexState state_;
  PivotVectors vectors_;
  DualPricing dual_pricing_;
  DualRatioTest dual_ratio_test_;
  Proof proof_;
  OptimalityCheck check_;
  // Since the oldest saved state that has not lapsed.
  std::vector<BoundChange> bound_changes_;
  bool may_have_crossed_bounds_ = true;
  bool costs_are_new_ = false;
  std::int64_t last_iteration_ = unlimited;

  double objective_ = 0.0;
  double objective_error_ = 0.0;
  // The sides as they were before this solve widened them.
  std::vector<BoundChange> widened_rows_;
  bool has_widened_rows_ = false;
  // The scaled side of the proof of the last failure: the cutoff, or zero.
  double proof_side_ = 0.0;
};

}  // namespace billhook::lp
