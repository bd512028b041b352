// The duals of the LP that minimises the worst violation of a side are a Farkas proof: the one that
// shows the most violation for its multipliers, and so the least fragile. But in a plan that falls
// ever further behind, it takes in every period. The fewest rows are NP-hard to find (Amaldi,
// Pfetsch and Trotter, 2003), so a local search drops each row of the proof in turn, and goes on
// from wherever the proof that remains is no longer.

#include "mip/explain/short_proof.h"

#include <algorithm>
#include <utility>

namespace billhook::mip {
namespace {

// A violation this many times the tolerance is no noise.
constexpr double clear_violation = 100.0;

// Each side is a row of its own. The given columns are followed by the worst violation, and by one
// for each given row that frees it.
lp::Problem with_elastic_sides(const lp::Problem& problem, std::vector<Index>& origins) {
  const Index violation = problem.column_count();
  lp::Problem elastic = problem;
  elastic.row_lower.clear();
  elastic.row_upper.clear();
  elastic.cost.resize(violation + 1 + problem.row_count());
  elastic.column_lower.resize(elastic.cost.size());
  elastic.column_upper.resize(elastic.cost.size());
  elastic.cost[violation] = 1.0;
  elastic.column_upper[violation] = infinity;
  const SparseMatrix rows = problem.make_rows();
  SparseMatrix sides;
  for (Index row = 0; row < rows.size(); ++row) {
    double size = rows[row].empty() ? 1.0 : 0.0;
    for (const Entry& entry : rows[row]) size = std::max(size, std::abs(entry.value));
    for (const bool is_upper : {false, true}) {
      if (!is_finite((is_upper ? problem.row_upper : problem.row_lower)[row])) continue;
      sides.push(violation, is_upper ? -size : size);
      sides.push(violation + 1 + row, is_upper ? -size : size);
      sides.append(rows[row]);
      elastic.row_lower.push_back(is_upper ? -infinity : problem.row_lower[row]);
      elastic.row_upper.push_back(is_upper ? problem.row_upper[row] : infinity);
      origins.push_back(row);
    }
  }
  elastic.columns = sides.transposed(elastic.column_count());
  return elastic;
}

Index count_nonzeros(const std::vector<double>& values) {
  return size_of(values) - static_cast<Index>(std::ranges::count(values, 0.0));
}

}  // namespace

std::vector<double> find_short_proof(const lp::Problem& problem, const lp::Settings& settings,
                                     const StopToken& stop, Work limit) {
  std::vector<Index> origins;
  lp::Solver solver(with_elastic_sides(problem, origins), settings, stop);
  const auto find_proof = [&](double least_violation) {
    std::vector<double> multipliers;
    if (solver.solve({.work = limit - solver.work()}) != lp::Status::optimal ||
        solver.objective() <= least_violation)
      return multipliers;
    multipliers.resize(problem.row_count());
    for (Index side = 0; side < size_of(origins); ++side)
      multipliers[origins[side]] += solver.dual(side);
    return multipliers;
  };
  std::vector<double> best = find_proof(0.0);
  lp::Solver::SavedState saved;
  for (bool has_shrunk = !best.empty(); std::exchange(has_shrunk, false);) {
    for (Index row = problem.row_count() - 1; row >= 0; --row) {
      if (solver.work() >= limit || stop.requested()) return best;
      if (best[row] == 0.0) continue;
      solver.save(saved);
      solver.set_column_bounds(problem.column_count() + 1 + row, 0.0, infinity);
      std::vector<double> other = find_proof(clear_violation * settings.feasibility_tolerance);
      if (other.empty() || count_nonzeros(other) > count_nonzeros(best)) {
        solver.restore(saved);
      } else {
        best = std::move(other);
        has_shrunk = true;
      }
    }
  }
  return best;
}

}  // namespace billhook::mip
