#include "lp/exact/refinement.h"

#include <algorithm>

#include "lp/scaling/scaling.h"
#include "lp/simplex/solver.h"

namespace billhook::lp {
namespace {

// Beside errors near 1, anything this large is simply out of reach. Larger costs would raise what
// the simplex takes for noise.
constexpr double farthest_magnified_bound = 1e25;
constexpr double largest_magnified_cost = 1e7;
// Entries are left out once scaling leaves them too small for any pivot.
constexpr double least_magnified_entry = 1e-30;
constexpr int no_error = std::numeric_limits<int>::min();

}  // namespace

Refinement::Refinement(const RationalProblem& problem, const Problem& rounded,
                       const Settings& settings, ExactEffort& effort)
    : problem_(problem), settings_{.seed = settings.seed}, effort_(effort) {
  const ScaleFactors factors = compute_scale_factors(rounded, Scaling::automatic);
  for (Index column = 0; column < rounded.column_count(); ++column) {
    scale_exponents_.push_back(std::ilogb(factors.column[column]));
    for (const auto& [row, value] : rounded.columns[column]) {
      const double scaled = value * factors.row[row] * factors.column[column];
      if (std::abs(scaled) >= least_magnified_entry) magnified_.columns.push(row, scaled);
    }
    magnified_.columns.finish_line();
  }
  for (Index row = 0; row < rounded.row_count(); ++row) {
    scale_exponents_.push_back(-std::ilogb(factors.row[row]));
    magnified_.columns.push(row, -1.0);
    magnified_.columns.finish_line();
  }
  magnified_.row_lower.resize(rounded.row_count());
  magnified_.row_upper.resize(rounded.row_count());
  magnified_.cost.resize(problem.variable_count());
  magnified_.column_lower.resize(problem.variable_count(), -infinity);
  magnified_.column_upper.resize(problem.variable_count(), infinity);
  settings_.scaling = Scaling::none;
}

void Refinement::magnify_bounds(const Vertex& vertex) {
  const Integer& denominator = vertex.values().denominator;
  int worst = no_error;
  for (Index variable = 0; variable < problem_.variable_count(); ++variable) {
    const auto& bound = problem_.variables[variable].bound_towards(vertex.violation(variable));
    if (vertex.violation(variable) == 0 || !bound) continue;
    worst = std::max(worst, binary_exponent(vertex.way_to(variable, *bound), denominator) -
                                scale_exponents_[variable]);
  }
  if (worst != no_error) primal_zoom_ = std::max(0, -worst);

  for (Index variable = 0; variable < problem_.variable_count(); ++variable) {
    const auto magnify = [&](const Rational& bound) {
      return std::clamp(nearest_double(vertex.way_to(variable, bound), denominator,
                                       primal_zoom_ - scale_exponents_[variable]),
                        -farthest_magnified_bound, farthest_magnified_bound);
    };
    const RationalProblem::Variable& data = problem_.variables[variable];
    if (data.lower) magnified_.column_lower[variable] = magnify(*data.lower);
    if (data.upper) magnified_.column_upper[variable] = magnify(*data.upper);
  }
}

void Refinement::magnify_costs(Vertex& vertex) {
  const Fractions& rates = vertex.reduced_costs();
  int worst = no_error;
  for (Index variable = 0; variable < problem_.variable_count(); ++variable) {
    if (!vertex.improves(variable, rates)) continue;
    worst = std::max(worst, binary_exponent(rates.numerators[variable], rates.denominator) +
                                scale_exponents_[variable]);
  }
  if (worst != no_error) dual_zoom_ = -worst;

  for (Index variable = 0; variable < problem_.variable_count(); ++variable) {
    magnified_.cost[variable] =
        std::clamp(nearest_double(rates.numerators[variable], rates.denominator,
                                  dual_zoom_ + scale_exponents_[variable]),
                   -largest_magnified_cost, largest_magnified_cost);
  }
}

Refinement::Step Refinement::refine(Vertex& vertex, Method method) {
  magnify_bounds(vertex);
  magnify_costs(vertex);
  return solve_from(vertex.status(), method);
}

Refinement::Step Refinement::solve_from(const std::vector<BasisStatus>& status, Method method) {
  settings_.method = method;
  Solver solver(magnified_, settings_, effort_.stop);
  solver.set_basis({status, std::vector(problem_.row_count, BasisStatus::at_lower)});
  const Limits& limits = effort_.limits;
  Step step{solver.solve({.iterations = limits.iterations - effort_.pivots.iterations,
                          .work = limits.work - effort_.work}),
            solver.basis().columns};
  effort_.pivots += solver.pivots();
  effort_.charge(solver.work());
  if (step.verdict == Status::limit_reached) throw ExactEffort::CutShort{step.verdict};
  for (Index row = 0; row < problem_.row_count; ++row) {
    if (solver.row_status(row) != BasisStatus::basic) continue;
    step.status[problem_.column_count() + row] = BasisStatus::basic;
  }
  if (step.verdict == Status::infeasible) {
    const std::vector<double> multipliers = solver.farkas_multipliers();
    for (Index variable = 0; variable < problem_.variable_count(); ++variable) {
      // Each weighs 1 or -1 in the simplex's proof.
      const double weight = round_nearest(dot(magnified_.columns[variable], multipliers));
      if (step.status[variable] != BasisStatus::basic || std::abs(weight) != 1.0) continue;
      step.hopeless.push_back({variable, std::ldexp(weight, -scale_exponents_[variable])});
    }
  }
  if (step.verdict != Status::unbounded) return step;
  const std::vector<double> ray = solver.ray();
  for (Index variable = 0; variable < size_of(ray); ++variable) {
    if (ray[variable] != 0.0 && step.status[variable] != BasisStatus::basic) {
      step.endless_variable = variable;
    }
  }
  return step;
}

}  // namespace billhook::lp
