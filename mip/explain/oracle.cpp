#include "mip/explain/oracle.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "lp/model/certificate.h"
#include "mip/explain/short_proof.h"
#include "mip/model/solve_context.h"
#include "mip/solve.h"

namespace billhook::mip {
namespace {

// Relative to the terms that formed it, a coefficient of a proof this small is rounding noise.
constexpr double proof_noise = 1e-11;
// What a better first proof may cost: a fixed amount, and a multiple of the work for any proof.
constexpr Work least_proof_work = 1'000'000'000;
constexpr Work proof_work_multiple = 10;

Index place_in(const std::vector<Index>& ascending, Index index) {
  assert(std::ranges::binary_search(ascending, index));
  return static_cast<Index>(std::ranges::lower_bound(ascending, index) - ascending.begin());
}

// The sides and bounds that a Farkas proof adds up. If it comes from one row of a basis, they are
// irreducible but for rounding (Gleeson and Ryan, 1990).
Requirements used_by_proof(const Part& part, Requirements requirements,
                           std::span<const double> multipliers) {
  assert(size_of(multipliers) == part.problem.row_count());
  std::erase_if(requirements, [&](const Requirement& requirement) {
    const double sign = requirement.is_upper ? -1.0 : 1.0;
    if (requirement.kind == Requirement::Kind::row) {
      return sign * multipliers[place_in(part.rows, requirement.index)] <= 0.0;
    }
    double sum = 0.0;
    double magnitude = 0.0;
    for (const auto& [row, value] :
         part.problem.columns[place_in(part.columns, requirement.index)]) {
      sum -= value * multipliers[row];
      magnitude += std::abs(value * multipliers[row]);
    }
    return sign * sum <= proof_noise * magnitude;
  });
  return requirements;
}

Requirements without_bounds_outside_rows(const Part& part, Requirements requirements) {
  std::erase_if(requirements, [&](const Requirement& requirement) {
    return requirement.kind == Requirement::Kind::bound &&
           part.problem.columns.length(place_in(part.columns, requirement.index)) == 0;
  });
  return requirements;
}

}  // namespace

FeasibilityOracle::Verdict FeasibilityOracle::run(const Requirements& requirements) {
  if (warm_ && is_feasible_when_warm(requirements)) return Verdict::feasible;
  if (stop_.requested()) return Verdict::undecided;
  // Infeasibility is always proved from scratch, on the very problem that the user may be given.
  const Part part = part_of(problem_, requirements);
  const Verdict verdict =
      problem_.is_linear_program() ? solve_linear(part, requirements) : Verdict::undecided;
  return verdict == Verdict::undecided ? search(part, requirements) : verdict;
}

bool FeasibilityOracle::is_feasible_when_warm(const Requirements& requirements) {
  auto next = requirements.begin();
  for (auto& [requirement, column, value, is_imposed] : warm_bounds_) {
    const bool is_wanted = next != requirements.end() && *next == requirement;
    if (is_wanted) ++next;
    if (is_wanted == is_imposed) continue;
    is_imposed = is_wanted;
    double lower = warm_->column_lower(column);
    double upper = warm_->column_upper(column);
    const double none = requirement.is_upper ? infinity : -infinity;
    (requirement.is_upper ? upper : lower) = is_wanted ? value : none;
    warm_->set_column_bounds(column, lower, upper);
  }
  // The requirements are among those of the last infeasible LP.
  assert(next == requirements.end());
  return warm_->solve() == lp::Status::optimal;
}

FeasibilityOracle::Verdict FeasibilityOracle::solve_linear(const Part& part,
                                                           const Requirements& requirements) {
  lp::Solver solver(part.problem, lp_settings_for(options_), stop_);
  const lp::Status status = solver.solve();
  if (status == lp::Status::optimal) return Verdict::feasible;
  if (status != lp::Status::infeasible) return Verdict::undecided;
  const std::vector<double> multipliers = solver.farkas_multipliers();
  if (!lp::is_farkas_proof(part.problem, multipliers)) return Verdict::undecided;
  core_ = used_by_proof(part, requirements, multipliers);
  if (!warm_) {
    const std::vector<double> shortest =
        find_short_proof(part.problem, lp_settings_for(options_), stop_,
                         least_proof_work + proof_work_multiple * solver.work());
    if (!shortest.empty()) {
      Requirements other = used_by_proof(part, requirements, shortest);
      if (other.size() <= core_.size() && !other.empty()) core_ = std::move(other);
    }
  }
  keep_warm(part, requirements, solver.basis());
  return Verdict::infeasible;
}

FeasibilityOracle::Verdict FeasibilityOracle::search(const Part& part,
                                                     const Requirements& requirements) {
  Observer silent;
  const Result result = solve(part.problem, options_, stop_, silent);
  nodes_ = result.nodes;
  if (result.has_solution()) return Verdict::feasible;
  if (result.status != Status::infeasible) return Verdict::undecided;
  core_ = without_bounds_outside_rows(part, requirements);
  return Verdict::infeasible;
}

void FeasibilityOracle::keep_warm(const Part& part, const Requirements& requirements,
                                  lp::Basis basis) {
  lp::Problem problem = part.problem;
  for (Index row = 0; row < problem.row_count(); ++row) {
    problem.columns.push(row, -1.0);
    problem.columns.finish_line();
    problem.cost.push_back(0.0);
    problem.column_lower.push_back(std::exchange(problem.row_lower[row], 0.0));
    problem.column_upper.push_back(std::exchange(problem.row_upper[row], 0.0));
    basis.columns.push_back(std::exchange(basis.rows[row], lp::BasisStatus::at_lower));
  }
  warm_bounds_.clear();
  for (const Requirement& requirement : requirements) {
    const Index column = requirement.kind == Requirement::Kind::row
                             ? size_of(part.columns) + place_in(part.rows, requirement.index)
                             : place_in(part.columns, requirement.index);
    const auto& bounds = requirement.is_upper ? problem.column_upper : problem.column_lower;
    warm_bounds_.push_back({requirement, column, bounds[column]});
  }
  warm_.emplace(problem, lp_settings_for(options_), stop_).set_basis(basis);
}

}  // namespace billhook::mip
