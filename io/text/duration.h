#pragma once

#include <string>

#include "mip/model/remaining_effort.h"

namespace billhook::io {

// "about 40 s (10 s to 3 min)", from seconds.
std::string describe_time_left(const mip::RemainingEffort& seconds);

}  // namespace billhook::io
