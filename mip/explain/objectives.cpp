#include "mip/explain/objectives.h"

#include <algorithm>
#include <cassert>
#include <map>
#include <string>

#include "mip/explain/fixed_choices.h"
#include "mip/model/user_hooks.h"

namespace billhook::mip {
namespace {

// The objectives of one priority, added up, to be minimised.
struct Level {
  int priority = 0;
  std::vector<double> cost;
  double offset = 0.0;
  double absolute_tolerance = 0.0;
  double relative_tolerance = 0.0;

  // It may be worse than at `solution` by no more than its tolerance, if it `has_room`.
  [[nodiscard]] lp::Row as_row(std::span<const double> solution, bool has_room) const {
    lp::Row row;
    for (Index column = 0; column < size_of(cost); ++column) {
      if (cost[column] != 0.0) row.entries.push_back({column, cost[column]});
    }
    row.upper = dot(row.entries, solution);
    if (has_room)
      row.upper += std::max(absolute_tolerance, relative_tolerance * std::abs(row.upper + offset));
    return row;
  }
};

// The highest priority first.
std::vector<Level> levels_of(const Model& model) {
  std::map<int, Level, std::greater<>> by_priority;
  for (const Objective& objective : model.objectives) {
    Level& level = by_priority[objective.priority];
    level.priority = objective.priority;
    level.cost.resize(model.problem.cost.size());
    level.absolute_tolerance = std::max(level.absolute_tolerance, objective.absolute_tolerance);
    level.relative_tolerance = std::max(level.relative_tolerance, objective.relative_tolerance);
    if (&objective == &model.objectives.front()) {
      for (Index column = 0; column < size_of(level.cost); ++column) {
        level.cost[column] += objective.weight * model.problem.cost[column];
      }
      level.offset += objective.weight * model.problem.offset;
    }
    const double factor = model.in_user_sense(objective.weight);
    for (const auto& [column, value] : objective.terms) level.cost[column] += factor * value;
    level.offset += factor * objective.offset;
  }
  std::vector<Level> levels;
  levels.reserve(by_priority.size());
  for (auto& [priority, level] : by_priority) levels.push_back(std::move(level));
  return levels;
}

class LexicographicSolve {
 public:
  LexicographicSolve(const Model& model, const Options& options, const StopToken& stop)
      : model_(model), options_(options), stop_(stop), levels_(levels_of(model)) {}

  Result run(Observer& observer, Hints hints) && {
    Problem problem = model_.problem;
    for (const Level& level : levels_) {
      observer.on_method("the objectives of priority " + std::to_string(level.priority));
      const Result result = solve_level(problem, level, observer, hints);
      total_.status = result.status;
      if (&level == &levels_.front()) take_bound(result.bound);
      if (result.has_solution() || result.status == Status::unbounded)
        total_.values = result.values;
      // The last level's solution is one of this level too.
      if (result.status == Status::infeasible && !total_.values.empty())
        total_.status = Status::numerical_trouble;
      if (result.status != Status::optimal) break;
      lp::append_rows(problem, std::vector{level.as_row(result.values, true)});
      hints.basis.reset();
      hints.start.clear();
      hints.start_is_guess = false;
      for (Index column = 0; column < size_of(result.values); ++column) {
        hints.start.push_back({column, result.values[column]});
      }
    }
    const bool has_lazy_rows = hints.hooks != nullptr && hints.hooks->find_lazy_rows;
    if (total_.status == Status::optimal && !has_lazy_rows)
      take_back_needless_room(std::move(problem));
    if (!total_.values.empty() || total_.status == Status::optimal) {
      total_.objective = model_.problem.objective_at(total_.values);
    }
    total_.bound = std::min(total_.bound, total_.objective);
    return std::move(total_);
  }

 private:
  Result solve_level(Problem& problem, const Level& level, Observer& observer, const Hints& hints) {
    problem.cost = level.cost;
    problem.offset = level.offset;
    Options options = options_;
    options.time_limit = std::max(0.0, options.time_limit - clock_.seconds());
    options.node_limit -= std::min(total_.nodes, options.node_limit);
    options.iteration_limit -= std::min(total_.pivots.iterations, options.iteration_limit);
    options.work_limit -= std::min(total_.work, options.work_limit);
    Result result = solve(problem, options, stop_, observer, hints);
    total_.nodes += result.nodes;
    total_.node_iterations += result.node_iterations;
    total_.open_nodes = result.open_nodes;
    total_.pivots += result.pivots;
    total_.work += result.work;
    total_.statistics.merge(result.statistics);
    if (result.cycle) total_.cycle = result.cycle;
    return result;
  }

  void take_bound(double bound) {
    const Objective& first = model_.objectives.front();
    const bool leads_alone = std::ranges::count_if(model_.objectives, [&](const Objective& other) {
                               return other.priority >= first.priority;
                             }) == 1;
    if (bound == infinity) total_.bound = bound;
    if (leads_alone && first.weight > 0.0) total_.bound = bound / first.weight;
  }

  // A later objective may have used an earlier one's tolerance without gaining by it. So with the
  // integers fixed, each is optimised again while no other may get worse.
  void take_back_needless_room(Problem problem) {
    problem = with_choices_fixed(std::move(problem), total_.values, options_.feasibility_tolerance);
    std::vector<lp::Row> rows;
    rows.reserve(levels_.size());
    for (const Level& level : levels_) rows.push_back(level.as_row(total_.values, false));
    lp::append_rows(problem, rows);
    Observer silent;
    for (const Level& level : std::span(levels_).first(levels_.size() - 1)) {
      if (level.absolute_tolerance == 0.0 && level.relative_tolerance == 0.0) continue;
      const Result result = solve_level(problem, level, silent, {});
      if (result.status != Status::optimal ||
          !is_feasible(model_.problem, result.values, options_.tolerances()))
        return;
      total_.values = result.values;
      lp::append_rows(problem, std::vector{level.as_row(result.values, false)});
    }
  }

  const Model& model_;
  const Options& options_;
  const StopToken& stop_;
  const Stopwatch clock_;
  const std::vector<Level> levels_;
  Result total_;
};

}  // namespace

Result solve_objectives(const Model& model, const Options& options, const StopToken& stop,
                        Observer& observer, Hints hints) {
  assert(!model.objectives.empty() && options.pool == 0 && !is_finite(options.cutoff));
  return LexicographicSolve(model, options, stop).run(observer, std::move(hints));
}

}  // namespace billhook::mip
