#include "lp/scaling/least_squares_scaling.h"

#include <algorithm>

namespace billhook::lp {
namespace {

// Keeps the factor of an empty line at 1.
constexpr double ridge_weight = 1e-6;
constexpr int most_gradient_steps = 200;
// Of the mean squared correction that is still wanted, in binary digits.
constexpr double settled_correction = 1e-5;

// In the logarithms of the factors: the columns' first, then the rows'.
struct NormalEquations {
  explicit NormalEquations(const Problem& given)
      : problem(given),
        diagonal(given.column_count() + given.row_count(), ridge_weight),
        side(diagonal.size(), 0.0) {
    for (Index column = 0; column < problem.column_count(); ++column) {
      for (const auto& [row, value] : problem.columns[column]) {
        include(column, value);
        include(problem.column_count() + row, value);
      }
      include(column, problem.cost[column]);
      include(column, 1.0 / problem.column_lower[column]);
      include(column, 1.0 / problem.column_upper[column]);
    }
    for (Index row = 0; row < problem.row_count(); ++row) {
      include(problem.column_count() + row, problem.row_lower[row]);
      include(problem.column_count() + row, problem.row_upper[row]);
    }
  }

  // A number that this unknown's factor multiplies.
  void include(Index unknown, double value) {
    if (value == 0.0 || !is_finite(value)) return;
    diagonal[unknown] += 1.0;
    side[unknown] -= std::log2(std::abs(value));
  }

  void multiply(const std::vector<double>& vector, std::vector<double>& product) const {
    std::ranges::transform(diagonal, vector, product.begin(), std::multiplies());
    for (Index column = 0; column < problem.column_count(); ++column) {
      for (const Entry& entry : problem.columns[column]) {
        const Index row = problem.column_count() + entry.index;
        product[column] += vector[row];
        product[row] += vector[column];
      }
    }
  }

  const Problem& problem;
  std::vector<double> diagonal;
  std::vector<double> side;
};

// By conjugate gradients, preconditioned with the diagonal.
std::vector<double> solve_normal_equations(const NormalEquations& equations) {
  const Index size = size_of(equations.side);
  std::vector<double> solution(size, 0.0);
  std::vector<double> residual = equations.side;
  std::vector<double> direction(size, 0.0);
  std::vector<double> product(size);
  double last_norm = infinity;
  for (int step = 0; step < most_gradient_steps; ++step) {
    double norm = 0.0;
    for (Index at = 0; at < size; ++at) {
      norm += residual[at] * residual[at] / equations.diagonal[at];
    }
    if (norm <= settled_correction * size) break;
    for (Index at = 0; at < size; ++at) {
      direction[at] = residual[at] / equations.diagonal[at] + norm / last_norm * direction[at];
    }
    last_norm = norm;
    equations.multiply(direction, product);
    double curvature = 0.0;
    for (Index at = 0; at < size; ++at) curvature += direction[at] * product[at];
    for (Index at = 0; at < size; ++at) {
      solution[at] += norm / curvature * direction[at];
      residual[at] -= norm / curvature * product[at];
    }
  }
  return solution;
}

}  // namespace

ScaleFactors compute_least_squares_factors(const Problem& problem) {
  std::vector<double> factors = solve_normal_equations(NormalEquations(problem));
  for (double& factor : factors) factor = std::exp2(factor);
  const auto rows = factors.begin() + problem.column_count();
  return {{rows, factors.end()}, {factors.begin(), rows}};
}

}  // namespace billhook::lp
