#pragma once

#include "lp/support/stop_token.h"

namespace billhook::cli {

// A solve looks at its memory limit between steps, and one step may build a whole copy of a large
// model. So while this lives, the program's allocator refuses a large block that would take the
// process well past the limit: it raises the token and throws std::bad_alloc.
class AllocationCeiling {
 public:
  AllocationCeiling(StopToken& stop, double mebibytes);
  AllocationCeiling(const AllocationCeiling&) = delete;
  AllocationCeiling& operator=(const AllocationCeiling&) = delete;
  ~AllocationCeiling();

  // Throws if a block of this size has no room.
  void admit(double mebibytes) const;

 private:
  StopToken& stop_;
  double limit_;
};

}  // namespace billhook::cli
