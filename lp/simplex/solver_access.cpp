// What goes into and out of the solver between solves, with its scaling and unscaling.

#include <algorithm>
#include <cassert>

#include "lp/simplex/solver.h"

namespace billhook::lp {
namespace {

// Exact weights may cost so many times as much as estimated ones.
constexpr Work exact_weights_multiple = 30;

}  // namespace

void Solver::set_column_bounds(Index column, double lower, double upper) {
  assert(column >= 0 && column < column_count() && !std::isnan(lower) && !std::isnan(upper));
  const ScaledProblem& problem = state_.problem;
  const double scaled_lower = lower / problem.scale[column];
  const double scaled_upper = upper / problem.scale[column];
  if (scaled_lower == problem.lower[column] && scaled_upper == problem.upper[column]) return;
  bound_changes_.push_back({column, problem.lower[column], problem.upper[column]});
  if (lower > upper) may_have_crossed_bounds_ = true;
  state_.set_bounds(column, scaled_lower, scaled_upper);
}

void Solver::set_costs(std::span<const double> cost, double offset) {
  state_.problem.set_costs(cost, offset);
  state_.iterate.duals_are_stale = true;
  state_.charge(10 * Work{column_count()});
  costs_are_new_ = true;
  bound_changes_.clear();
}

void Solver::add_rows(std::span<const Row> rows) {
  if (rows.empty()) return;
  state_.add_rows(rows);
  vectors_.resize(state_.problem);
  may_have_crossed_bounds_ = true;
  bound_changes_.clear();
}

void Solver::delete_rows(std::span<const Index> rows) {
  if (rows.empty()) return;
  assert(std::ranges::is_sorted(rows) && rows.front() >= 0 && rows.back() < row_count());
  state_.delete_rows(rows);
  vectors_.resize(state_.problem);
  bound_changes_.clear();
}

Solution Solver::solution() const {
  Solution result{{values().begin(), values().end()}, {}, {}, basis()};
  for (Index row = 0; row < row_count(); ++row) result.duals.push_back(dual(row));
  for (Index column = 0; column < column_count(); ++column) {
    result.reduced_costs.push_back(reduced_cost(column));
  }
  return result;
}

std::vector<double> Solver::farkas_multipliers() const {
  std::vector<double> multipliers(row_count());
  for (Index row = 0; row < row_count(); ++row) {
    const Index logical = state_.problem.logical(row);
    multipliers[row] = proof_.evidence()[logical] / state_.problem.scale[logical];
  }
  return multipliers;
}

std::vector<double> Solver::ray() const {
  std::vector<double> direction(column_count());
  for (Index column = 0; column < column_count(); ++column) {
    direction[column] = proof_.evidence()[column] * state_.problem.scale[column];
  }
  return direction;
}

void Solver::explain_failure(Row& proof) const {
  const ScaledProblem& problem = state_.problem;
  const std::vector<double>& evidence = proof_.evidence();
  proof.entries.clear();
  for (Index column = 0; column < column_count(); ++column) {
    if (evidence[column] == 0.0) continue;
    proof.entries.push_back({column, evidence[column] / problem.scale[column]});
  }
  proof.lower = -infinity;
  proof.upper = proof_side_;
  for (Index logical = column_count(); logical < problem.variable_count(); ++logical) {
    const double dual = evidence[logical];
    const double term = dual * (dual > 0.0 ? problem.lower : problem.upper)[logical];
    proof.upper -= is_finite(term) ? term : dual * state_.nonbasic_value(logical);
  }
}

Basis Solver::basis() const {
  const std::vector<BasisStatus>& status = state_.iterate.status;
  const auto logicals = status.begin() + column_count();
  return {{status.begin(), logicals}, {logicals, status.end()}};
}

void Solver::set_basis(const Basis& basis) {
  assert(size_of(basis.columns) == column_count() && size_of(basis.rows) == row_count());
  const auto logicals =
      std::copy(basis.columns.begin(), basis.columns.end(), state_.iterate.status.begin());
  std::copy(basis.rows.begin(), basis.rows.end(), logicals);
  state_.adopt_statuses();
  bound_changes_.clear();
}

void Solver::pack_basis(const SavedState& saved, std::span<std::uint8_t> packed) {
  const std::vector<BasisStatus>& status = saved.iterate_.status;
  const auto bits = [&](std::size_t variable) {
    return variable < status.size() ? static_cast<unsigned>(status[variable]) : 0U;
  };
  for (std::size_t byte = 0; byte < packed.size(); ++byte) {
    const std::size_t first = 4 * byte;
    packed[byte] = static_cast<std::uint8_t>(bits(first) | bits(first + 1) << 2U |
                                             bits(first + 2) << 4U | bits(first + 3) << 6U);
  }
}

void Solver::set_packed_basis(std::span<const std::uint8_t> packed, Index tight_rows) {
  std::vector<BasisStatus>& status = state_.iterate.status;
  const Index covered = size_of(status) - tight_rows;
  assert(tight_rows <= row_count() && covered <= 4 * size_of(packed));
  std::fill(status.begin() + covered, status.end(), BasisStatus::at_upper);
  for (Index variable = 0; variable < covered; ++variable) {
    status[variable] = static_cast<BasisStatus>((packed[variable / 4] >> (2 * (variable % 4))) & 3);
  }
  state_.adopt_statuses();
  bound_changes_.clear();
}

void Solver::save(SavedState& saved) {
  state_.refresh();
  saved.iterate_ = state_.iterate;
  saved.factor_ = state_.factor.mark();
  saved.bound_changes_ = size_of(bound_changes_);
  state_.charge(30 + state_.problem.variable_count() / 2 + row_count());
}

void Solver::restore(SavedState& saved) {
  assert(saved.bound_changes_ <= size_of(bound_changes_));
  while (size_of(bound_changes_) > saved.bound_changes_) {
    const BoundChange& change = bound_changes_.back();
    state_.problem.lower[change.column] = change.old_lower;
    state_.problem.upper[change.column] = change.old_upper;
    bound_changes_.pop_back();
  }
  state_.return_to(saved.iterate_, saved.factor_);
}

double Solver::prove_bound() {
  const double bound = proof_.objective_bound(state_, vectors_.inverse_row, 0.0);
  return state_.problem.offset + bound / state_.problem.cost_scale;
}

void Solver::compute_edge_weights() {
  state_.refresh_duals();
  const Work end = work() + exact_weights_multiple * DualPricing::estimation_work(state_);
  for (Index position = 0; position < row_count() && !stop_->requested(); ++position) {
    if (work() > end) return dual_pricing_.estimate_weights(state_, random_);
    state_.factor.solve_leaving(position, vectors_.inverse_row);
    state_.iterate.edge_weight[position] = vectors_.inverse_row.squared_norm();
  }
}

void Solver::tableau_multipliers(Index position, std::vector<Entry>& multipliers) {
  state_.refresh_duals();
  const ScaledProblem& problem = state_.problem;
  ScatteredVector& row_of_inverse = vectors_.inverse_row;
  state_.factor.solve_leaving(position, row_of_inverse);
  const double basic_scale = problem.scale[basic_variable(position)];
  multipliers.clear();
  for (const Index row : row_of_inverse.nonzeros()) {
    multipliers.push_back(
        {row, row_of_inverse[row] * basic_scale / problem.scale[problem.logical(row)]});
  }
}

}  // namespace billhook::lp
