#pragma once

#include <cstdint>

#include "lp/model/settings.h"
#include "mip/model/feasibility.h"
#include "mip/model/pricing_model.h"
#include "mip/model/tuning.h"

namespace billhook::mip {

enum class Precision { floating_point, exact };
enum class Emphasis { balanced, solutions, bound };

// What a user can ask of a solve. `option_table.h` gives each its name, range and help.
struct Options {
  double time_limit = infinity;    // seconds
  double memory_limit = infinity;  // MiB
  std::int64_t node_limit = unlimited;
  std::int64_t iteration_limit = unlimited;
  Work work_limit = unlimited;
  double checkpoint_interval = 300.0;  // seconds
  std::int64_t solution_limit = unlimited;
  double cutoff = infinity;  // of the minimisation; either infinity is none
  double gap = 1e-4;
  double absolute_gap = 1e-6;

  std::int64_t threads = 0;  // 0: all that the process may use
  std::int64_t seed = 0;
  bool relax = false;

  std::int64_t pool = 0;
  double pool_gap = infinity;
  bool sensitivity = false;
  bool reuse_solution = true;

  Emphasis emphasis = Emphasis::balanced;
  bool presolve = true;
  bool cuts = true;
  bool heuristics = true;
  bool conflicts = true;
  bool symmetry = true;
  bool restarts = true;
  bool warm_start = true;

  lp::Method method = lp::Method::automatic;
  Precision precision = Precision::floating_point;
  lp::Pricing pricing = lp::Pricing::automatic;
  PricingModel pricing_model = {};
  lp::RatioTest ratio_test = lp::RatioTest::automatic;
  lp::AntiCycling anti_cycling = lp::AntiCycling::automatic;
  lp::Scaling scaling = lp::Scaling::automatic;
  lp::PrimalStart primal_start = lp::PrimalStart::two_phase;

  double feasibility_tolerance = 1e-6;
  double optimality_tolerance = 1e-7;
  double integrality_tolerance = 1e-6;

  Tuning tuning = {};

  [[nodiscard]] Tolerances tolerances() const {
    return {feasibility_tolerance, integrality_tolerance};
  }
};

}  // namespace billhook::mip
