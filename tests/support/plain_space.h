#pragma once

#include <utility>

#include "mip/core/incumbent.h"
#include "mip/core/search_space.h"
#include "mip/propagation/domain.h"

namespace billhook::testing {

// A search space without presolve.
struct PlainSpace {
  explicit PlainSpace(mip::Problem given, mip::UserHooks given_hooks = {})
      : problem(std::move(given)), hooks(std::move(given_hooks)) {}

  mip::Problem problem;
  mip::UserHooks hooks;
  mip::Options options = {.gap = 0.0, .absolute_gap = 0.0, .threads = 1};
  StopToken stop;
  mip::SolveContext context{.problem = problem, .options = options, .stop = stop, .hooks = &hooks};
  mip::SearchSpace space{context, problem, {}, mip::DebugSolution()};
  mip::Domain root{problem};
  mip::Incumbent incumbent{space, infinity, nullptr};
};

}  // namespace billhook::testing
