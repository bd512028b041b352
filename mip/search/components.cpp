#include "mip/search/components.h"

#include <tbb/parallel_for.h>

#include <algorithm>

#include "mip/search/branch_and_cut.h"
#include "mip/symmetry/disjoint_sets.h"

namespace billhook::mip {
namespace {

// With less outside the largest component, a restart costs more than it spares the tree.
constexpr double least_share_apart = 0.05;
// About a second, and about ten. The whole problem gains no solution in the meantime.
constexpr Work work_for_one_component = 1'000'000'000;
constexpr Work work_for_all_components = 10'000'000'000;
// Up to this many integer columns, a component gets the cheap root of a sub-MIP.
constexpr Index most_integers_of_tiny_component = 30;
constexpr Index fewest_in_swarm = 200;
// Tiny components are handed to the threads so many at a time.
constexpr Index tiny_batch = 128;
// Fixing cannot be undone. So a solution that leans on the tolerances is not taken: the original
// problem might refuse it.
constexpr Tolerances strict_tolerances = {1e-9, 0.0};

bool has_few_columns(const Component& component) {
  return size_of(component.columns) <= most_integers_of_tiny_component;
}

Problem extract_component(const Problem& problem, const Component& component) {
  Problem part;
  for (const Index row : component.rows) {
    part.row_lower.push_back(problem.row_lower[row]);
    part.row_upper.push_back(problem.row_upper[row]);
  }
  for (const Index column : component.columns) {
    part.cost.push_back(problem.cost[column]);
    part.column_lower.push_back(problem.column_lower[column]);
    part.column_upper.push_back(problem.column_upper[column]);
    part.kind.push_back(problem.kind[column]);
    for (const auto& [row, value] : problem.columns[column]) {
      const auto place = std::ranges::lower_bound(component.rows, row) - component.rows.begin();
      part.columns.push(static_cast<Index>(place), value);
    }
    part.columns.finish_line();
  }
  return part;
}

// The components' errors add up, and the last one is to have all of the gap.
Options component_options(Options options) {
  options.threads = 1;
  options.gap = 0.0;
  options.absolute_gap = 0.0;
  options.node_limit = unlimited;
  options.iteration_limit = unlimited;
  options.method = lp::Method::automatic;
  return options;
}

Result search_component(const Problem& part, const Options& options, const StopToken& stop) {
  Observer silent;
  const bool is_tiny = part.integer_count() <= most_integers_of_tiny_component;
  BranchAndCut search({part, options, stop, is_tiny}, silent, {});
  while (search.advance() && search.work() < work_for_one_component) {
  }
  Result result = search.result();
  if (result.has_solution() && !is_feasible(part, result.values, strict_tolerances)) {
    result.values.clear();
  }
  return result;
}

void fix_component(const Component& component, std::span<const double> values, Problem& problem) {
  for (Index place = 0; place < size_of(component.columns); ++place) {
    problem.column_lower[component.columns[place]] = values[place];
    problem.column_upper[component.columns[place]] = values[place];
  }
  for (const Index row : component.rows) {
    problem.row_lower[row] = -infinity;
    problem.row_upper[row] = infinity;
  }
}

}  // namespace

std::vector<Component> find_components(const Problem& problem, const SparseMatrix& rows) {
  DisjointSets sets(problem.column_count());
  for (Index row = 0; row < problem.row_count(); ++row) {
    for (const Entry& entry : rows[row]) sets.join(rows[row].front().index, entry.index);
  }
  std::vector<Component> components;
  std::vector<Index> number(problem.column_count());
  for (Index column = 0; column < problem.column_count(); ++column) {
    const Index first = sets.find(column);
    number[column] = first == column ? size_of(components) : number[first];
    if (first == column) components.emplace_back();
    components[number[column]].columns.push_back(column);
  }
  for (Index row = 0; row < problem.row_count(); ++row) {
    if (!rows[row].empty()) components[number[rows[row].front().index]].rows.push_back(row);
  }
  std::ranges::stable_sort(components, {},
                           [](const Component& component) { return component.columns.size(); });
  return components;
}

bool are_worth_solving_apart(std::span<const Component> components, const Problem& problem) {
  if (components.size() < 2) return false;
  const Index all = problem.integer_count();
  const auto in_last = std::ranges::count_if(
      components.back().columns, [&](Index column) { return problem.is_integer(column); });
  return all > 0 && static_cast<double>(all - in_last) >= least_share_apart * all;
}

bool is_swarm(std::span<const Component> components) {
  return size_of(components) >= fewest_in_swarm &&
         has_few_columns(components[components.size() - 2]);
}

ComponentOutcome solve_components(std::span<const Component> components,
                                  const SolveContext& context, Problem& problem) {
  const Stopwatch stopwatch;
  const Options options = component_options(context.options);
  const auto threads = static_cast<Index>(context.options.threads);
  ComponentOutcome outcome;
  TechniqueRecord& record = outcome.record;
  bool goes_on = true;
  for (auto left = components.first(components.size() - 1); goes_on && !left.empty();) {
    const bool are_tiny = size_of(left) >= tiny_batch && has_few_columns(left[tiny_batch - 1]);
    std::vector<Result> results(are_tiny ? tiny_batch : std::min(size_of(left), threads));
    const auto search = [&](Index place) {
      results[place] =
          search_component(extract_component(problem, left[place]), options, context.stop);
    };
    tbb::parallel_for(0, size_of(results), search);

    for (const Result& result : results) {
      ++record.calls;
      record.work += result.work;
      outcome.infeasible = outcome.infeasible || result.status == Status::infeasible;
      goes_on =
          goes_on && result.status == Status::optimal && record.work < work_for_all_components;
      if (result.status == Status::optimal && !result.values.empty()) {
        fix_component(left.front(), result.values, problem);
        ++record.yield;
      }
      left = left.subspan(1);
    }
  }
  record.seconds = stopwatch.seconds();
  return outcome;
}

}  // namespace billhook::mip
