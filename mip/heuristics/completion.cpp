#include "mip/heuristics/completion.h"

#include <algorithm>

#include "mip/lp_driver/linear_program.h"
#include "mip/model/feasibility.h"
#include "mip/model/solve_context.h"

namespace billhook::mip {
namespace {

// For building or copying an LP, and for checking its answer.
constexpr Work completion_work_per_entry = 10;
constexpr Index fewest_rows_for_presolve = 300;

// The problem with its integers fixed. Rows that are then left with one open column have become its
// bounds, which often fixes that column too, as when a closed arc carries no flow.
struct Remainder {
  std::vector<double> lower;
  std::vector<double> upper;
  // For each row: the activity of the fixed columns, and the number of the others.
  std::vector<double> activities;
  std::vector<Index> open_entries;

  void fix(const Problem& problem, Index column, double value) {
    lower[column] = upper[column] = value;
    for (const auto& [row, coefficient] : problem.columns[column]) {
      activities[row] += coefficient * value;
      --open_entries[row];
    }
  }
};

Remainder fix_integers(const Problem& problem, std::span<const double> values) {
  Remainder rest{problem.column_lower, problem.column_upper,
                 std::vector<double>(problem.row_count()), std::vector<Index>(problem.row_count())};
  for (const Entry& entry : problem.columns.all()) ++rest.open_entries[entry.index];
  for (Index column = 0; column < problem.column_count(); ++column) {
    if (problem.is_integer(column)) rest.fix(problem, column, values[column]);
  }
  for (Index column = 0; column < problem.column_count(); ++column) {
    if (problem.is_integer(column)) continue;
    for (const auto& [row, coefficient] : problem.columns[column]) {
      if (rest.open_entries[row] != 1) continue;
      const double first = (problem.row_lower[row] - rest.activities[row]) / coefficient;
      const double second = (problem.row_upper[row] - rest.activities[row]) / coefficient;
      // Bounds never cross: a row that cannot be met is left to the final check.
      const double lower = rest.lower[column];
      const double upper = rest.upper[column];
      rest.lower[column] = std::clamp(std::min(first, second), lower, upper);
      rest.upper[column] = std::clamp(std::max(first, second), lower, upper);
      rest.open_entries[row] = 0;
    }
    if (rest.lower[column] == rest.upper[column]) rest.fix(problem, column, rest.lower[column]);
  }
  return rest;
}

lp::Problem open_part(const Problem& problem, const Remainder& rest) {
  lp::Problem part;
  std::vector<Index> new_row(problem.row_count(), no_index);
  for (Index column = 0; column < problem.column_count(); ++column) {
    if (rest.lower[column] == rest.upper[column]) continue;
    for (const auto& [row, coefficient] : problem.columns[column]) {
      if (rest.open_entries[row] <= 0) continue;
      if (new_row[row] == no_index) {
        new_row[row] = part.row_count();
        part.row_lower.push_back(problem.row_lower[row] - rest.activities[row]);
        part.row_upper.push_back(problem.row_upper[row] - rest.activities[row]);
      }
      part.columns.push(new_row[row], coefficient);
    }
    part.columns.finish_line();
    part.cost.push_back(problem.cost[column]);
    part.column_lower.push_back(rest.lower[column]);
    part.column_upper.push_back(rest.upper[column]);
  }
  return part;
}

bool complete_cold(const Problem& problem, const Options& options, std::vector<double>& values,
                   Work limit, const StopToken& stop, Work& work) {
  const Remainder rest = fix_integers(problem, values);
  Problem part{open_part(problem, rest)};
  part.relax();
  Options part_options = options;
  part_options.threads = 1;
  part_options.iteration_limit = unlimited;
  part_options.work_limit = limit;
  part_options.method = lp::Method::automatic;
  part_options.presolve = part.row_count() >= fewest_rows_for_presolve;
  Observer silent;
  const Result result = solve_linear_program({part, part_options, stop, true}, silent, {});
  work += result.work;
  if (result.status != Status::optimal) return false;
  Index next = 0;
  for (Index column = 0; column < problem.column_count(); ++column) {
    const bool fixed = rest.lower[column] == rest.upper[column];
    values[column] = fixed ? rest.lower[column] : result.values[next++];
  }
  return true;
}

bool complete_warm(const Problem& problem, std::vector<double>& values, lp::Solver solver,
                   Work limit, Work& work) {
  const Work earlier_work = solver.work();
  for (Index column = 0; column < problem.column_count(); ++column) {
    if (problem.is_integer(column))
      solver.set_column_bounds(column, values[column], values[column]);
  }
  const lp::Status status = solver.solve({.work = limit});
  work += solver.work() - earlier_work;
  if (status != lp::Status::optimal) return false;
  for (Index column = 0; column < problem.column_count(); ++column) {
    if (!problem.is_integer(column)) values[column] = solver.values()[column];
  }
  return true;
}

}  // namespace

HeuristicOutcome complete_solution(const Problem& problem, const Options& options,
                                   std::vector<double> values, const lp::Solver* warm_lp,
                                   Work limit, const StopToken& stop) {
  Work work = completion_work_per_entry *
              (Work{problem.columns.nonzeros()} + problem.column_count() + problem.row_count());
  bool complete = problem.integer_count() == problem.column_count();
  if (!complete) {
    complete = warm_lp != nullptr ? complete_warm(problem, values, *warm_lp, limit, work)
                                  : complete_cold(problem, options, values, limit, stop, work);
  }
  if (!complete || !is_feasible(problem, values, options.tolerances())) return {std::nullopt, work};
  return {std::move(values), work};
}

}  // namespace billhook::mip
