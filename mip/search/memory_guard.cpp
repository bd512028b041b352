#include "mip/search/memory_guard.h"

#include <algorithm>

#include "lp/support/numbers.h"
#include "lp/system/memory.h"

namespace billhook::mip {
namespace {

// Fewer nodes are not what fills the memory.
constexpr std::int64_t fewest_crowded_nodes = 1000;
constexpr std::int64_t looks_per_doubling = 32;

}  // namespace

bool MemoryGuard::is_crowded(std::int64_t open_nodes) {
  if (most_nodes_ == 0 && is_finite(mebibytes_) &&
      open_nodes >= std::max(next_look_, fewest_crowded_nodes)) {
    next_look_ = open_nodes + open_nodes / looks_per_doubling;
    if (system::resident_mebibytes() > mebibytes_) most_nodes_ = open_nodes;
  }
  // One round of the usual order may open hundreds of nodes, so there must be room for them first.
  is_crowded_ = most_nodes_ > 0 && open_nodes >= (is_crowded_ ? most_nodes_ / 2 : most_nodes_);
  return is_crowded_;
}

}  // namespace billhook::mip
