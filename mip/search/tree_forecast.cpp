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
    : tuning_(tuning),
      next_look_((trial_tree_work(tuning) +
                  static_cast<Work>(trial_tree_roots(tuning) * static_cast<double>(earlier_work))) /
                 2) {}

bool TreeForecast::skips_trial(const Tuning& tuning) { return trial_tree_work(tuning) == 0; }

bool TreeForecast::looks_endless(Work work, std::int64_t nodes, double closed_share) {
  if (work < next_look_ || (has_looked_ && nodes < trial_tree_nodes(tuning_))) return false;
  next_look_ = 2 * work;
  // Half of all its work has closed this much.
  const double gain = closed_share - std::exchange(last_share_, closed_share);
  return std::exchange(has_looked_, true) &&
         1.0 - closed_share > 2.0 * gain * endless_multiple(tuning_);
}

}  // namespace billhook::mip
