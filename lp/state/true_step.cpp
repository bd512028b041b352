#include "lp/state/true_step.h"

namespace billhook::lp {

bool has_zero_dual_step(const SimplexState& state, const PivotVectors& vectors, Index entering) {
  const std::vector<double>& cost = state.problem.cost;
  const std::vector<double>& true_cost = state.problem.true_cost();
  double reduced_cost = state.iterate.reduced_cost[entering] + true_cost[entering] - cost[entering];
  for (const Index position : vectors.column.nonzeros()) {
    const Index basic = state.iterate.basic_variable[position];
    reduced_cost -= vectors.column[position] * (true_cost[basic] - cost[basic]);
  }
  return std::abs(reduced_cost) <= degenerate_share_of_tolerance * state.dual_tolerance;
}

bool has_zero_primal_step(const SimplexState& state, const PivotVectors& vectors, Index leaving,
                          double value, bool at_lower) {
  const ScaledProblem& problem = state.problem;
  const std::vector<double>& true_lower = problem.true_lower();
  const std::vector<double>& true_upper = problem.true_upper();
  for (Index place = 0; place < vectors.row.size(); ++place) {
    const auto [variable, rate] = vectors.row[place];
    const BasisStatus status = state.iterate.status[variable];
    if (status == BasisStatus::at_lower) {
      value += rate * (problem.lower[variable] - true_lower[variable]);
    } else if (status == BasisStatus::at_upper) {
      value += rate * (problem.upper[variable] - true_upper[variable]);
    }
  }
  const double room = value - (at_lower ? true_lower : true_upper)[leaving];
  return std::abs(room) <= degenerate_share_of_tolerance * state.primal_tolerance;
}

}  // namespace billhook::lp
