#include "apps/lab/diagnosis/laboratory.h"

#include "mip/model/solve_context.h"

namespace billhook::lab::diagnosis {
namespace {

constexpr double first_search_share = 0.2;
// An LP has no tree, and most experiments do not apply to it.
constexpr double first_lp_share = 0.4;
constexpr double relaxation_share = 0.15;
constexpr double changed_lp_share = 0.05;
constexpr int remedy_seeds = 2;
// A rise of the bound is worth a finding from these shares of the gap, and of the bound itself.
constexpr double material_gap_share = 0.12;
constexpr double material_bound_share = 1e-3;

Run search_first(const mip::Problem& problem, const mip::Options& options, Budget& budget) {
  Allowance allowance(budget, problem.is_linear_program() ? first_lp_share : first_search_share);
  return run_search(problem, options, allowance);
}

LpRun outcome_of(const lp::Solver& solver, lp::Status status) {
  LpRun run{.is_optimal = status == lp::Status::optimal,
            .pivots = solver.pivots(),
            .work = solver.work()};
  if (run.is_optimal) {
    run.objective = solver.objective();
    run.solution = solver.solution();
  }
  return run;
}

}  // namespace

Laboratory::Laboratory(const mip::Model& given_model, const mip::Options& given_options,
                       Budget& whole)
    : model(given_model),
      problem(model.problem),
      options(given_options),
      budget(whole),
      rows(problem.make_rows()),
      families(inspect::find_families(model)),
      first(search_first(problem, options, budget)),
      trials(problem, options, first, budget),
      tightened(problem) {
  solve_relaxation();
  tightened_relaxation = relaxation;
}

// The solver's own choice of method, with presolve, finds the basis soonest.
void Laboratory::solve_relaxation() {
  if (budget.is_spent()) return;
  Allowance allowance(budget, relaxation_share);
  mip::Options relaxed = options;
  relaxed.relax = true;
  const mip::Result result =
      problem.is_linear_program() ? first.result : run_search(problem, relaxed, allowance).result;
  if (result.status != mip::Status::optimal) return;
  lp::Solver solver = warm_solver(problem, result.basis ? &*result.basis : nullptr, allowance);
  relaxation = outcome_of(solver, solve(solver, allowance));
  if (relaxation.is_optimal) root = examine_optimum(solver);
}

LpRun Laboratory::solve_lp(const lp::Problem& changed, const lp::Basis* start) {
  if (budget.is_spent()) return {};
  Allowance allowance(budget, changed_lp_share);
  lp::Solver solver = warm_solver(changed, start, allowance);
  return outcome_of(solver, solve(solver, allowance));
}

lp::Solver Laboratory::warm_solver(const lp::Problem& changed, const lp::Basis* start,
                                   const Allowance& allowance) const {
  lp::Solver solver(changed, mip::lp_settings_for(options), allowance.stop());
  if (start != nullptr) solver.set_basis(*start);
  return solver;
}

lp::Status Laboratory::solve(lp::Solver& solver, Allowance& allowance) {
  if (allowance.is_spent()) return lp::Status::stopped;
  const Work before = solver.work();
  const lp::Status status = solver.solve({.work = allowance.work_left()});
  allowance.charge(solver.work() - before);
  return status;
}

double Laboratory::closed_share(BoundGain gain) const {
  const mip::Result& result = first.result;
  // Without a solution the gap is unknown, and the size of the bound stands in for it.
  const double gap = result.has_solution() ? result.objective - gain.before
                                           : std::max(std::abs(gain.before), std::abs(gain.after));
  const double noise = options.gap * std::abs(gain.before) + options.absolute_gap;
  return gap > noise ? std::clamp((gain.after - gain.before) / gap, 0.0, 1.0) : 0.0;
}

bool Laboratory::is_material(BoundGain gain) const {
  return closed_share(gain) >= material_gap_share &&
         gain.after - gain.before >= material_bound_share * std::abs(gain.before - problem.offset);
}

std::string Laboratory::describe(BoundGain gain) const {
  const std::string before = objective_text(gain.before);
  const std::string after = objective_text(gain.after);
  if (before == after) return fmt::format("The LP bound stays at {}.", before);
  const std::string move = fmt::format("The LP bound moves from {} to {}", before, after);
  if (!first.result.has_solution()) return move + '.';
  return fmt::format("{}, which closes {} of its gap to {}.", move,
                     whole_percent(closed_share(gain)), objective_text(first.result.objective));
}

void Laboratory::try_remedy(const mip::Problem& changed, std::string_view remedy,
                            Finding& finding) {
  const std::optional<Comparison> comparison = trials.compare(changed, options, remedy_seeds);
  if (!comparison) return;
  finding.evidence.push_back(fmt::format("{}, {}", remedy, comparison->describe()));
  finding.effect = std::max(finding.effect, comparison->saving());
}

}  // namespace billhook::lab::diagnosis
