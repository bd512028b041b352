#include "mip/ranks/dealing.h"

#include <algorithm>
#include <cmath>

namespace billhook::mip::ranks {
namespace {

const Tunable<Work> balancing_work(
    "rank-balancing-work", 30'000'000,
    "The work of one thread between two gifts of nodes to ranks that are not idle");
const Tunable<double> balancing_gap_share(
    "rank-balancing-gap", 0.05,
    "A rank whose bound is this share of the gap above another's gets some of its best nodes");
// Without a solution, the gap is taken to be this share of the bound.
constexpr double assumed_gap = 0.1;
// A node loses its basis on the way, so a rank that has work gets only a few.
constexpr std::int64_t open_nodes_per_balancing_node = 16;
constexpr std::int64_t fewest_nodes_for_balancing = 4;
constexpr std::int64_t largest_gift = 2048;

// Pairs the ranks that come first by `key` with those that come last, and moves as many nodes as
// `count` says. A rank takes part in one move at a time, since only then is its report of any use.
template <typename Key, typename Count>
void move_between_extremes(Ledger& ledger, Key key, Count count) {
  const std::span<const Peer> peers = ledger.peers();
  std::vector<Index> free;
  for (Index rank = 0; rank < ledger.size(); ++rank) {
    const Peer& peer = peers[rank];
    if (peer.tree() != nullptr && peer.taker == no_index && !peer.awaits_nodes)
      free.push_back(rank);
  }
  std::ranges::stable_sort(free, {}, [&](Index rank) { return key(*peers[rank].tree()); });
  for (Index first = 0, last = size_of(free) - 1; first < last; --last) {
    const Peer& taker = peers[free[last]];
    // One that has used up its share of the node limit can still give.
    if (taker.standing().status) continue;
    const std::int64_t nodes = std::min(count(peers[free[first]], taker), largest_gift);
    if (nodes > 0) ledger.ask_for_nodes(free[first++], free[last], nodes);
  }
}

}  // namespace

void deal_nodes(Ledger& ledger, const Tuning& tuning) {
  ledger.forward_parcels();
  move_between_extremes(
      ledger, [](const TreeStanding& tree) { return -tree.open_nodes; },
      [](const Peer& donor, const Peer& taker) -> std::int64_t {
        const std::int64_t in_hand = taker.tree()->open_nodes;
        return in_hand < taker.threads ? (donor.tree()->open_nodes - in_hand) / 2 : 0;
      });

  const Standing all = ledger.total();
  const double gap = is_finite(all.search_limit) ? all.search_limit - all.tree->bound
                                                 : assumed_gap * std::abs(all.tree->bound);
  move_between_extremes(
      ledger, [](const TreeStanding& tree) { return tree.bound; },
      [&](const Peer& donor, const Peer& taker) -> std::int64_t {
        const TreeStanding& tree = *donor.tree();
        const bool is_due = tree.open_nodes >= fewest_nodes_for_balancing &&
                            donor.standing().work - donor.work_at_last_gift >
                                balancing_work(tuning) * donor.threads &&
                            taker.tree()->bound - tree.bound > balancing_gap_share(tuning) * gap;
        return is_due ? 1 + tree.open_nodes / open_nodes_per_balancing_node : 0;
      });
}

}  // namespace billhook::mip::ranks
