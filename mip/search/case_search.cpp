#include "mip/search/case_search.h"

#include <algorithm>
#include <cassert>
#include <new>
#include <stdexcept>

#include "mip/lp_driver/linear_program.h"
#include "mip/model/stop_status.h"
#include "mip/search/branch_and_cut.h"

namespace billhook::mip {
namespace {

// Fixes a binary, and with that settles the bounds that are conditional on it.
void decide(Problem& problem, Bound decision) {
  problem.impose(decision);
  std::erase_if(problem.conditional_bounds, [&](const ConditionalBound& conditional) {
    if (conditional.condition == decision) problem.impose(conditional.consequence);
    return conditional.condition.signed_column.column() == decision.signed_column.column();
  });
}

// Settles a problem whose relaxation is unbounded.
//
// If a conditional bound stands in the way of the ray, the two values of its binary are searched as
// separate cases. If none does, the ray leads from any solution to ever better ones: with rational
// data, the problem is unbounded unless it has no solution at all (Meyer, 1974).
class CaseSearch {
 public:
  CaseSearch(const SolveContext& context, Observer& observer, Result first)
      : context_(context), observer_(observer), total_(std::move(first)) {}

  Result run() && {
    total_.status = Status::optimal;
    total_.bound = infinity;
    split_or_settle(context_.problem, {}, total_.has_solution());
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
    if (total_.nodes >= context_.options.node_limit) return give_up(Status::node_limit);
    Problem problem = context_.problem;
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
      const UserHooks* const hooks = context_.hooks;
      if (hooks && hooks->on_solution) hooks->on_solution(progress, total_.values);
      observer_.on_incumbent(progress, "case search");
    }
    if (result.status != Status::optimal && result.status != Status::infeasible) {
      total_.status = result.status;
      total_.cycle = std::move(result.cycle);
    }
  }

  void split_or_settle(Problem problem, const std::vector<Bound>& decisions, bool has_solution) {
    std::vector<double> ray = find_ray(problem, context_.options, context_.stop);
    if (const auto status = stop_status(context_.stop)) return give_up(*status);
    for (const auto& [condition, consequence] : problem.conditional_bounds) {
      if (!ray.empty() && consequence.signed_column.value_in(ray) >= 0.0) continue;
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
    Options options = context_.options;
    options.iteration_limit -= total_.pivots.iterations;
    options.node_limit -= total_.nodes;
    Observer silent;
    Result result = BranchAndCut({problem, options, context_.stop}, silent, {}, cutoff).run();
    total_.nodes += result.nodes;
    total_.node_iterations += result.node_iterations;
    total_.open_nodes = result.open_nodes;
    total_.pivots += result.pivots;
    total_.work += result.work;
    total_.statistics.merge(result.statistics);
    return result;
  }

  const SolveContext& context_;
  Observer& observer_;
  Result total_;
  std::vector<std::vector<Bound>> open_cases_;
};

}  // namespace

Result settle_unbounded_relaxation(const SolveContext& context, Observer& observer, Result first) {
  assert(first.status == Status::unbounded);
  if (context.has_lazy_rows()) {
    throw std::invalid_argument(
        "without its lazy constraints the model's relaxation is unbounded; give its columns "
        "bounds");
  }
  if (context.pool.size > 1 && !context.problem.conditional_bounds.empty()) {
    throw std::invalid_argument(
        "a pool needs a bounded relaxation; give the model's columns bounds");
  }
  first.pool.clear();
  return CaseSearch(context, observer, std::move(first)).run();
}

}  // namespace billhook::mip
