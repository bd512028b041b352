#include "io/formats/constant_column.h"

#include <algorithm>

namespace billhook::io {

void fold_constant_column(mip::Model& model) {
  if (model.column_names.empty() || model.column_names.back() != constant_column_name) return;
  mip::Problem& problem = model.problem;
  const Index last = problem.column_count() - 1;
  const auto has_last = [last](const mip::SpecialOrderedSet& set) {
    return std::ranges::count(set.members, last, &Entry::index) > 0;
  };
  if (problem.column_lower[last] != 1.0 || problem.column_upper[last] != 1.0 ||
      problem.is_integer(last) || !problem.columns[last].empty() || problem.offset != 0.0 ||
      std::ranges::any_of(problem.logical.sets, has_last) ||
      std::ranges::any_of(model.objectives, [last](const mip::Objective& objective) {
        return std::ranges::count(objective.terms, last, &Entry::index) > 0;
      })) {
    return;
  }
  problem.offset = problem.cost[last];
  problem.cost.pop_back();
  problem.column_lower.pop_back();
  problem.column_upper.pop_back();
  problem.kind.pop_back();
  problem.columns.truncate(last);
  model.column_names.pop_back();
}

}  // namespace billhook::io
