#include "lp/state/true_gain.h"

#include "lp/support/compensated_sum.h"

namespace billhook::lp {
namespace {

// Updates do not drift this far between two factorisations.
constexpr double undoubted_gain = 1e-5;

double price_with_care(SimplexState& state, const ScatteredVector& duals, Index variable) {
  CompensatedSum sum;
  sum.add_product(state.problem.cost[variable], 1.0);
  for (const auto& [row, value] : state.problem.columns[variable]) {
    sum.add_product(-value, duals[row]);
  }
  state.charge(6 * Work{state.problem.columns.length(variable)});
  return sum.value();
}

}  // namespace

// Inexact duals leave the basic variables with small reduced costs. Summed along the edge, those
// are the error in the entering variable's, up to the product of two errors.
bool confirm_gain(SimplexState& state, PivotVectors& vectors, Index entering) {
  double& reduced_cost = state.iterate.reduced_cost[entering];
  if (std::abs(reduced_cost) >= undoubted_gain) return true;
  ScatteredVector& duals = vectors.inverse_row;
  state.compute_row_duals(state.problem.cost, duals);
  double refined = price_with_care(state, duals, entering);
  for (const Index position : vectors.column.nonzeros()) {
    const Index basic = state.iterate.basic_variable[position];
    refined -= vectors.column[position] * price_with_care(state, duals, basic);
  }
  const bool keeps_sign = refined * reduced_cost > 0.0;
  reduced_cost = refined;
  return keeps_sign && std::abs(refined) > state.dual_tolerance;
}

}  // namespace billhook::lp
