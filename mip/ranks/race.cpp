#include "mip/ranks/race.h"

#include <algorithm>
#include <array>
#include <cassert>

namespace billhook::mip::ranks {
namespace {

const Tunable<Work> racing_tree_work(
    "race-tree-work", 20'000'000,
    "The work that a tree must have had before ranks share it, since many are given up soon");
const Tunable<double> racing_width(
    "race-width", 2.0,
    "The open nodes that it needs for each thread of all ranks, or twice as many solved ones");
const Tunable<double> racing_patience(
    "race-patience", 0.25,
    "How much longer a race may last for a rank that has a better bound and no such tree yet");
// Runs with neighbouring seeds should have no rank in common.
constexpr std::int64_t seed_stride = 1'000'003;
constexpr std::array racing_emphases = {Emphasis::balanced, Emphasis::solutions, Emphasis::bound,
                                        Emphasis::balanced};

}  // namespace

Begin Race::entry(Index rank, const Options& options, std::span<const Index> threads) {
  Begin entry{.options = options, .racing_emphasis = options.emphasis};
  entry.options.threads = threads[rank];
  entry.options.seed += seed_stride * rank;
  if (options.emphasis == Emphasis::balanced)
    entry.racing_emphasis = racing_emphases[rank % size_of(racing_emphases)];
  const Index ranks = size_of(threads);
  if (options.node_limit < unlimited)
    entry.options.node_limit = (options.node_limit + ranks - 1 - rank) / ranks;
  return entry;
}

Index Race::leader(std::span<const Peer> peers) const {
  Index best = no_index;
  for (Index rank = 0; rank < size_of(peers); ++rank) {
    if (!may_win_[rank]) continue;
    if (best == no_index || peers[rank].standing().bound > peers[best].standing().bound)
      best = rank;
  }
  assert(best != no_index);
  return best;
}

bool Race::is_ready(const Peer& peer, Index all_threads) const {
  const TreeStanding* const tree = peer.tree();
  if (tree == nullptr || peer.standing().status || tree->work < racing_tree_work(tuning_))
    return false;
  // A plunging search can stay narrow for long, and all ranks would then solve much the same nodes.
  const std::int64_t width = std::max(tree->open_nodes, tree->solved_nodes / 2);
  return tree->open_nodes > 1 && static_cast<double>(width) >= racing_width(tuning_) * all_threads;
}

Index Race::winner(const Ledger& ledger) {
  const std::span<const Peer> peers = ledger.peers();
  if (peers.size() == 1) return no_index;
  Index all_threads = 0;
  for (const Peer& peer : peers) all_threads += peer.threads;
  const auto bound_of = [&](Index rank) { return peers[rank].standing().bound; };
  Index best = no_index;
  for (Index rank = 0; rank < size_of(peers); ++rank) {
    if (!may_win_[rank] || !is_ready(peers[rank], all_threads)) continue;
    if (best == no_index || bound_of(rank) > bound_of(best)) best = rank;
  }
  if (best == no_index) return no_index;
  const Work work = ledger.total().work;
  const auto length = static_cast<double>(work - earlier_work_);
  if (!deadline_) deadline_ = work + static_cast<Work>(racing_patience(tuning_) * length);
  return bound_of(best) >= bound_of(leader(peers)) || work >= *deadline_ ? best : no_index;
}

}  // namespace billhook::mip::ranks
