#include "mip/ranks/ledger.h"

#include <algorithm>
#include <cassert>

namespace billhook::mip::ranks {
namespace {

void add_part(TreeStanding& whole, const TreeStanding& part) {
  whole.open_nodes += part.open_nodes;
  whole.bound = std::min(whole.bound, part.bound);
  whole.closed_share += part.closed_share;
  whole.solved_nodes += part.solved_nodes;
  whole.work += part.work;
  whole.may_turn_thorough = whole.may_turn_thorough || part.may_turn_thorough;
}

}  // namespace

Ledger::Ledger(Link& link, std::span<const Index> threads) : link_(link) {
  for (const Index count : threads) peers_.push_back({.threads = count});
}

void Ledger::send(Index rank, Order order) {
  ++peers_[rank].orders_sent;
  link_.send(rank, std::move(order));
}

void Ledger::send_to_other_tree(Index rank, Order order) {
  send(rank, std::move(order));
  peers_[rank].first_order_of_tree = peers_[rank].orders_sent;
  peers_[rank].unheard = {};
}

void Ledger::record(Index rank, Report report) {
  Peer& peer = peers_[rank];
  assert(report.orders_taken >= peer.report.orders_taken &&
         report.orders_taken <= peer.orders_sent);
  if (report.gift) {
    assert(peer.taker != no_index);
    Gift gift = *std::exchange(report.gift, std::nullopt);
    const std::int64_t count = std::ssize(gift.nodes);
    parcels_.push_back(
        {std::exchange(peer.taker, no_index), count, gift.bound, std::move(gift.nodes)});
    peer.work_at_last_gift = report.standing.work;
  }
  if (!report.search) report.search = std::move(peer.report.search);
  if (!report.part) report.part = std::move(peer.report.part);
  if (!report.effort) report.effort = std::move(peer.report.effort);
  peer.report = std::move(report);
  const auto has_arrived = [&](const Parcel& parcel) {
    return parcel.taker == rank && parcel.order && *parcel.order <= peer.report.orders_taken;
  };
  if (std::erase_if(parcels_, has_arrived) > 0) peer.awaits_nodes = false;
}

void Ledger::exchange_news(Index rank, const PseudocostNews& news, bool answers) {
  for (Index other = 0; other < size(); ++other) {
    if (other != rank) peers_[other].unheard.add(news);
  }
  if (answers) tell_news(rank);
}

void Ledger::tell_news(Index rank) {
  PseudocostNews news = peers_[rank].unheard.take();
  if (!news.empty()) send(rank, Learn{std::move(news)});
}

void Ledger::ask_for_nodes(Index donor, Index taker, std::int64_t count) {
  assert(peers_[donor].taker == no_index && !peers_[taker].awaits_nodes);
  peers_[donor].taker = taker;
  peers_[taker].awaits_nodes = true;
  send(donor, Give{count});
}

void Ledger::forward_parcels() {
  for (Parcel& parcel : parcels_) {
    if (parcel.order) continue;
    tell_news(parcel.taker);
    send(parcel.taker, Take{std::exchange(parcel.nodes, {})});
    parcel.order = peers_[parcel.taker].orders_sent;
  }
}

void Ledger::drop_parcels() {
  assert(have_all_answered());
  parcels_.clear();
  for (Peer& peer : peers_) peer.awaits_nodes = false;
}

void Ledger::save_parcels(std::deque<SavedNode>& nodes) const {
  for (const Parcel& parcel : parcels_)
    nodes.insert(nodes.end(), parcel.nodes.begin(), parcel.nodes.end());
}

bool Ledger::have_all_answered() const { return std::ranges::all_of(peers_, &Peer::has_answered); }

bool Ledger::is_still() const {
  return parcels_.empty() && std::ranges::all_of(peers_, [](const Peer& peer) {
           return peer.has_answered() && peer.report.is_resting;
         });
}

Standing Ledger::total() const {
  Standing all{.tree = TreeStanding()};
  for (const Peer& peer : peers_) {
    const Standing& own = peer.standing();
    all.bound = std::max(all.bound, own.bound);
    all.nodes += own.nodes;
    all.iterations += own.iterations;
    all.work += own.work;
    if (peer.tree() == nullptr) continue;
    all.search_limit = std::min(all.search_limit, own.search_limit);
    add_part(*all.tree, *peer.tree());
  }
  for (const Parcel& parcel : parcels_) add_part(*all.tree, {parcel.count, parcel.bound});
  return all;
}

}  // namespace billhook::mip::ranks
