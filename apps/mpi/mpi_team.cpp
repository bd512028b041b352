#include "apps/mpi/mpi_team.h"

#include <algorithm>
#include <numeric>

#include "apps/cli/command.h"
#include "apps/mpi/mpi_link.h"
#include "mip/ranks/coordinator.h"

namespace billhook::mpi {
namespace {

void refuse_if(bool is_refused, std::string_view what) {
  if (!is_refused) return;
  throw cli::UsageError(
      fmt::format("{} cannot be spread over ranks; use billhook, not billhook-mpi", what));
}

}  // namespace

void MpiTeam::check(const mip::Options& options, bool is_traced) const {
  refuse_if(is_traced, "--trace");
  refuse_if(options.precision == mip::Precision::exact, "--precision exact or --certificate");
  refuse_if(options.pool > 1, "--pool");
  refuse_if(options.anti_cycling == lp::AntiCycling::none, "--anti-cycling none");
}

void MpiTeam::check(const mip::Model& model) const {
  refuse_if(!model.objectives.empty(), "a model with several objectives");
}

void MpiTeam::take_over(const mip::Options& options, mip::Hints& hints, cli::Console& console) {
  for (const Placement& placement : placements_) {
    threads_.push_back(options.threads > 0 ? static_cast<Index>(options.threads)
                                           : placement.own_processors);
  }
  const auto [fewest, most] = std::ranges::minmax(threads_);
  console.print("Ranks       {}, with {}{} thread{} each", threads_.size(),
                fewest < most ? fmt::format("{} to ", fewest) : "", most, most == 1 ? "" : "s");
  warn_of_binding(options, console);
  hints.search = [this](const mip::SearchTask& task) { return search(task); };
}

// Unless it is told otherwise, Open MPI binds each of a few ranks to one core.
void MpiTeam::warn_of_binding(const mip::Options& options, cli::Console& console) const {
  const auto is_confined = [&](const Placement& placement) {
    return options.threads == 0
               ? placement.unused_processors > 0
               : placement.processors < options.threads &&
                     (placement.unused_processors > 0 || placement.processors == 1);
  };
  const auto confined = std::ranges::find_if(placements_, is_confined);
  if (confined == placements_.end()) return;
  console.report_problem(fmt::format(
      "billhook: warning: rank {} is bound to {} processor{}; 'mpirun --bind-to none' lets its "
      "threads use the others",
      confined - placements_.begin(), confined->processors, confined->processors == 1 ? "" : "s"));
}

mip::Result MpiTeam::search(const mip::SearchTask& task) {
  MpiLink link(transport_, task.context.stop);
  mip::ranks::Coordinator coordinator(task, link, threads_);
  mip::Result result = coordinator.run();
  nodes_ = coordinator.nodes_by_rank();
  result.statistics.merge(link.traffic());
  return result;
}

// What was solved outside the shared search was solved on the first rank.
std::vector<std::int64_t> MpiTeam::nodes_by_rank(std::int64_t nodes) const {
  std::vector<std::int64_t> by_rank = nodes_;
  by_rank.front() = std::max<std::int64_t>(
      nodes - std::accumulate(nodes_.begin() + 1, nodes_.end(), std::int64_t{0}), 0);
  return by_rank;
}

}  // namespace billhook::mpi
