#include "mip/search/tree_forecast.h"

#include <utility>

namespace billhook::mip {

namespace {

const Tunable<Work> trial_tree_work("trial-tree-work", 200'000'000,
                                    "The work that the first tree gets, at least, to show that it "
                                    "will end; with 0 the first root is thorough");
const Tunable<double> trial_tree_roots(
    "trial-tree-roots", 1.0, "What is added to that, as a multiple of all work before the tree");
const Tunable<std::int64_t> trial_tree_nodes("trial-tree-nodes", 50,
                                             "A tree is not judged before it has so many nodes");
const Tunable<double> endless_multiple("trial-tree-multiple", 4.0,
                                       "A first tree that seems to need this many times its work "
                                       "so far is given up for a thorough root");

}  // namespace

TreeForecast::TreeForecast(const Tuning& tuning, Work earlier_work)
    : state{(trial_tree_work(tuning) +
             static_cast<Work>(trial_tree_roots(tuning) * static_cast<double>(earlier_work))) /
            2},
      tuning_(tuning) {}

bool TreeForecast::skips_trial(const Tuning& tuning) { return trial_tree_work(tuning) == 0; }

bool TreeForecast::looks_endless(Work work, std::int64_t nodes, double closed_share) {
  if (work < state.next_look || (state.has_looked && nodes < trial_tree_nodes(tuning_)))
    return false;
  state.next_look = 2 * work;
  // Half of all its work has closed this much.
  const double gain = closed_share - std::exchange(state.last_share, closed_share);
  return std::exchange(state.has_looked, true) &&
         1.0 - closed_share > 2.0 * gain * endless_multiple(tuning_);
}

}  // namespace billhook::mip
