#include "mip/whole_search.h"

#include <algorithm>
#include <new>
#include <stdexcept>

#include "lp/solver.h"
#include "mip/divisibility.h"
#include "mip/search/branch_and_cut.h"
#include "mip/search/stop_status.h"

namespace billhook::mip {
namespace {

Result run_search(BranchAndCut& search) {
  try {
    while (search.advance()) {
    }
  } catch (const std::bad_alloc&) {
    // The best solution and the bound change only between steps, so both still stand.
    if (search.best_solution() == nullptr) throw;
    Result result = search.result();
    result.status = Status::memory_limit;
    return result;
  }
  return search.result();
}

// Fixes a binary, and with that settles the bounds that are conditional on it.
void decide(Problem& problem, Bound decision) {
  problem.impose(decision);
  std::erase_if(problem.conditional_bounds, [&](const ConditionalBound& conditional) {
    if (conditional.condition == decision) problem.impose(conditional.consequence);
    return conditional.condition.view.column() == decision.view.column();
  });
}

// Settles a problem whose relaxation is unbounded.
//
// If a conditional bound stands in the way of the ray, the two values of its binary are searched as
// separate cases. If none does, the ray leads from any solution to ever better ones: with rational
// data, the problem is unbounded unless it has no solution at all (Meyer, 1974).
class CaseSearch {
 public:
  CaseSearch(const Assignment& assignment, Observer& observer, Result first)
      : assignment_(assignment), observer_(observer), total_(std::move(first)) {}

  Result run() && {
    total_.status = Status::optimal;
    total_.bound = infinity;
    split_or_settle(assignment_.problem, {}, total_.has_solution());
    while (!open_cases_.empty() && total_.status == Status::optimal) {
      const std::vector<Bound> decisions = std::move(open_cases_.back());
      open_cases_.pop_back();
      search_case(decisions);
    }
    if (!open_cases_.empty()) total_.bound = -infinity;
    total_.bound = std::min(total_.bound, total_.objective);
    if (total_.status == Status::optimal && !total_.has_solution()) {
      total_.status = Status::infeasible;
    }
    return std::move(total_);
  }

 private:
  void search_case(const std::vector<Bound>& decisions) {
    if (total_.nodes >= assignment_.options.node_limit) return give_up(Status::node_limit);
    Problem problem = assignment_.problem;
    for (const Bound& decision : decisions) decide(problem, decision);
    Result result = search(problem, total_.objective);
    if (result.status == Status::unbounded) {
      return split_or_settle(problem, decisions, result.has_solution());
    }
    total_.bound = std::min(total_.bound, result.bound);
    if (result.objective < total_.objective) {
      total_.objective = result.objective;
      total_.values = std::move(result.values);
      const Progress progress = {total_.nodes, std::ssize(open_cases_), total_.pivots.iterations,
                                 total_.objective};
      const UserHooks* const hooks = assignment_.hooks;
      if (hooks && hooks->on_solution) hooks->on_solution(progress, total_.values);
      observer_.on_incumbent(progress, "case search");
    }
    if (result.status != Status::optimal && result.status != Status::infeasible) {
      total_.status = result.status;
      total_.cycle = std::move(result.cycle);
    }
  }

  void split_or_settle(Problem problem, const std::vector<Bound>& decisions, bool has_solution) {
    std::vector<double> ray = find_ray(problem, assignment_.options, assignment_.stop);
    if (const auto status = stop_status(assignment_.stop)) return give_up(*status);
    for (const auto& [condition, consequence] : problem.conditional_bounds) {
      if (!ray.empty() && consequence.view.value_in(ray) >= 0.0) continue;
      for (const Bound& decision : {condition.negated(), condition}) {
        open_cases_.emplace_back(decisions).push_back(decision);
      }
      return;
    }
    if (!has_solution) {
      std::fill(problem.cost.begin(), problem.cost.end(), 0.0);
      const Result result = search(problem, infinity);
      if (result.status == Status::infeasible) return;
      if (!result.has_solution()) return give_up(result.status);
    }
    give_up(Status::unbounded);
    total_.objective = infinity;
    total_.values.clear();
    total_.ray = std::move(ray);
  }

  void give_up(Status status) {
    total_.status = status;
    total_.bound = -infinity;
  }

  Result search(const Problem& problem, double cutoff) {
    Options options = assignment_.options;
    options.iteration_limit -= total_.pivots.iterations;
    options.node_limit -= total_.nodes;
    Observer silent;
    BranchAndCut search({problem, options, assignment_.stop}, silent, {}, cutoff);
    Result result = run_search(search);
    total_.nodes += result.nodes;
    total_.node_iterations += result.node_iterations;
    total_.open_nodes = result.open_nodes;
    total_.pivots += result.pivots;
    total_.work += result.work;
    total_.statistics.merge(result.statistics);
    return result;
  }

  const Assignment& assignment_;
  Observer& observer_;
  Result total_;
  std::vector<std::vector<Bound>> open_cases_;
};

Result search_once(const Assignment& assignment, Observer& observer, const Hints& hints,
                   std::vector<double> start) {
  BranchAndCut search(assignment, observer, hints);
  if (!start.empty()) search.start_from(std::move(start));
  return run_search(search);
}

}  // namespace

Result search_to_the_end(const Assignment& assignment, Observer& observer, const Hints& hints,
                         std::vector<double> start) {
  if (start.empty() && has_indivisible_equations(assignment.problem, assignment.tolerances())) {
    return {.status = Status::infeasible, .bound = infinity};
  }
  Result first = search_once(assignment, observer, hints, std::move(start));
  if (first.status != Status::unbounded) return first;
  if (assignment.has_lazy_rows()) {
    throw std::invalid_argument(
        "without its lazy constraints the model's relaxation is unbounded; give its columns "
        "bounds");
  }
  return CaseSearch(assignment, observer, std::move(first)).run();
}

std::vector<double> find_ray(const lp::Problem& problem, const Options& options,
                             const StopToken& stop) {
  lp::Solver solver(problem, lp_settings_for(options), stop);
  return solver.solve() == lp::Status::unbounded ? solver.ray() : std::vector<double>();
}

}  // namespace billhook::mip
