#include "lp/interior/interior_problem.h"

#include "lp/scaling/scaling.h"

namespace billhook::lp {

InteriorProblem::InteriorProblem(const ScaledProblem& problem)
    : columns(problem.columns),
      row_count(problem.row_count()),
      lower(problem.true_lower()),
      upper(problem.true_upper()),
      cost(problem.true_cost()),
      cost_unit(1.0 / normalizing_factor(problem.typical_cost)) {
  for (Index variable = 0; variable < variable_count(); ++variable) {
    cost[variable] /= cost_unit;
    const bool has_lower = is_finite(lower[variable]);
    const bool has_upper = is_finite(upper[variable]);
    if (lower[variable] >= upper[variable]) {
      fixed.push_back(variable);
      continue;
    }
    if (has_lower) sides.push_back({variable, 1.0F, lower[variable]});
    if (has_upper) sides.push_back({variable, -1.0F, upper[variable]});
    if (!has_lower && !has_upper) free.push_back(variable);
  }
}

}  // namespace billhook::lp
