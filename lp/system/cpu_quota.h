#pragma once

#include <optional>
#include <string>

namespace billhook::system {

// How many processors' time the control groups of this process grant it, if they set a limit, as a
// container's do. Versions 1 and 2 are read. `root` comes before every path.
std::optional<double> read_cpu_quota(const std::string& root = "");

}  // namespace billhook::system
