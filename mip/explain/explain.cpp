#include "mip/explain/explain.h"

#include <algorithm>
#include <cassert>
#include <iterator>

#include "mip/explain/oracle.h"
#include "mip/lp_driver/linear_program.h"
#include "mip/model/stop_status.h"
#include "mip/solve.h"

namespace billhook::mip {
namespace {

using Verdict = FeasibilityOracle::Verdict;

// A part can be far harder than the whole, so its search has a node limit. Requirements that stay
// undecided are tried again with a higher one.
constexpr std::int64_t least_node_allowance = 500;
constexpr std::int64_t node_allowance_growth = 10;
constexpr int search_passes = 3;
constexpr double ray_noise = 1e-12;

Requirements without(const Requirements& all, std::span<const Requirement> some) {
  Requirements rest;
  std::ranges::set_difference(all, some, std::back_inserter(rest));
  return rest;
}

// Drops each requirement without which the rest is still infeasible (Chinneck and Dravnieks, 1991).
// They are tried in groups, which grow while that succeeds.
class DeletionFilter {
 public:
  DeletionFilter(const Problem& problem, const Options& options, const StopToken& stop,
                 const ConflictCallback& on_conflict)
      : problem_(problem),
        stop_(stop),
        on_conflict_(on_conflict),
        oracle_(problem, options, stop) {}

  // Fills in the conflict if the problem is infeasible.
  Verdict run(Explanation& explanation) {
    if (const Verdict verdict = try_to_keep(requirements_of(problem_));
        verdict != Verdict::infeasible) {
      return verdict;
    }
    std::int64_t nodes = least_node_allowance + 2 * oracle_.nodes();
    oracle_.limit_nodes(nodes);
    follow_cores();
    Requirements open = kept_;
    for (int pass = 0; pass < (problem_.is_linear_program() ? 1 : search_passes); ++pass) {
      open = filter(std::move(open));
      oracle_.limit_nodes(nodes *= node_allowance_growth);
    }
    explanation.conflict = part_of(problem_, kept_);
    explanation.is_irreducible = open.empty();
    return Verdict::infeasible;
  }

 private:
  // Gives those of the open requirements that are neither dropped nor shown to be needed.
  Requirements filter(Requirements open) {
    assert(std::ranges::includes(kept_, open));
    std::size_t undecided = 0;
    std::size_t group = 1;
    while (undecided < open.size() && !stop_.requested()) {
      group = std::min(group, open.size() - undecided);
      const Verdict verdict =
          try_to_keep(without(kept_, std::span(open).subspan(undecided, group)));
      if (verdict == Verdict::infeasible) {
        follow_cores();
        const Requirement first = open[undecided];
        open = without(open, without(open, kept_));
        undecided = std::ranges::lower_bound(open, first) - open.begin();
        group *= 2;
      } else if (group > 1) {
        group /= 2;
      } else if (verdict == Verdict::feasible) {
        open.erase(open.begin() + static_cast<std::ptrdiff_t>(undecided));
      } else {
        ++undecided;
      }
    }
    return open;
  }

  void follow_cores() {
    while (oracle_.core().size() < kept_.size() &&
           try_to_keep(oracle_.core()) == Verdict::infeasible) {
    }
  }

  Verdict try_to_keep(Requirements requirements) {
    const Verdict verdict = oracle_.run(requirements);
    if (verdict != Verdict::infeasible) return verdict;
    kept_ = std::move(requirements);
    assert(std::ranges::includes(kept_, oracle_.core()));
    on_conflict_(size_of(kept_));
    return verdict;
  }

  const Problem& problem_;
  const StopToken& stop_;
  const ConflictCallback& on_conflict_;
  FeasibilityOracle oracle_;
  // Always proved infeasible.
  Requirements kept_;
};

std::vector<Entry> normalized(std::span<const double> ray) {
  double largest = 0.0;
  for (const double value : ray) largest = std::max(largest, std::abs(value));
  std::vector<Entry> entries;
  for (Index column = 0; column < size_of(ray); ++column) {
    if (std::abs(ray[column]) <= ray_noise * largest) continue;
    entries.push_back({column, ray[column] / largest});
  }
  return entries;
}

std::vector<double> find_multipliers(const Problem& conflict, const Options& options,
                                     const StopToken& stop) {
  if (!conflict.is_linear_program()) return {};
  lp::Solver solver(conflict, lp_settings_for(options), stop);
  if (solver.solve() != lp::Status::infeasible) return {};
  std::vector<double> multipliers(conflict.row_count());
  for (const auto& [row, value] : normalized(solver.farkas_multipliers())) multipliers[row] = value;
  return multipliers;
}

// A problem that has a solution is unbounded along any ray of its relaxation, unless a logical
// constraint stands in the way.
Explanation explain_feasible(const Problem& problem, const Problem& relaxed, const Options& options,
                             const StopToken& stop) {
  Observer silent;
  Result result = solve(relaxed, options, stop, silent);
  if (result.status == Status::unbounded && problem.logical.empty()) {
    result.ray = find_ray(relaxed, options, stop);
  } else if (result.status == Status::unbounded) {
    result = solve(problem, options, stop, silent);
  }
  return {.status = result.status == Status::infeasible ? Status::numerical_trouble : result.status,
          .ray = normalized(result.ray)};
}

}  // namespace

Explanation explain(const Problem& problem, Options options, const StopToken& stop,
                    const ConflictCallback& on_conflict) {
  assert(problem.is_well_formed_mip());
  options.time_limit = options.memory_limit = options.cutoff = infinity;
  options.node_limit = options.iteration_limit = options.work_limit = options.solution_limit =
      unlimited;
  options.pool = 0;
  options.precision = Precision::floating_point;
  Problem relaxed = problem;
  relaxed.relax();
  Explanation explanation = {.status = Status::infeasible};
  Verdict verdict = DeletionFilter(relaxed, options, stop, on_conflict).run(explanation);
  if (verdict != Verdict::infeasible && !problem.is_linear_program()) {
    verdict = DeletionFilter(problem, options, stop, on_conflict).run(explanation);
  }
  if (verdict == Verdict::infeasible) {
    explanation.multipliers = find_multipliers(explanation.conflict.problem, options, stop);
    return explanation;
  }
  if (verdict == Verdict::feasible) return explain_feasible(problem, relaxed, options, stop);
  return {.status = stop_status(stop).value_or(Status::numerical_trouble)};
}

}  // namespace billhook::mip
