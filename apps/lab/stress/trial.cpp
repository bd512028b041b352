#include "apps/lab/stress/trial.h"

#include <algorithm>
#include <bit>
#include <stdexcept>

#include "lp/model/certificate.h"
#include "lp/simplex/refinement.h"
#include "mip/model/feasibility.h"
#include "mip/model/statistics.h"

namespace billhook::lab {
namespace {

// The simplex aims at its tolerances, and the check allows this multiple of the larger.
constexpr double trial_slack = 10.0;
constexpr std::int64_t trial_pivots_per_variable = 100;
constexpr std::int64_t least_trial_pivots = 100'000;

void count_in(Tally::Histogram& histogram, std::int64_t number) {
  const std::size_t bucket = std::bit_width(static_cast<std::uint64_t>(number));
  ++histogram[std::min(bucket, histogram.size() - 1)];
}

bool is_within_bounds(const mip::Problem& problem, std::span<const double> values,
                      double tolerance) {
  return mip::is_feasible(problem, values, {tolerance, infinity});
}

// A row with huge terms may miss its side by what their rounding explains.
bool is_optimum(const mip::Problem& problem, const lp::Solution& solution, double stated,
                double tolerance, double& error) {
  const lp::OptimalityErrors errors = lp::measure_optimality(problem, solution);
  const double objective = problem.objective_at(solution.values);
  const double misstated = std::abs(stated - objective) / std::max(1.0, std::abs(objective));
  error = std::max({errors.primal, errors.dual, errors.gap, misstated});
  return errors.dual <= tolerance && errors.gap <= tolerance && misstated <= tolerance &&
         (errors.primal <= tolerance || is_within_bounds(problem, solution.values, tolerance));
}

}  // namespace

bool is_certified(const mip::Problem& problem, const lp::Solver& solver, lp::Status status,
                  double tolerance, double& error) {
  if (status == lp::Status::infeasible) {
    return lp::has_crossed_bounds(problem) ||
           lp::is_farkas_proof(problem, solver.farkas_multipliers());
  }
  if (status == lp::Status::unbounded) {
    return is_within_bounds(problem, solver.values(), tolerance) &&
           lp::is_improving_ray(problem, solver.ray());
  }
  // Refinement keeps the basis, so it cannot make a wrong one pass.
  return is_optimum(problem, solver.solution(), solver.objective(), tolerance, error) ||
         is_optimum(problem, lp::refined_solution(solver), solver.objective(), tolerance, error);
}

std::int64_t pivot_limit(const lp::Problem& problem, const mip::Options& options) {
  if (options.iteration_limit < unlimited) return options.iteration_limit;
  return least_trial_pivots +
         trial_pivots_per_variable * (problem.row_count() + problem.column_count());
}

Trial run_trial(const mip::Problem& problem, const std::optional<lp::Basis>& start,
                const RuleSet& rules, const StopToken& stop, const lp::Watcher* watcher) {
  const SolveRules own_rules(rules);
  const lp::Settings& settings = own_rules.settings();
  lp::Solver solver(problem, settings, stop);
  if (start) solver.set_basis(*start);
  const mip::Stopwatch stopwatch;
  lp::Status status = lp::Status::stopped;
  try {
    status = solver.solve({.iterations = pivot_limit(problem, rules.options), .watcher = watcher});
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(rules.own.name + ": " + error.what());
  }
  Trial trial{.pivots = solver.pivots(), .work = solver.work(), .seconds = stopwatch.seconds()};
  if (status == lp::Status::stopped) return trial;

  const bool has_answer = status == lp::Status::optimal || status == lp::Status::infeasible ||
                          status == lp::Status::unbounded;
  const double tolerance =
      trial_slack * std::max(settings.feasibility_tolerance, settings.optimality_tolerance);
  if (has_answer && !is_certified(problem, solver, status, tolerance, trial.error)) {
    trial.outcome = Trial::Outcome::wrong;
  } else if (trial.pivots.cycles > 0) {
    // A protected solver gets over a cycle by other means, but its rule has failed all the same.
    trial.outcome = Trial::Outcome::cycled;
  } else {
    trial.outcome = has_answer ? Trial::Outcome::verified : Trial::Outcome::unsolved;
  }
  return trial;
}

void Tally::add(const Trial& trial) {
  ++lps;
  degenerate_lps += trial.pivots.degenerate > 0 ? 1 : 0;
  fallback_lps += trial.pivots.fallbacks > 0 ? 1 : 0;
  wrong += trial.outcome == Trial::Outcome::wrong ? 1 : 0;
  cycled += trial.outcome == Trial::Outcome::cycled ? 1 : 0;
  unsolved += trial.outcome == Trial::Outcome::unsolved ? 1 : 0;
  pivots += trial.pivots;
  work += trial.work;
  worst_error = std::max(worst_error, trial.error);
  seconds += trial.seconds;
  count_in(stall_lengths, trial.pivots.longest_stall);
  count_in(pivot_counts, trial.pivots.iterations);
}

Tally& Tally::operator+=(const Tally& other) {
  lps += other.lps;
  degenerate_lps += other.degenerate_lps;
  fallback_lps += other.fallback_lps;
  wrong += other.wrong;
  cycled += other.cycled;
  unsolved += other.unsolved;
  pivots += other.pivots;
  work += other.work;
  worst_error = std::max(worst_error, other.worst_error);
  seconds += other.seconds;
  for (std::size_t bucket = 0; bucket < stall_lengths.size(); ++bucket) {
    stall_lengths[bucket] += other.stall_lengths[bucket];
    pivot_counts[bucket] += other.pivot_counts[bucket];
  }
  return *this;
}

double Tally::degenerate_share() const {
  return static_cast<double>(pivots.degenerate) /
         static_cast<double>(std::max<std::int64_t>(pivots.iterations, 1));
}

}  // namespace billhook::lab
