#pragma once

#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "mip/ranks/link.h"

namespace billhook::mip::ranks {

// Nodes on their way from one rank to another.
struct Parcel {
  Index taker = no_index;
  std::int64_t count = 0;
  double bound = infinity;
  // Until they are sent on; then the number of the order that carries them.
  std::deque<SavedNode> nodes;
  std::optional<std::int64_t> order;
};

// What the coordinator knows of one searcher.
struct Peer {
  Index threads = 1;
  // The last one, with the answers that have not been collected.
  Report report;
  std::int64_t orders_sent = 0;
  // Until it has taken this order, it speaks of a tree that has been dropped.
  std::int64_t first_order_of_tree = 0;
  // It has been asked for nodes for this rank.
  Index taker = no_index;
  bool awaits_nodes = false;
  Work work_at_last_gift = 0;
  // Of the other ranks. It gets them in return for its own, and with nodes.
  PseudocostDigest unheard;

  [[nodiscard]] const Standing& standing() const { return report.standing; }
  [[nodiscard]] bool has_answered() const { return report.orders_taken == orders_sent; }
  // Null if it has none.
  [[nodiscard]] const TreeStanding* tree() const {
    return report.orders_taken >= first_order_of_tree && standing().tree ? &*standing().tree
                                                                         : nullptr;
  }
};

// Keeps track of the searchers and of the nodes between them. At all times, each open node of a
// shared tree is covered by a peer's last report or by a parcel: a parcel begins with the report
// that no longer counts its nodes, and ends with the first that counts them again. So a bound from
// here is valid however old the reports are.
class Ledger {
 public:
  Ledger(Link& link, std::span<const Index> threads);

  [[nodiscard]] Index size() const { return size_of(peers_); }
  [[nodiscard]] std::span<const Peer> peers() const { return peers_; }
  [[nodiscard]] Report& report_of(Index rank) { return peers_[rank].report; }

  void send(Index rank, Order order);
  // For an order that makes the searcher drop its tree.
  void send_to_other_tree(Index rank, Order order);
  void record(Index rank, Report report);

  // Of a rank that is in the present shared tree. If `answers`, it gets the others' at once.
  void exchange_news(Index rank, const PseudocostNews& news, bool answers);

  // The nodes stay here until `forward_parcels`.
  void ask_for_nodes(Index donor, Index taker, std::int64_t count);
  void forward_parcels();
  void drop_parcels();
  // Copies the nodes that have not been sent on.
  void save_parcels(std::deque<SavedNode>& nodes) const;

  [[nodiscard]] bool have_all_answered() const;
  // Nothing will happen without another order.
  [[nodiscard]] bool is_still() const;
  // The sums of the counts, the best of the bounds, and the least search limit in the present tree.
  // The trees are taken for parts of one, with the parcels.
  [[nodiscard]] Standing total() const;

 private:
  void tell_news(Index rank);

  Link& link_;
  std::vector<Peer> peers_;
  std::vector<Parcel> parcels_;
};

}  // namespace billhook::mip::ranks
