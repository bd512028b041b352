#pragma once

#include "mip/core/root_reduced_costs.h"
#include "mip/core/search_space.h"

namespace billhook::mip {

// An integer column z, after the problem's own, with objective <= offset + step·z. A search can
// then assume a ceiling on the objective like any other bound: what it learns under that ceiling
// names z, and so holds everywhere. Each ceiling that fails raises the bound.
class ObjectiveColumn {
 public:
  // The solutions of interest lie in [bound, limit]. The limit may be infinite.
  ObjectiveColumn(const SearchSpace& space, double bound, double limit);

  // The space's problem with z.
  [[nodiscard]] Problem extended_problem() const;
  // The root's reduced costs as a row that bounds z, so that propagation knows what the LP knew.
  [[nodiscard]] lp::Row priced_row(const RootReducedCosts& root) const;

  [[nodiscard]] Index column() const { return space_.problem.column_count(); }
  // Every solution of at most this objective can have z within it.
  [[nodiscard]] Bound ceiling_for(double objective) const;
  // No solution that is at least this bad can have a smaller z.
  [[nodiscard]] Bound floor_for(double objective) const;
  // No solution that needs z to be at least `least` is better than this.
  [[nodiscard]] double objective_from(double least) const;

 private:
  [[nodiscard]] bool is_exact() const { return space_.objective_step() > 0.0; }
  // An LP's bound in steps, less what it may be off by.
  [[nodiscard]] double least_steps(double bound) const;

  const SearchSpace& space_;
  double bound_;
  double limit_;
  double step_;
};

}  // namespace billhook::mip
