#pragma once

#include <vector>

#include "mip/model/solve_context.h"
#include "mip/model/statistics.h"

namespace billhook::mip {

// Columns and rows that share no nonzero with the rest of a problem, both in rising order.
struct Component {
  std::vector<Index> columns;
  std::vector<Index> rows;
};

// The one with the fewest columns comes first. Empty rows belong to none.
std::vector<Component> find_components(const Problem& problem, const SparseMatrix& rows);
// Whether enough integer columns lie outside the last component to pay for a restart.
bool are_worth_solving_apart(std::span<const Component> components, const Problem& problem);
// Whether they are many, and all but the last are tiny. Then even a root is dearer on the whole.
bool is_swarm(std::span<const Component> components);

struct ComponentOutcome {
  // One component has no solution, and so the problem has none.
  bool infeasible = false;
  // The yield is the number of components that were solved.
  TechniqueRecord record = {"presolve", "components"};
};

// Solves the components but the last, each in a search of its own, until one proves too hard. Those
// solved have their columns fixed and their rows freed in `problem`. One tree over several
// components would be as large as the product of their trees (Gamrath and others, "Progress in
// presolving for mixed integer programming", 2015).
ComponentOutcome solve_components(std::span<const Component> components,
                                  const SolveContext& context, Problem& problem);

}  // namespace billhook::mip
