#include "apps/lab/analysis/root_basis.h"

#include <algorithm>

#include "lp/simplex/refinement.h"
#include "lp/simplex/solver.h"

namespace billhook::lab {
namespace {

constexpr int most_condition_steps = 5;
// In the scaled problem, a room or a reduced cost below this is zero.
constexpr double degenerate_size = 1e-9;

Index place_of_largest(const std::vector<double>& values) {
  const auto size = [](double value) { return std::abs(value); };
  return static_cast<Index>(std::ranges::max_element(values, {}, size) - values.begin());
}

// The basis as the simplex has it, or in the problem's own units.
class BasisInUnits {
 public:
  struct Condition {
    double estimate = 0.0;
    Index row = 0;
    Index position = 0;
  };

  BasisInUnits(const lp::SimplexState& state, bool is_scaled)
      : state_(state), factor_(state.factor) {
    const lp::ScaledProblem& problem = state.problem;
    for (Index place = 0; place < problem.row_count(); ++place) {
      row_units_.push_back(is_scaled ? 1.0 : 1.0 / problem.scale[problem.logical(place)]);
      position_units_.push_back(is_scaled ? 1.0
                                          : problem.scale[state.iterate.basic_variable[place]]);
    }
  }

  // Climbs to a column of the inverse whose norm is a local maximum (Hager, 1984). The start is
  // random, as the usual vector of ones can cancel on a matrix of ±1.
  Condition condition() {
    Random random;
    std::vector<double> vector(row_units_.size());
    for (double& value : vector) value = random.uniform(-1.0, 1.0);
    solve(vector, false);
    Condition best;
    for (int step = 0; step < most_condition_steps; ++step) {
      for (double& value : vector) value = std::copysign(1.0, value);
      solve(vector, true);
      const Index row = place_of_largest(vector);
      std::ranges::fill(vector, 0.0);
      vector[row] = 1.0;
      solve(vector, false);
      double length = 0.0;
      for (const double value : vector) length += std::abs(value);
      if (length <= best.estimate) break;
      best = {length, row, place_of_largest(vector)};
    }
    best.estimate *= norm();
    return best;
  }

 private:
  void solve(std::vector<double>& vector, bool transposed) {
    const std::vector<double>& before = transposed ? position_units_ : row_units_;
    const std::vector<double>& after = transposed ? row_units_ : position_units_;
    std::ranges::transform(vector, before, vector.begin(), std::multiplies());
    lp::solve_at_unit_size(factor_, vector, transposed);
    std::ranges::transform(vector, after, vector.begin(), std::multiplies());
  }

  [[nodiscard]] double norm() const {
    double greatest = 0.0;
    for (Index position = 0; position < size_of(position_units_); ++position) {
      double length = 0.0;
      for (const auto& [row, value] :
           state_.problem.columns[state_.iterate.basic_variable[position]]) {
        length += std::abs(value) / row_units_[row];
      }
      greatest = std::max(greatest, length / position_units_[position]);
    }
    return greatest;
  }

  const lp::SimplexState& state_;
  lp::BasisFactor factor_;
  // The inverse is that of the scaled basis, with its columns and rows multiplied by these.
  std::vector<double> row_units_;
  std::vector<double> position_units_;
};

void find_degenerate_variables(const lp::SimplexState& state, RootBasis& root) {
  const lp::Iterate& iterate = state.iterate;
  for (Index position = 0; position < state.problem.row_count(); ++position) {
    const Index variable = iterate.basic_variable[position];
    const double value = iterate.basic_value[position];
    const double room =
        std::min(value - state.problem.lower[variable], state.problem.upper[variable] - value);
    if (room <= degenerate_size * std::max(1.0, std::abs(value)))
      root.primal_degenerate.push_back(variable);
  }
  std::ranges::sort(root.primal_degenerate);
  iterate.movable.for_each([&](Index variable) {
    ++root.movable_count;
    if (std::abs(iterate.reduced_cost[variable]) <= degenerate_size * state.problem.typical_cost) {
      root.dual_degenerate.push_back(variable);
    }
  });
}

}  // namespace

RootBasis examine_root(const lp::Problem& problem, const lp::Settings& settings,
                       const StopToken& stop) {
  lp::Solver solver(problem, settings, stop);
  const lp::Status status = solver.solve();
  if (status != lp::Status::optimal) return {.status = status, .pivots = solver.pivots()};
  return examine_optimum(solver);
}

RootBasis examine_optimum(const lp::Solver& solver) {
  RootBasis root{lp::Status::optimal, solver.pivots(), solver.objective()};
  find_degenerate_variables(solver.state(), root);
  root.condition = root.scaled_condition = 1.0;
  if (solver.row_count() == 0) return root;
  const BasisInUnits::Condition scaled = BasisInUnits(solver.state(), true).condition();
  root.scaled_condition = scaled.estimate;
  root.sensitive_row = scaled.row;
  root.sensitive_variable = solver.basic_variable(scaled.position);
  root.condition = BasisInUnits(solver.state(), false).condition().estimate;
  return root;
}

}  // namespace billhook::lab
