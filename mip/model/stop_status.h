#pragma once

#include <optional>

#include "lp/support/stop_token.h"
#include "mip/model/result.h"

namespace billhook::mip {

// The status of a solve that the token has stopped, if it has.
inline std::optional<Status> stop_status(const StopToken& stop) {
  switch (stop.reason()) {
    case StopReason::time_limit:
      return Status::time_limit;
    case StopReason::memory_limit:
      return Status::memory_limit;
    case StopReason::solution_limit:
      return Status::solution_limit;
    case StopReason::interrupted:
      return Status::interrupted;
    case StopReason::none:
      break;
  }
  return std::nullopt;
}

}  // namespace billhook::mip
