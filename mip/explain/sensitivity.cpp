#include "mip/explain/sensitivity.h"

#include "lp/simplex/ranging.h"
#include "mip/explain/fixed_choices.h"
#include "mip/lp_driver/linear_program.h"

namespace billhook::mip {

void add_sensitivity(const SolveContext& context, Result& result) {
  if (!result.has_solution()) return;
  Options options = context.options;
  options.iteration_limit = options.work_limit = unlimited;
  options.threads = 1;
  const Problem fixed =
      with_choices_fixed(context.problem, result.values, options.feasibility_tolerance);
  std::optional<lp::Basis> basis = result.basis;
  if (!basis) {
    Observer silent;
    basis = solve_linear_program({fixed, options, context.stop}, silent, {}).basis;
  }
  lp::Solver solver(fixed, lp_settings_for(options), context.stop);
  if (basis) solver.set_basis(*basis);
  if (solver.solve() != lp::Status::optimal) return;
  result.ranges = lp::find_ranges(solver, context.stop);
  // The duals of an LP have passed a check of their own, and stand if the basis does.
  if (result.basis && solver.pivots().iterations == 0) return;
  lp::Solution solution = solver.solution();
  result.duals = std::move(solution.duals);
  result.reduced_costs = std::move(solution.reduced_costs);
}

}  // namespace billhook::mip
