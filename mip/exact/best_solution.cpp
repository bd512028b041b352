#include "mip/exact/best_solution.h"

#include <cassert>

namespace billhook::mip::exact {

void BestSolution::offer(const lp::Fractions& point) {
  assert(lp::is_feasible_point(model_->rational, point));
  std::vector<Rational> values;
  for (Index column = 0; column < model_->column_count(); ++column) {
    values.push_back(point[column]);
    if (model_->is_integer[column] && values.back().get_den() != 1) return;
  }
  const Rational objective = lp::objective_at(model_->rational, point);
  if (exists() && objective >= *objective_) return;
  objective_ = exact_cutoff_ = objective;
  values_ = std::move(values);
  // Any bound above the next step down is rounded up to the objective in the end.
  constexpr double almost_one = 1.0 - 0x1p-16;
  if (model_->objective_step) exact_cutoff_ -= *model_->objective_step * almost_one;
  cutoff_ = lp::double_above(exact_cutoff_);
}

}  // namespace billhook::mip::exact
