#pragma once

#include <thread>

#include "lp/support/stop_token.h"

namespace billhook::mip {

// Raises a stop token once time or the process's resident memory runs out. It watches from a thread
// of its own for as long as it lives, so that hot loops poll a flag and never the clock.
class LimitMonitor {
 public:
  LimitMonitor(StopToken& stop, double seconds, double mebibytes);

 private:
  std::jthread thread_;
};

}  // namespace billhook::mip
