#include "apps/lab/shrink/episode.h"

#include <stdexcept>

#include "lp/simplex/solver.h"

namespace billhook::lab {
namespace {

// A phase 1 changes the bounds in the dual method, and the costs in the primal.
void take_phase_one(const lp::ScaledProblem& scaled, Episode& episode) {
  lp::Problem& problem = episode.problem;
  const Index columns = problem.column_count();
  for (Index variable = 0; variable < scaled.variable_count(); ++variable) {
    const double scale = scaled.scale[variable];
    const bool is_column = variable < columns;
    const Index place = is_column ? variable : variable - columns;
    if (episode.is_dual) {
      (is_column ? problem.column_lower : problem.row_lower)[place] =
          scaled.lower[variable] * scale;
      (is_column ? problem.column_upper : problem.row_upper)[place] =
          scaled.upper[variable] * scale;
    } else if (is_column) {
      // The cost of a row's activity falls on its columns.
      problem.cost[place] = scaled.cost[variable] / scale;
      for (const auto& [row, value] : problem.columns[place]) {
        problem.cost[place] += value * scaled.cost[columns + row] / scaled.scale[columns + row];
      }
    }
  }
}

}  // namespace

std::optional<PivotRange> find_symptom(const Specimen& specimen, const Symptom& symptom,
                                       std::int64_t pivot_limit, const StopToken& stop) {
  StopToken done(&stop);
  std::optional<PivotRange> found;
  const auto finish = [&](std::int64_t last, std::int64_t length) {
    if (!found) found = {last - length, last};
    done.request(StopReason::interrupted);
  };
  lp::PivotEvent earlier;
  std::int64_t series = 0;
  lp::Watcher watcher;
  if (symptom.is_cycle()) {
    watcher.on_stall = [&](const lp::StallEvent& event) {
      if (event.kind == lp::StallEvent::Kind::repeated_basis) finish(event.iteration, event.length);
    };
  } else {
    watcher.on_pivot = [&](const lp::PivotEvent& pivot) {
      if (pivot.is_dual != earlier.is_dual || pivot.in_phase_one != earlier.in_phase_one)
        series = 0;
      series = pivot.degenerate ? series + 1 : 0;
      earlier = pivot;
      if (series == symptom.stall_length) finish(pivot.iteration, series);
    };
  }
  const SolveRules rules(symptom.rules);
  lp::Solver solver(specimen.problem(), rules.settings(), done);
  solver.set_basis(specimen.basis());
  solver.solve({.iterations = pivot_limit, .watcher = &watcher});
  return found;
}

Episode record_episode(const Specimen& specimen, const Symptom& symptom, PivotRange range) {
  Episode episode{.problem = specimen.problem()};
  const StopToken never;
  const SolveRules rules(symptom.rules);
  lp::Solver solver(episode.problem, rules.settings(), never);
  solver.set_basis(specimen.basis());
  const lp::SimplexState& state = solver.state();
  episode.scale = state.problem.scale;
  if (range.first == 0) episode.statuses.push_back(state.iterate.status);
  const lp::Watcher watcher{[&](const lp::PivotEvent& pivot) {
    if (pivot.iteration >= range.first) episode.statuses.push_back(state.iterate.status);
    if (pivot.iteration > range.first) episode.pivots.push_back({pivot.entering, pivot.leaving});
    if (pivot.iteration < range.last) return;
    episode.is_dual = pivot.is_dual;
    episode.in_phase_one = pivot.in_phase_one;
    if (pivot.in_phase_one) take_phase_one(state.problem, episode);
  }};
  solver.solve({.iterations = range.last, .watcher = &watcher});
  if (size_of(episode.pivots) != range.last - range.first) {
    throw std::invalid_argument(symptom.rules.own.name +
                                ": the rule took other pivots on the same LP");
  }
  // A method may flip bounds before its first pivot.
  if (symptom.is_cycle()) episode.statuses.front() = episode.statuses.back();
  return episode;
}

}  // namespace billhook::lab
