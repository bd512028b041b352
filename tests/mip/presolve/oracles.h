#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "lp/model/certificate.h"
#include "lp/simplex/solver.h"
#include "lp/support/random.h"
#include "mip/model/feasibility.h"
#include "mip/presolve/presolve.h"

// Each check gives what is wrong with presolve on one small problem, or nothing.
namespace billhook::testing {

struct Optimum {
  // Infinite when there is no solution, and minus infinity when there is no least one.
  double objective = infinity;
  std::vector<double> values;
};

inline bool nearly_equal(double left, double right) {
  return left == right || std::abs(left - right) <= 1e-6 * std::min(1.0 + std::abs(left), 1e3);
}

// Tries every value of the bounded integers, skipping those for which the LP has no solution.
inline void enumerate(const mip::Problem& problem, lp::Solver& solver, Optimum& best) {
  const lp::Status status = solver.solve();
  if (status == lp::Status::infeasible) return;
  const bool bounded = status == lp::Status::optimal;
  if (bounded && solver.objective() >= best.objective - 1e-9) return;
  for (Index column = 0; column < problem.column_count(); ++column) {
    const double lower = solver.column_lower(column);
    const double upper = solver.column_upper(column);
    if (!problem.is_integer(column) || lower == upper) continue;
    if (bounded ? distance_to_integer(solver.values()[column]) < 1e-8 : !is_finite(upper - lower)) {
      continue;
    }
    const double split = bounded ? round_down(solver.values()[column]) : lower;
    for (const auto& [from, to] : {std::pair(lower, split), std::pair(split + 1.0, upper)}) {
      // An unbounded integer is followed only so far.
      if (from > to || from > 1e3 || to < -1e3) continue;
      solver.set_column_bounds(column, from, to);
      enumerate(problem, solver, best);
    }
    solver.set_column_bounds(column, lower, upper);
    return;
  }
  best.objective = bounded ? solver.objective() : -infinity;
  if (bounded) best.values.assign(solver.values().begin(), solver.values().end());
}

inline Optimum find_optimum(const mip::Problem& problem) {
  const StopToken stop;
  lp::Solver solver(problem, {}, stop);
  Optimum best;
  enumerate(problem, solver, best);
  return best;
}

inline std::string check_restored_point(const mip::Problem& given, const mip::Presolved& presolved,
                                        const std::vector<double>& values) {
  const std::vector<double> restored = presolved.postsolve.restore_values(values);
  if (!mip::is_feasible(given, restored)) return "a restored point is infeasible";
  if (!nearly_equal(given.objective_at(restored), presolved.problem.objective_at(values))) {
    return "a restored point has another objective";
  }
  return "";
}

// The optimum must survive, and points of the reduced problem that are best under other costs must
// come back feasible too.
inline std::string check_mip(const mip::Problem& given, const Optimum& optimum,
                             const mip::PresolveSettings& settings, mip::Statistics& statistics) {
  const mip::Presolved presolved = mip::presolve(given, settings, StopToken());
  statistics.merge(presolved.statistics);
  const bool matters = optimum.objective < infinity && optimum.objective <= settings.cutoff;
  if (presolved.infeasible) return matters ? "wrongly infeasible" : "";

  mip::Problem reduced = presolved.problem;
  for (Index column = 0; column < reduced.column_count(); ++column) {
    for (const double bound : {reduced.column_lower[column], reduced.column_upper[column]}) {
      if (reduced.is_integer(column) && bound != round_down(bound)) return "a fractional bound";
    }
  }
  Optimum found = find_optimum(reduced);
  if (matters && !nearly_equal(found.objective, optimum.objective)) return "another optimum";
  if (optimum.objective == infinity && found.objective < infinity) return "wrongly feasible";
  Random random(given.columns.nonzeros());
  for (Index trial = 0; trial < 3 && found.objective < infinity; ++trial) {
    if (is_finite(found.objective)) {
      std::string fault = check_restored_point(given, presolved, found.values);
      if (!fault.empty()) return fault;
    }
    for (double& cost : reduced.cost) cost = random.between(-3, 3);
    found = find_optimum(reduced);
  }
  return "";
}

// The restored solution must be optimal, and its basis must give it without a pivot.
inline std::string check_lp(const mip::Problem& given, mip::Statistics& statistics) {
  const StopToken stop;
  mip::PresolveSettings settings;
  settings.restore_duals = true;
  const mip::Presolved presolved = mip::presolve(given, settings, stop);
  statistics.merge(presolved.statistics);
  const lp::Status status = lp::Solver(given, {}, stop).solve();
  if (presolved.infeasible) return status == lp::Status::infeasible ? "" : "wrongly infeasible";
  lp::Solver reduced(presolved.problem, {}, stop);
  if (reduced.solve() != status) return "another status";
  if (status != lp::Status::optimal) return "";

  const lp::Solution solution = presolved.postsolve.restore(reduced.solution());
  if (!lp::measure_optimality(given, solution).within(1e-6)) return "not optimal";
  if (!nearly_equal(given.objective_at(solution.values), reduced.objective())) {
    return "another objective";
  }
  const auto basic_count = std::ranges::count(solution.basis.columns, lp::BasisStatus::basic) +
                           std::ranges::count(solution.basis.rows, lp::BasisStatus::basic);
  if (basic_count != given.row_count()) return "a miscounted basis";
  lp::Solver warm(given, {}, stop);
  warm.set_basis(solution.basis);
  if (warm.solve() != lp::Status::optimal || warm.pivots().iterations > 0) return "needs pivots";
  if (!std::ranges::equal(warm.values(), solution.values, nearly_equal)) return "another vertex";
  return "";
}

// Runs the checks for a MIP under the settings that the seed picks.
inline std::string check_mip_variant(const mip::Problem& given, std::uint64_t seed,
                                     mip::Statistics& statistics) {
  Random random(seed, 1);
  const Optimum optimum = find_optimum(given);
  mip::PresolveSettings settings;
  settings.quick = random.chance(0.1);
  if (is_finite(optimum.objective)) {
    if (random.chance(0.2)) settings.cutoff = optimum.objective + random.between(-1, 3) + 1e-3;
    if (random.chance(0.3))
      settings.debug_solution = mip::DebugSolution(optimum.values, optimum.objective);
  }
  try {
    return check_mip(given, optimum, settings, statistics);
  } catch (const mip::DebugSolutionLost& alarm) {
    return alarm.what();
  }
}

}  // namespace billhook::testing
