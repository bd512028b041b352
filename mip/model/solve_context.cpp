#include "mip/model/solve_context.h"

#include <stdexcept>

namespace billhook::mip {

namespace {

// The LP aims well inside the tolerance, which rounding and postsolve then eat into.
constexpr double lp_tolerance_share = 0.1;

const Tunable<Index> stall_length("lp-stall-length", lp::Settings().stall_length,
                                  "Degenerate pivots in a row after which Bland's rule takes over",
                                  1);
const Tunable<double> perturbation_scale(
    "lp-perturbation", lp::Settings().perturbation_scale,
    "A multiple of the usual perturbation; at 0 it fails, and leaves every stall to Bland's rule");
const Tunable<Index> dense_row_limit(
    "lp-dense-rows", lp::Settings().dense_row_limit,
    "Up to this many rows, the inverse of a basis is faster than its sparse factors");

}  // namespace

lp::Settings lp_settings_for(const Options& options) {
  if (options.pricing == lp::Pricing::learned && !options.pricing_model.weights) {
    throw std::invalid_argument("learned pricing needs a pricing-model, from 'billhook learn'");
  }
  return {.method = options.method,
          .pricing = options.pricing,
          .ratio_test = options.ratio_test,
          .anti_cycling = options.anti_cycling,
          .scaling = options.scaling,
          .primal_start = options.primal_start,
          .warm_start = options.warm_start,
          .stall_length = stall_length(options.tuning),
          .perturbation_scale = perturbation_scale(options.tuning),
          .dense_row_limit = dense_row_limit(options.tuning),
          .feasibility_tolerance = lp_tolerance_share * options.feasibility_tolerance,
          .optimality_tolerance = options.optimality_tolerance,
          .seed = static_cast<std::uint64_t>(options.seed),
          .pricing_weights = options.pricing_model.weights.value_or(lp::steepest_edge_weights)};
}

}  // namespace billhook::mip
