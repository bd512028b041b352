#pragma once

#include "lp/model/settings.h"
#include "lp/support/stop_token.h"
#include "mip/model/options.h"
#include "mip/model/problem.h"
#include "mip/model/user_hooks.h"

namespace billhook::mip {

class Tracer;

// The best solutions that are wanted, beyond the one.
struct PoolRequest {
  std::int64_t size = 1;
  double gap = infinity;
  // Two solutions are different only in an integer among so many first columns.
  Index columns = 0;
};

// What stays the same through a whole branch and cut, restarts included.
struct SolveContext {
  const Problem& problem;
  const Options& options;
  const StopToken& stop;
  // A sub-MIP of a heuristic: it spends little on the root, and starts no sub-MIP of its own.
  bool is_nested = false;
  Tracer* tracer = nullptr;
  const UserHooks* hooks = nullptr;
  PoolRequest pool = {};

  // Presolve knows nothing of conditional bounds.
  [[nodiscard]] bool may_presolve() const {
    return options.presolve && problem.conditional_bounds.empty();
  }
  [[nodiscard]] bool has_lazy_rows() const { return hooks != nullptr && hooks->find_lazy_rows; }
  // Otherwise a reduction may give up one solution for another that is as good.
  [[nodiscard]] bool needs_every_solution() const { return pool.size > 1 || has_lazy_rows(); }
  [[nodiscard]] Tolerances tolerances() const { return options.tolerances(); }
};

lp::Settings lp_settings_for(const Options& options);

}  // namespace billhook::mip
