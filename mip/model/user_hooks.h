#pragma once

#include <functional>
#include <span>
#include <vector>

#include "lp/model/problem.h"
#include "mip/model/observer.h"

namespace billhook::mip {

// How a caller takes part in the search of a MIP; sub-MIPs know nothing of it. Each member may be
// empty. Values are those of the given problem's columns, which a reformulation's own may follow.
struct UserHooks {
  // From the thread that called `solve`, for each new incumbent.
  std::function<void(const Progress&, std::span<const double>)> on_solution;

  // These three are called from any thread, and from several at once.
  std::function<void(Index depth, double objective, std::span<const double>)> on_node_lp;
  // Gives rows that belong to the problem too: at least one that the point violates, if any does.
  std::function<std::vector<lp::Row>(std::span<const double>)> find_lazy_rows;
  // Gives rows that every solution satisfies, and that a node's LP solution may violate.
  std::function<std::vector<lp::Row>(std::span<const double>)> find_cuts;

  // Higher ones are branched on first. Columns beyond the end have 0.
  std::vector<int> priorities;
};

}  // namespace billhook::mip
