#pragma once

#include <cstdint>

namespace billhook::mip {

// Says when a tree must go depth first, so that its nodes stay within the memory limit.
class MemoryGuard {
 public:
  // Saving a checkpoint takes about half as much memory again as the nodes hold.
  MemoryGuard(double limit_mebibytes, bool saves_checkpoints)
      : mebibytes_(limit_mebibytes * (saves_checkpoints ? 0.55 : 0.75)) {}

  // Is called after each round.
  bool is_crowded(std::int64_t open_nodes);

 private:
  double mebibytes_;
  std::int64_t next_look_ = 0;
  // The allocator keeps what nodes give back. So once memory is short, their number is the measure.
  std::int64_t most_nodes_ = 0;
  bool is_crowded_ = false;
};

}  // namespace billhook::mip
