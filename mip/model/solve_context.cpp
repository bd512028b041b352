#include "mip/model/solve_context.h"

namespace billhook::mip {

namespace {

// The LP aims well inside the tolerance, which rounding and postsolve then eat into.
constexpr double lp_tolerance_share = 0.1;

const Tunable<Index> stall_length("lp-stall-length", lp::Settings().stall_length,
                                  "Degenerate pivots in a row after which Bland's rule takes over",
                                  1);
const Tunable<Index> dense_row_limit(
    "lp-dense-rows", lp::Settings().dense_row_limit,
    "Up to this many rows, the inverse of a basis is faster than its sparse factors");

}  // namespace

lp::Settings lp_settings_for(const Options& options) {
  return {.method = options.method,
          .pricing = options.pricing,
          .ratio_test = options.ratio_test,
          .anti_cycling = options.anti_cycling,
          .scaling = options.scaling,
          .primal_start = options.primal_start,
          .warm_start = options.warm_start,
          .stall_length = stall_length(options.tuning),
          .dense_row_limit = dense_row_limit(options.tuning),
          .feasibility_tolerance = lp_tolerance_share * options.feasibility_tolerance,
          .optimality_tolerance = options.optimality_tolerance,
          .seed = static_cast<std::uint64_t>(options.seed)};
}

}  // namespace billhook::mip
