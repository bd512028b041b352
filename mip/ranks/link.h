#pragma once

#include <optional>
#include <utility>

#include "mip/ranks/messages.h"

namespace billhook::mip::ranks {

// The coordinator's way to one searcher on each rank, its own included. Messages may take any time,
// but none is lost, and between two ends none overtakes another.
class Link {
 public:
  virtual ~Link() = default;

  // It does not wait for the searcher.
  virtual void send(Index rank, Order order) = 0;
  // With its sender. It waits for no more than a few milliseconds.
  virtual std::optional<std::pair<Index, Message>> receive() = 0;
};

}  // namespace billhook::mip::ranks
