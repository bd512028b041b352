#include "apps/lab/stress/trial.h"

#include <algorithm>
#include <bit>

#include "lp/model/certificate.h"
#include "lp/simplex/refinement.h"
#include "mip/model/feasibility.h"
#include "mip/model/statistics.h"

namespace billhook::lab {
namespace {

// The simplex aims at its tolerances, and the check allows this multiple of the larger.
constexpr double trial_slack = 10.0;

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

Trial run_trial(const mip::Problem& problem, const std::optional<lp::Basis>& start,
                const lp::Settings& settings, std::int64_t iteration_limit, const StopToken& stop) {
  lp::Solver solver(problem, settings, stop);
  if (start) solver.set_basis(*start);
  const mip::Stopwatch stopwatch;
  const lp::Status status = solver.solve({.iterations = iteration_limit});
  Trial trial{.pivots = solver.pivots(), .seconds = stopwatch.seconds()};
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
  wrong += trial.outcome == Trial::Outcome::wrong ? 1 : 0;
  cycled += trial.outcome == Trial::Outcome::cycled ? 1 : 0;
  unsolved += trial.outcome == Trial::Outcome::unsolved ? 1 : 0;
  pivots += trial.pivots;
  worst_error = std::max(worst_error, trial.error);
  seconds += trial.seconds;
  const std::size_t bucket = std::bit_width(static_cast<std::uint64_t>(trial.pivots.longest_stall));
  ++stall_lengths[std::min(bucket, stall_lengths.size() - 1)];
}

double Tally::degenerate_share() const {
  return static_cast<double>(pivots.degenerate) /
         static_cast<double>(std::max<std::int64_t>(pivots.iterations, 1));
}

}  // namespace billhook::lab
