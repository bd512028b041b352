#include "mip/lp_driver/cold_solve.h"

#include <cassert>

#include "mip/lp_driver/concurrent_lp.h"
#include "mip/lp_driver/structured_lp.h"

namespace billhook::mip {

lp::Status solve_cold(const ColdLp& task, lp::Solver& solver, const lp::Limits& limits) {
  assert(solver.column_count() == task.problem.column_count() &&
         solver.row_count() == task.problem.row_count());
  if (const auto answer = solve_by_structure(task, LpStage::presolved, limits)) {
    solver.set_basis(answer->solution.basis);
    solver.charge(answer->work, answer->pivots);
    lp::Limits rest = limits;
    rest.iterations -= answer->pivots.iterations;
    return solver.solve(rest);
  }
  return solve_by_general_method(task, solver, limits);
}

}  // namespace billhook::mip
