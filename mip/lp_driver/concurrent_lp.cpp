#include "mip/lp_driver/concurrent_lp.h"

#include <optional>
#include <string>

#include "lp/interior/concurrent.h"
#include "mip/model/solve_context.h"

namespace billhook::mip {
namespace {

std::optional<lp::ConcurrentMode> mode_for(const Options& options) {
  if (options.method == lp::Method::interior) return lp::ConcurrentMode::interior_first;
  if (options.method == lp::Method::concurrent) return lp::ConcurrentMode::all_at_once;
  // Whoever names a rule of the simplex wants to see it at work.
  if (options.method != lp::Method::automatic || lp_settings_for(options).has_named_rules())
    return std::nullopt;
  return options.threads > 1 ? lp::ConcurrentMode::interior_joins : lp::ConcurrentMode::in_turn;
}

// Empty if there is nothing to say.
std::string describe_interior(const lp::ConcurrentResult& result) {
  using Outcome = lp::InteriorReport::Outcome;
  const std::string iterations = std::to_string(result.interior.iterations) + " iterations";
  const std::string crossover =
      "crossover in " + std::to_string(result.crossover_pivots) + " pivots";
  switch (result.interior.outcome) {
    case Outcome::converged:
      return "interior point in " + iterations + ", " + crossover;
    case Outcome::nearly_converged:
      return "interior point stalled near the optimum after " + iterations + ", " + crossover;
    case Outcome::stalled:
      return "interior point found no optimum in " + iterations + ", so the simplex took over";
    case Outcome::too_large:
      return "interior point would need too much memory, so the simplex took over";
    case Outcome::not_run:
    case Outcome::stopped:
      break;
  }
  return "";
}

std::string describe_concurrent(lp::ConcurrentMode mode, const lp::ConcurrentResult& result) {
  if (mode == lp::ConcurrentMode::interior_first) return describe_interior(result);
  if (mode != lp::ConcurrentMode::all_at_once) {
    return result.winner == lp::FinishLine::interior ? describe_interior(result) : "";
  }
  if (result.status == lp::Status::stopped) return "";
  const std::string lead = "concurrent, won by ";
  if (result.winner == lp::FinishLine::interior) return lead + describe_interior(result);
  return lead + (result.winner == lp::FinishLine::dual ? "the dual simplex" : "the primal simplex");
}

}  // namespace

lp::Status solve_by_general_method(const ColdLp& task, lp::Solver& solver,
                                   const lp::Limits& limits) {
  const std::optional<lp::ConcurrentMode> mode = mode_for(task.options);
  if (!mode || solver.row_count() == 0) return solver.solve(limits);

  const lp::ConcurrentResult result = lp::solve_concurrently(*mode, solver, limits, task.stop);
  if (task.is_root && result.winner != lp::FinishLine::dual && result.status == lp::Status::optimal)
    solver.compute_edge_weights();
  const lp::InteriorReport& interior = result.interior;
  if (interior.work > 0) {
    task.statistics.add({"search", "interior point", 1, result.interior_seconds, interior.work,
                         interior.iterations});
  }
  const std::string remark = describe_concurrent(*mode, result);
  if (!remark.empty()) task.observer.on_method(remark);
  return result.status;
}

}  // namespace billhook::mip
