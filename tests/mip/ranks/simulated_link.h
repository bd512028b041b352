#pragma once

#include <deque>
#include <memory>
#include <string>
#include <vector>

#include "io/checkpoint/message_bytes.h"
#include "lp/support/random.h"
#include "mip/ranks/link.h"
#include "mip/ranks/searcher.h"

namespace billhook::testing {

// What the protocol has been through, so that a test can tell that it was tried.
struct Traffic {
  std::int64_t joins = 0;
  std::int64_t restarts = 0;
  std::int64_t moved_nodes = 0;
};

// Ranks that take turns on one thread. A seed decides how fast each is, and how long each message
// takes, which goes as bytes.
class SimulatedLink final : public mip::ranks::Link {
 public:
  SimulatedLink(Index count, Random& random, Traffic& traffic)
      : random_(random), traffic_(traffic) {
    for (Index rank = 0; rank < count; ++rank) ranks_.emplace_back(never_, random);
  }

  void send(Index rank, mip::ranks::Order order) override {
    traffic_.joins += std::holds_alternative<mip::ranks::Join>(order) ? 1 : 0;
    traffic_.restarts += std::holds_alternative<mip::ranks::Restart>(order) ? 1 : 0;
    if (const auto* take = std::get_if<mip::ranks::Take>(&order))
      traffic_.moved_nodes += std::ssize(take->nodes);
    ranks_[rank].orders.push_back(io::checkpoint::encode(order));
  }

  std::optional<std::pair<Index, mip::ranks::Message>> receive() override {
    const Index number = random_.below(size_of(ranks_));
    Rank& rank = ranks_[number];
    for (; !rank.orders.empty() && random_.chance(rank.delivery); rank.orders.pop_front())
      rank.searcher.post(io::checkpoint::decode_order(rank.orders.front()));
    if (random_.chance(rank.speed)) rank.searcher.step();
    if (rank.messages.empty() || !random_.chance(rank.delivery)) return std::nullopt;
    mip::ranks::Message message = io::checkpoint::decode_message(rank.messages.front());
    rank.messages.pop_front();
    return std::pair(number, std::move(message));
  }

 private:
  struct Rank {
    Rank(const StopToken& stop, Random& random)
        : speed(random.uniform(0.02, 0.25)),
          delivery(random.uniform(0.3, 1.0)),
          searcher(
              stop,
              [this](const mip::ranks::Message& message) {
                messages.push_back(io::checkpoint::encode(message));
              },
              false) {}

    double speed;
    double delivery;
    std::deque<std::string> orders;
    std::deque<std::string> messages;
    mip::ranks::Searcher searcher;
  };

  Random& random_;
  Traffic& traffic_;
  const StopToken never_;
  std::deque<Rank> ranks_;
};

}  // namespace billhook::testing
