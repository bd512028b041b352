#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "mip/core/pseudocosts.h"
#include "mip/model/problem.h"
#include "mip/presolve/postsolve.h"
#include "mip/search/root_legacy.h"
#include "mip/search/tree_forecast.h"
#include "mip/tree/saved_tree.h"

namespace billhook::mip {

// A root and its tree. Another presolve may keep another optimum, which could lie in a node that is
// closed. So the reduced problem and the way back are saved, and never derived again.
struct SavedSpace {
  std::vector<std::shared_ptr<const Postsolve>> reductions;
  Problem problem;
  // Apart from the problem, whose symmetry they would hide.
  std::vector<Bound> root_bounds;
  RootLegacy root;
  Pseudocosts pseudocosts = Pseudocosts(0);
  std::optional<SavedTree> tree;
  TreeForecast::State forecast;
};

// A search between two steps. Every solution that is still wanted, or one as good, lies in an open
// node of `space`; without one, anywhere.
struct SavedSearch {
  // Of a problem with logical constraints: the one that stands for it in all the rest.
  std::optional<Problem> reformulated;
  // The best first.
  std::vector<std::vector<double>> solutions;
  // Infinite once nothing is left to search.
  double bound = -infinity;
  std::optional<double> root_bound;
  // Of all runs so far.
  std::int64_t nodes = 0;
  Work work = 0;
  std::optional<SavedSpace> space;
};

}  // namespace billhook::mip
