#include "mip/lp_driver/structured_lp.h"

#include <algorithm>
#include <cassert>
#include <string>

#include "lp/model/certificate.h"
#include "lp/network/network_method.h"
#include "lp/sifting/sifting.h"
#include "mip/model/solve_context.h"

namespace billhook::mip {
namespace {

// A network gives the simplex its start if it is large, and few rows are outside it.
constexpr Index least_rows_for_network_start = 2000;
constexpr double greatest_side_row_share = 0.05;

struct Width {
  Index columns;
  std::int64_t columns_per_row;

  [[nodiscard]] bool is_reached_by(const lp::Problem& problem) const {
    return problem.column_count() >=
           std::max<std::int64_t>(columns, columns_per_row * problem.row_count());
  }
};
// Sifting gains most from a network, which it can shrink to a few cycles.
constexpr Width width_to_sift_network = {20'000, 10};
constexpr Width width_to_sift_anything = {100'000, 100};

lp::Answer run_network_simplex(const ColdLp& task, const lp::NetworkRows& network,
                               const lp::Limits& limits) {
  assert(network.side_row_count >= 0 && network.side_row_count <= task.problem.row_count());
  const std::string side_rows = std::to_string(network.side_row_count);
  if (network.side_row_count == 0) {
    task.observer.on_method("network simplex");
  } else if (task.options.method == lp::Method::network) {
    task.observer.on_method("not a network; the network simplex gives a start, leaving out " +
                            side_rows + " of the rows");
  } else {
    task.observer.on_method("network simplex for a start, leaving out " + side_rows +
                            " of the rows");
  }
  const Stopwatch stopwatch;
  lp::Answer answer =
      lp::solve_network(task.problem, network, lp_settings_for(task.options), limits, task.stop);
  task.statistics.add({"search", "network simplex", 1, stopwatch.seconds(), answer.work});
  return answer;
}

lp::Answer run_sifting(const ColdLp& task, lp::Answer start, const lp::Limits& limits) {
  task.observer.on_method("sifting");
  const Stopwatch stopwatch;
  lp::Answer answer = lp::solve_by_sifting(task.problem, std::move(start),
                                           lp_settings_for(task.options), limits, task.stop);
  task.statistics.add({"search", "sifting", 1, stopwatch.seconds(), answer.work});
  return answer;
}

}  // namespace

std::optional<lp::Answer> solve_by_structure(const ColdLp& task, LpStage stage,
                                             const lp::Limits& limits) {
  const lp::Problem& problem = task.problem;
  const Options& options = task.options;
  const bool is_asked_for = options.method == lp::Method::network;
  // Whoever sets a rule of the simplex wants to see the simplex.
  const bool is_left_open = options.method == lp::Method::automatic && options.warm_start &&
                            options.primal_start == lp::PrimalStart::two_phase &&
                            options.scaling == lp::Scaling::automatic &&
                            !lp_settings_for(options).has_named_rules();
  if (!(is_asked_for || is_left_open) || lp::has_crossed_bounds(problem)) return std::nullopt;

  const lp::NetworkRows network = lp::find_network_rows(problem);
  const bool sifts = width_to_sift_network.is_reached_by(problem);
  const bool is_nearly_network =
      problem.row_count() >= least_rows_for_network_start &&
      network.side_row_count <= greatest_side_row_share * problem.row_count();
  if (is_asked_for || (network.side_row_count == 0 && problem.row_count() > 0) ||
      (is_nearly_network && (sifts || stage == LpStage::presolved))) {
    lp::Answer answer = run_network_simplex(task, network, limits);
    const bool is_finished = network.side_row_count == 0 || answer.status != lp::Status::optimal;
    return is_finished || !sifts ? std::move(answer) : run_sifting(task, std::move(answer), limits);
  }
  if (stage == LpStage::given || !width_to_sift_anything.is_reached_by(problem))
    return std::nullopt;
  return run_sifting(task, {.solution = lp::slack_solution(problem)}, limits);
}

}  // namespace billhook::mip
