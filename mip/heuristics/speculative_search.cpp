#include "mip/heuristics/speculative_search.h"

#include <algorithm>

namespace billhook::mip {
namespace {

// A unit of the heuristics' work can take several times as long as one of the LP's, and the LP
// should seldom have to wait.
constexpr Work lp_work_per_speculative_work = 4;
// An LP that is over sooner is not worth the set-up.
constexpr Work first_milestone_work = 30'000'000;
constexpr Work milestones_per_doubling = 8;
// How often it looks whether it has been called off.
constexpr Work speculative_slice = 1'000'000;
// With an incumbent, it gives the thread back once it has found nothing for this long, and for half
// of its life.
constexpr Work speculative_patience = 500'000'000;

}  // namespace

void SpeculativeSearch::run(const SearchSpace& space, const Domain& root,
                            const Pseudocosts& pseudocosts, Incumbent incumbent, Work earlier_work,
                            const SubMipSolver& solver) {
  HeuristicScheduler search(space, root, solver, {});
  Work fruitful_work = 0;
  for (Work next = earlier_work + first_milestone_work; next <= limit_;) {
    const double objective = incumbent.objective();
    search.run(speculative_slice, {}, pseudocosts, incumbent);
    bool goes_on = search.proved_bound() < incumbent.search_limit();
    const Work work = search.work();
    if (incumbent.objective() < objective) fruitful_work = work;
    if (incumbent.best() &&
        work > std::max(fruitful_work + speculative_patience, 2 * fruitful_work)) {
      goes_on = false;
    }
    goes_on = goes_on && !space.stop.requested();
    if (goes_on && earlier_work + work < next) continue;
    milestones_.push_back({next, {incumbent, search.statistics(), work}});
    if (!goes_on) return;
    next = earlier_work + work + (earlier_work + work) / milestones_per_doubling;
  }
}

void SpeculativeSearch::call_off(Work lp_work) { limit_ = lp_work / lp_work_per_speculative_work; }

const SpeculativeSearch::Outcome* SpeculativeSearch::outcome() const {
  const auto last = std::find_if(milestones_.rbegin(), milestones_.rend(),
                                 [&](const Milestone& item) { return item.reached <= limit_; });
  return last == milestones_.rend() ? nullptr : &last->outcome;
}

}  // namespace billhook::mip
