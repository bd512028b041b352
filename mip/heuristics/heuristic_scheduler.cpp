#include "mip/heuristics/heuristic_scheduler.h"

#include <algorithm>

namespace billhook::mip {
namespace {

const Tunable<double> share_without_incumbent(
    "heuristic-share", 0.25,
    "Of all other work, what the long heuristics get while there is no solution");
const Tunable<double> base_conflict_share("conflict-search-share", 0.1,
                                          "Of the sub-MIPs' work; the conflict search gets as much "
                                          "as they while it is finding solutions");
// It goes first, for this many passes over the problem.
constexpr Work opening_passes = 100;

}  // namespace

HeuristicScheduler::HeuristicScheduler(const SearchSpace& space, const Domain& root,
                                       std::span<const double> root_point, Work root_work,
                                       SubMipSolver solver)
    : space_(space),
      root_(root),
      root_point_(root_point.begin(), root_point.end()),
      neighborhoods_(space, root, root_point_, root_work, std::move(solver)) {}

bool HeuristicScheduler::is_due(Work other_work, const Incumbent& incumbent) const {
  const double share =
      std::max(neighborhoods_.deserved_share(),
               incumbent.best() ? 0.0 : share_without_incumbent(space_.options.tuning));
  return static_cast<double>(work()) < share * static_cast<double>(other_work);
}

bool HeuristicScheduler::run(Work budget, std::span<const double> point,
                             const Pseudocosts& pseudocosts, Incumbent& incumbent) {
  const Work end = work() + budget;
  while (work() < end && !space_.stop.requested()) {
    if (prefers_conflicts(incumbent)) {
      run_conflict_search(std::min(end - work(), opening_passes * space_.pass_work()), incumbent);
    } else if (neighborhoods_.can_start(incumbent)) {
      neighborhoods_.step(point, pseudocosts, incumbent);
    } else {
      return false;
    }
  }
  return true;
}

bool HeuristicScheduler::prefers_conflicts(const Incumbent& incumbent) const {
  if (conflicts_ && conflicts_->is_exhausted()) return false;
  if (!neighborhoods_.can_start(incumbent)) return true;
  const Work spent = conflict_work();
  const bool is_promising = !incumbent.best() || spent < 2 * fruitful_conflict_work_;
  const double share = is_promising ? 1.0 : base_conflict_share(space_.options.tuning);
  return static_cast<double>(spent - opening_passes * space_.pass_work()) <
         share * static_cast<double>(neighborhoods_.work());
}

void HeuristicScheduler::run_conflict_search(Work budget, Incumbent& incumbent) {
  if (!conflicts_) conflicts_.emplace(space_, root_, root_point_);
  const std::int64_t known = conflicts_->record().yield;
  conflicts_->run(budget, incumbent);
  if (conflicts_->record().yield > known) fruitful_conflict_work_ = conflict_work();
}

Statistics HeuristicScheduler::statistics() const {
  Statistics all = neighborhoods_.statistics();
  if (conflicts_) all.add(conflicts_->record());
  return all;
}

}  // namespace billhook::mip
