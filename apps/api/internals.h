#pragma once

#include <memory>

#include "apps/api/model_history.h"
#include "apps/api/solve_settings.h"
#include "billhook/billhook.h"
#include "lp/support/stop_token.h"
#include "mip/model/model.h"
#include "mip/model/result.h"

namespace billhook {

// The way between the public classes and the engine's, for the API itself and the program. It is
// neither installed nor exported.
struct Internals {
  static Model wrap(mip::Model model);
  // The model must not change while it is shared.
  static Model share(std::shared_ptr<mip::Model> model);
  static std::shared_ptr<const mip::Model> unwrap(const Model& model);
  static const std::vector<int>& priorities(const Model& model);
  static const api::ModelHistory& history(const Model& model);

  static Status wrap(mip::Status status);
  static Result wrap(mip::Result result, const mip::Model& model, double seconds);
  static const mip::Result& unwrap(const Result& result);

  static api::SolveSettings& settings(Solver& solver);
  // What `cancel` raises.
  static StopToken& stop_token(Solver& solver);
  static StopToken& stop_token(WarmLp& lp);
};

}  // namespace billhook
