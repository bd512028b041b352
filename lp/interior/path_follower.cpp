#include "lp/interior/path_follower.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "lp/sparse/dense_lines.h"
#include "lp/support/lanes.h"

namespace billhook::lp {
namespace {

// Proximal terms that keep the Newton system definite. They slow a step but move no solution.
constexpr double primal_regularization = 1e-12;
constexpr double dual_regularization = 1e-12;
// A free variable weighs as a central one would, with a bound this many times further off than
// zero.
constexpr double free_reach = 3.0;
// A step stops short of the boundary by a share that shrinks as the predictor does better, within
// these limits.
constexpr double least_step_share = 0.95;
constexpr double greatest_step_share = 0.9995;
// A direction may miss its equations by this share of the residuals, or of the sizes at the end.
constexpr double direction_accuracy = 0.01;
constexpr double finest_accuracy = 1e-10;

// A centrality corrector aims at steps this much longer, with products this close to their target.
constexpr double step_ambition = 0.25;
constexpr double product_spread = 10.0;
constexpr double least_step_gain = 0.02;
constexpr Work solves_per_corrector = 4;
constexpr Work most_correctors = 4;
constexpr Work least_correctors = 1;

// The greatest step that keeps positive values from falling below zero, or infinity.
BILLHOOK_VECTORIZED
double step_to_boundary(std::span<const double> values, const double* changes) {
  const double fastest =
      lanes::minimum(size_of(values), [=](auto at) { return at(changes) / at(values.data()); });
  return fastest < 0.0 ? -1.0 / fastest : infinity;
}

BILLHOOK_VECTORIZED
double largest_size(std::span<const double> values) {
  return std::max(0.0, lanes::maximum(size_of(values),
                                      [=](auto at) { return lanes::absolute(at(values.data())); }));
}

}  // namespace

// Mehrotra's start: the least changes that satisfy the equations, then a shift off the boundary.
bool PathFollower::start() {
  const Index count = problem_.variable_count();
  point_ = {std::vector<double>(count), std::vector<double>(problem_.row_count),
            std::vector<double>(side_count()), std::vector<double>(side_count())};
  direction_ = trial_ = point_;
  side_residual_.resize(side_count());
  product_change_.resize(side_count());
  for (Index variable = 0; variable < count; ++variable) {
    point_.x[variable] =
        std::max(problem_.lower[variable], std::min(0.0, problem_.upper[variable]));
  }
  diagonal_.assign(count, 1.0);
  for (const Index variable : problem_.fixed) diagonal_[variable] = infinity;
  if (!system_.factorize(diagonal_, dual_regularization, stop_)) return false;

  measure();
  direction_.y = row_residual_;
  system_.solve(direction_.x, direction_.y, infinity, infinity);
  for (const Index variable : problem_.fixed) direction_.x[variable] = 0.0;
  add_multiple(point_.x, 1.0, direction_.x.data());
  direction_.x = cost_residual_;
  system_.solve(direction_.x, point_.y, infinity, infinity);
  for (Index side = 0; side < side_count(); ++side) {
    const auto [variable, sign, value] = problem_.sides[side];
    const bool is_boxed = is_finite(problem_.upper[variable] - problem_.lower[variable]);
    point_.slack[side] = sign * (point_.x[variable] - value);
    point_.z[side] = -sign * direction_.x[variable];
    if (is_boxed) point_.z[side] = std::max(point_.z[side], 0.0);
  }
  shift_into_interior();
  measure();
  return true;
}

void PathFollower::shift_into_interior() {
  const auto make_positive = [](std::vector<double>& values) {
    double least = 0.0;
    for (const double value : values) least = std::min(least, value);
    double sum = 0.0;
    for (double& value : values) sum += value += 1.0 - 1.5 * least;
    return sum;
  };
  const double slack_sum = make_positive(point_.slack);
  const double z_sum = make_positive(point_.z);
  const double products = dense_dot(point_.slack, point_.z.data());
  for (double& slack : point_.slack) slack += 0.5 * products / z_sum;
  for (double& z : point_.z) z += 0.5 * products / slack_sum;
}

bool PathFollower::is_interior() const {
  const auto is_negative = [](double value) { return value < 0.0; };
  return std::ranges::none_of(point_.slack, is_negative) &&
         std::ranges::none_of(point_.z, is_negative);
}

void PathFollower::measure() {
  row_residual_.assign(problem_.row_count, 0.0);
  cost_residual_ = problem_.cost;
  for (Index variable = 0; variable < problem_.variable_count(); ++variable) {
    const double x = point_.x[variable];
    double priced = 0.0;
    for (const auto [row, value] : problem_.columns[variable]) {
      row_residual_[row] -= value * x;
      priced += value * point_.y[row];
    }
    cost_residual_[variable] -= priced;
  }
  for (const Index variable : problem_.fixed) cost_residual_[variable] = 0.0;
  for (Index side = 0; side < side_count(); ++side) {
    const auto [variable, sign, value] = problem_.sides[side];
    cost_residual_[variable] -= sign * point_.z[side];
    side_residual_[side] = sign * (point_.x[variable] - value) - point_.slack[side];
  }
  errors_.primal = std::max(largest_size(row_residual_), largest_size(side_residual_));
  errors_.dual = largest_size(cost_residual_);
  errors_.complementarity = dense_dot(point_.slack, point_.z.data());
  mean_product_ = errors_.complementarity / std::max(side_count(), 1);
  primal_size_ = 1.0 + std::sqrt(dense_dot(point_.x, point_.x.data()) / problem_.variable_count());
  dual_size_ =
      1.0 + std::sqrt(dense_dot(problem_.cost, problem_.cost.data()) / problem_.variable_count());
  const double objective = dense_dot(point_.x, problem_.cost.data());
  errors_.relative = std::max({errors_.primal / primal_size_, errors_.dual / dual_size_,
                               errors_.complementarity / (1.0 + std::abs(objective))});
  // std::max would lose a NaN.
  if (!is_finite(objective + errors_.complementarity + primal_size_)) errors_.relative = infinity;
  work_ += 2 * Work{problem_.columns.nonzeros()} + 8 * Work{problem_.variable_count()};
}

bool PathFollower::step() {
  assert(size_of(point_.slack) == side_count() && is_interior());
  if (!factorize()) return false;
  for (Index side = 0; side < side_count(); ++side) {
    product_change_[side] = -point_.slack[side] * point_.z[side];
  }
  find_direction(direction_, false);

  // The further the predictor gets, the less centring is needed.
  const double reduction =
      side_count() == 0 ? 0.0
                        : mean_product_after(direction_, longest_steps(direction_)) / mean_product_;
  const double target = std::min(1.0, reduction * reduction * reduction) * mean_product_;
  for (Index side = 0; side < side_count(); ++side) {
    product_change_[side] += target - direction_.slack[side] * direction_.z[side];
  }
  find_direction(direction_, false);
  Steps steps = longest_steps(direction_);
  correct_centrality(target, steps);

  const double share = std::clamp(1.0 - reduction, least_step_share, greatest_step_share);
  add_multiple(point_.x, share * steps.primal, direction_.x.data());
  add_multiple(point_.slack, share * steps.primal, direction_.slack.data());
  add_multiple(point_.y, share * steps.dual, direction_.y.data());
  add_multiple(point_.z, share * steps.dual, direction_.z.data());
  measure();
  return true;
}

bool PathFollower::factorize() {
  diagonal_.assign(problem_.variable_count(), primal_regularization / primal_size_);
  for (Index side = 0; side < side_count(); ++side) {
    diagonal_[problem_.sides[side].variable] += point_.z[side] / point_.slack[side];
  }
  for (const Index variable : problem_.free) {
    const double distance = free_reach * (primal_size_ + std::abs(point_.x[variable]));
    diagonal_[variable] += mean_product_ / (distance * distance);
  }
  for (const Index variable : problem_.fixed) diagonal_[variable] = infinity;
  work_ += 10 * Work{problem_.variable_count()};
  return system_.factorize(diagonal_, dual_regularization * primal_size_, stop_);
}

// The Newton direction that changes the products as wanted. A correction leaves the residuals as
// they are, and any other direction removes them.
void PathFollower::find_direction(Point& direction, bool is_correction) {
  const double share = is_correction ? 0.0 : 1.0;
  if (is_correction) {
    std::ranges::fill(direction.x, 0.0);
    std::ranges::fill(direction.y, 0.0);
  } else {
    direction.x = cost_residual_;
    direction.y = row_residual_;
  }
  for (Index side = 0; side < side_count(); ++side) {
    const InteriorProblem::Side& bound = problem_.sides[side];
    const double change = product_change_[side] - share * point_.z[side] * side_residual_[side];
    direction.x[bound.variable] -= bound.sign * change / point_.slack[side];
  }
  system_.solve(direction.x, direction.y,
                std::max(direction_accuracy * errors_.dual, finest_accuracy * dual_size_),
                std::max(direction_accuracy * errors_.primal, finest_accuracy * primal_size_));
  for (const Index variable : problem_.fixed) direction.x[variable] = 0.0;
  for (Index side = 0; side < side_count(); ++side) {
    const InteriorProblem::Side& bound = problem_.sides[side];
    const double change = bound.sign * direction.x[bound.variable] + share * side_residual_[side];
    direction.slack[side] = change;
    direction.z[side] = (product_change_[side] - point_.z[side] * change) / point_.slack[side];
  }
  work_ += 10 * Work{side_count()};
}

// The dearer a factorisation is beside a solve, the more correctors are worth trying.
void PathFollower::correct_centrality(double target, Steps& steps) {
  const NormalEquations& equations = system_.equations();
  const Work correctors =
      std::min(least_correctors +
                   equations.factor_work() / (solves_per_corrector * equations.solve_work() + 1),
               most_correctors);
  for (Work count = 0; count < correctors && steps.primal + steps.dual < 2.0 - step_ambition;
       ++count) {
    const Steps aim{std::min(steps.primal + step_ambition, 1.0),
                    std::min(steps.dual + step_ambition, 1.0)};
    for (Index side = 0; side < side_count(); ++side) {
      const double product = (point_.slack[side] + aim.primal * direction_.slack[side]) *
                             (point_.z[side] + aim.dual * direction_.z[side]);
      const double wanted =
          std::min(std::max(product, target / product_spread), target * product_spread);
      product_change_[side] = std::max(wanted - product, -target * product_spread);
    }
    find_direction(trial_, true);
    for (const auto part : {&Point::x, &Point::y, &Point::slack, &Point::z}) {
      add_multiple(trial_.*part, 1.0, (direction_.*part).data());
    }
    const Steps longer = longest_steps(trial_);
    const double gain = longer.primal + longer.dual - steps.primal - steps.dual;
    if (!(gain > 0.0)) return;
    std::swap(direction_, trial_);
    steps = longer;
    if (gain < least_step_gain) return;
  }
}

PathFollower::Steps PathFollower::longest_steps(const Point& direction) const {
  return {std::min(1.0, step_to_boundary(point_.slack, direction.slack.data())),
          std::min(1.0, step_to_boundary(point_.z, direction.z.data()))};
}

double PathFollower::mean_product_after(const Point& direction, Steps steps) const {
  double sum = 0.0;
  for (Index side = 0; side < side_count(); ++side) {
    sum += (point_.slack[side] + steps.primal * direction.slack[side]) *
           (point_.z[side] + steps.dual * direction.z[side]);
  }
  return std::max(sum, 0.0) / side_count();
}

// Of each side's slack and dual, the smaller becomes zero.
void PathFollower::round_to_complementarity(NearOptimum& result) const {
  const Index count = problem_.variable_count();
  result.values.resize(count);
  result.reduced_costs.assign(count, 0.0);
  result.weights.assign(count, infinity);
  for (Index variable = 0; variable < count; ++variable) {
    result.values[variable] =
        std::max(problem_.lower[variable], std::min(point_.x[variable], problem_.upper[variable]));
  }
  for (Index side = 0; side < side_count(); ++side) {
    const auto [variable, sign, value] = problem_.sides[side];
    const double weight = point_.slack[side] / point_.z[side];
    if (weight >= result.weights[variable]) continue;
    result.weights[variable] = weight;
    if (weight >= 1.0) continue;
    const double reduced_cost = problem_.cost[variable] - dot(problem_.columns[variable], point_.y);
    result.values[variable] = value;
    result.reduced_costs[variable] = sign * std::max(sign * reduced_cost, 0.0) * problem_.cost_unit;
  }
  for (const Index variable : problem_.fixed) {
    result.weights[variable] = 0.0;
    result.reduced_costs[variable] =
        (problem_.cost[variable] - dot(problem_.columns[variable], point_.y)) * problem_.cost_unit;
  }
}

}  // namespace billhook::lp
