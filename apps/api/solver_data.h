#pragma once

#include "apps/api/last_solution.h"
#include "apps/api/solve_gate.h"
#include "apps/api/solve_settings.h"
#include "billhook/solver.h"

namespace billhook {

struct [[gnu::visibility("hidden")]] Solver::Data {
  // A running solve reads the settings, so they cannot change under it.
  api::SolveSettings& edit() {
    gate.require_idle();
    return settings;
  }
  // The model's LP relaxation, if the options ask for that.
  [[nodiscard]] std::shared_ptr<const mip::Model> model_to_solve(const Model& model) const;

  api::SolveSettings settings;
  api::SolveGate gate;
  api::LastSolution last;
};

}  // namespace billhook
