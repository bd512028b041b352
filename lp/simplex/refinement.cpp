#include "lp/simplex/refinement.h"

#include <algorithm>

#include "lp/support/compensated_sum.h"

namespace billhook::lp {
namespace {

constexpr int refinement_rounds = 2;

double exact_dot(double start, SparseLine line, std::span<const double> dense) {
  CompensatedSum sum(start);
  for (const auto& [index, value] : line) sum.add_product(value, dense[index]);
  return sum.value();
}

}  // namespace

void solve_at_unit_size(BasisFactor& factor, std::vector<double>& vector, bool transposed) {
  double largest = 0.0;
  for (const double value : vector) largest = std::max(largest, std::abs(value));
  ScatteredVector work;
  work.reset(size_of(vector));
  for (Index place = 0; place < size_of(vector); ++place) {
    if (vector[place] != 0.0) work.add(place, vector[place] / largest);
  }
  transposed ? factor.solve_transposed(work) : factor.solve(work);
  for (Index place = 0; place < size_of(vector); ++place) vector[place] = work[place] * largest;
}

Solution refined_solution(const Solver& solver) {
  const SimplexState& state = solver.state();
  const ScaledProblem& problem = state.problem;
  const std::vector<Index>& basic = state.iterate.basic_variable;
  const Index row_count = problem.row_count();
  BasisFactor factor = state.factor;
  std::vector<double> values(problem.variable_count());
  for (Index variable = 0; variable < problem.variable_count(); ++variable) {
    values[variable] = state.nonbasic_value(variable);
  }
  // With the duals negated, a reduced cost is a sum.
  std::vector<double> negated_duals(row_count, 0.0);
  const auto reduced_cost = [&](Index variable) {
    return exact_dot(problem.cost[variable], problem.columns[variable], negated_duals);
  };

  // The first round starts from zero, and so is a plain solve.
  std::vector<double> errors(row_count);
  for (int round = 0; round <= refinement_rounds; ++round) {
    for (Index row = 0; row < row_count; ++row)
      errors[row] = exact_dot(0.0, problem.rows[row], values);
    solve_at_unit_size(factor, errors, false);
    for (Index position = 0; position < row_count; ++position) {
      values[basic[position]] -= errors[position];
      errors[position] = reduced_cost(basic[position]);
    }
    solve_at_unit_size(factor, errors, true);
    for (Index row = 0; row < row_count; ++row) negated_duals[row] -= errors[row];
  }

  Solution solution{.basis = solver.basis()};
  for (Index variable = 0; variable < problem.variable_count(); ++variable) {
    const bool is_column = variable < problem.column_count();
    const bool is_basic = state.iterate.status[variable] == BasisStatus::basic;
    const double scale = problem.scale[variable];
    if (is_column) solution.values.push_back(values[variable] * scale);
    (is_column ? solution.reduced_costs : solution.duals)
        .push_back(is_basic ? 0.0 : reduced_cost(variable) / (scale * problem.cost_scale));
  }
  return solution;
}

}  // namespace billhook::lp
