#include "lp/state/proof.h"

#include <algorithm>
#include <array>

#include "lp/state/data_error.h"
#include "lp/support/compensated_sum.h"
#include "lp/support/lanes.h"
#include "lp/support/rounding.h"

namespace billhook::lp {
namespace {

// Relative to the terms that formed it, a sum this small is rounding noise.
constexpr double noise_share = 1e-13;
// Multipliers up to these shares of the largest are left out of a proof, one after the other.
constexpr std::array negligible_multiplier_shares = {noise_share, 1e-11, 1e-9};
// A coefficient that is tiny but not noise may stand on an infinite bound, if the proof would
// survive that variable taking this scaled value.
constexpr double tiny_coefficient = 1e-9;
constexpr double largest_plausible_value = 1e8;
// What a ray may miss by, relative to its largest entry.
constexpr double ray_tolerance = 1e-9;

// A sum that is this share of its terms, or less, is small only because they cancel.
constexpr double cancelled_in_farkas_proof = 1e-6;
constexpr double cancelled_in_bound = 1e-11;

double size_of_terms(SparseLine column, std::span<const double> duals) {
  double size = 0.0;
  for (const auto& [row, value] : column) size += std::abs(value * duals[row]);
  return size;
}

// The least coefficients·x. As at an optimum, a coefficient within the tolerance is no reason to
// move all the way towards an infinite bound: its variable goes only as far as `reach`.
BILLHOOK_VECTORIZED
double least_within_bounds(std::span<const double> coefficients, const double* lower,
                           const double* upper, double tolerance, double reach) {
  return lanes::sum(size_of(coefficients), [=](auto at) {
    const auto coefficient = at(coefficients.data());
    const auto best = coefficient > 0.0 ? at(lower) : at(upper);
    const auto rest = coefficient > 0.0 ? at.all(-reach) : at.all(reach);
    const auto endless = lanes::absolute(coefficient) > tolerance ? best : rest;
    return coefficient * (lanes::absolute(best) < infinity ? best : endless);
  });
}

// Of the bound that a variable goes to, to make coefficient·x least.
double best_bound(const ScaledProblem& problem, Index variable, double coefficient) {
  return (coefficient > 0.0 ? problem.true_lower() : problem.true_upper())[variable];
}

// Whether each reduced cost that heads for an infinite bound is no more than rounding. One that is
// more, however small, may be worth anything.
bool are_endless_terms_noise(const ScaledProblem& problem, std::span<const double> reduced_costs,
                             std::span<const double> duals) {
  for (Index column = 0; column < problem.column_count(); ++column) {
    const double size = std::abs(reduced_costs[column]);
    if (size <= least_scaled_tolerance) continue;
    if (is_finite(best_bound(problem, column, reduced_costs[column]))) continue;
    if (size > cancelled_in_bound * size_of_terms(problem.columns[column], duals)) return false;
  }
  return true;
}

}  // namespace

void Proof::prepare(const SimplexState& state) {
  if (size_of(duals_.dense()) != state.problem.row_count()) duals_.reset(state.problem.row_count());
}

// A small multiplier may be noise, or be just what the proof rests on. Only trying tells.
bool Proof::proves_infeasibility(SimplexState& state, const ScatteredVector& multipliers,
                                 double sign) {
  double largest = 0.0;
  for (const Index row : multipliers.nonzeros())
    largest = std::max(largest, std::abs(multipliers[row]));
  for (const double share : negligible_multiplier_shares) {
    const auto is_left_out = [&](Index row) { return std::abs(duals_[row]) <= share * largest; };
    if (share > noise_share && std::ranges::none_of(duals_.nonzeros(), is_left_out)) continue;
    if (check_farkas_proof(state, multipliers, sign, share * largest)) return true;
    if (is_marginal_) break;
  }
  return false;
}

bool Proof::check_farkas_proof(SimplexState& state, const ScatteredVector& multipliers, double sign,
                               double negligible) {
  const ScaledProblem& problem = state.problem;
  prepare(state);
  duals_.clear();
  double largest = 0.0;
  for (const Index row : multipliers.nonzeros()) {
    // A multiplier on a side that the row lacks can only be an error; the rest must do without it.
    const double dual = sign * multipliers[row];
    if (std::abs(dual) <= negligible) continue;
    if (!is_finite(best_bound(problem, problem.logical(row), dual))) continue;
    duals_.insert(row, dual);
    largest = std::max(largest, std::abs(dual));
  }
  evidence_.assign(problem.variable_count(), 0.0);
  state.subtract_priced_rows(duals_, evidence_);
  state.charge(2 * Work{problem.variable_count()});

  const std::span<const double> values = state.gather_values();
  reach_ = plausible_move(values);
  is_marginal_ = false;
  double dropped = 0.0;
  CompensatedSum least;
  double magnitude = 0.0;
  for (Index variable = 0; variable < problem.variable_count(); ++variable) {
    const double coefficient = evidence_[variable];
    if (coefficient == 0.0) continue;
    const double term = coefficient * best_bound(problem, variable, coefficient);
    if (is_finite(term)) {
      least.add(term);
      magnitude += std::abs(term);
      continue;
    }
    if (std::abs(coefficient) > tiny_coefficient * largest) return false;
    const bool is_noise = std::abs(coefficient) <= noise_share * largest;
    // However small it is, a coefficient may be true, unless it remains of terms that cancel.
    const double terms = size_of_terms(problem.columns[variable], duals_.dense());
    if (std::abs(coefficient) > cancelled_in_farkas_proof * terms) return false;
    dropped += std::abs(coefficient * (is_noise ? values[variable] : largest_plausible_value));
    evidence_[variable] = 0.0;
  }
  error_ = term_error * magnitude + noise_share * largest +
           combination_error(state, duals_.dense(), values);
  is_marginal_ = std::abs(least.value() - dropped) <= error_;
  error_ += dropped;
  return least.value() > error_;
}

double Proof::objective_bound(SimplexState& state, const ScatteredVector& direction, double step) {
  const ScaledProblem& problem = state.problem;
  const std::vector<double>& lower = problem.true_lower();
  const std::vector<double>& upper = problem.true_upper();
  prepare(state);
  state.compute_row_duals(problem.true_cost(), duals_);
  if (step != 0.0) {
    for (const Index row : direction.nonzeros()) duals_.add(row, step * direction[row]);
  }
  // However small a dual is on a side that its row lacks, the activity may go far enough to make it
  // count. Without it, the bounds of the columns tell how far.
  for (const Index row : duals_.nonzeros()) {
    const double dual = duals_[row];
    if (!is_finite(best_bound(problem, problem.logical(row), dual))) duals_.add(row, -dual);
  }
  evidence_ = problem.true_cost();
  state.subtract_priced_rows(duals_, evidence_);
  state.charge(3 * Work{problem.variable_count()});

  const std::span<const double> values = state.gather_values();
  reach_ = plausible_move(values);
  const double least =
      least_within_bounds(evidence_, lower.data(), upper.data(), state.dual_tolerance, reach_);
  if (!is_finite(least) || !are_endless_terms_noise(problem, evidence_, duals_.dense()))
    return -infinity;
  error_ = objective_error(state, duals_.dense(), values, least);
  bound_ = least - error_;
  return bound_;
}

bool Proof::proves_unboundedness(SimplexState& state, Index entering, double direction,
                                 const ScatteredVector& column) {
  const ScaledProblem& problem = state.problem;
  evidence_.assign(problem.variable_count(), 0.0);
  evidence_[entering] = direction;
  for (const Index position : column.nonzeros()) {
    evidence_[state.iterate.basic_variable[position]] = -direction * column[position];
  }
  // Entries that head for a bound are dropped; the rows then show whether they were noise.
  double slope = 0.0;
  double slope_magnitude = 0.0;
  for (Index variable = 0; variable < problem.variable_count(); ++variable) {
    double& move = evidence_[variable];
    if (is_finite((move > 0.0 ? problem.true_upper() : problem.true_lower())[variable])) move = 0.0;
    slope += problem.true_cost()[variable] * move;
    slope_magnitude += std::abs(problem.true_cost()[variable] * move);
  }
  state.charge(problem.rows.nonzeros());
  for (Index row = 0; row < problem.row_count(); ++row) {
    double residual = 0.0;
    double magnitude = 0.0;
    for (const auto& [variable, value] : problem.rows[row]) {
      residual += value * evidence_[variable];
      magnitude += std::abs(value * evidence_[variable]);
    }
    if (std::abs(residual) > ray_tolerance * magnitude + 10.0 * noise_share) return false;
  }
  return slope < -ray_tolerance * slope_magnitude;
}

}  // namespace billhook::lp
