#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace billhook::io {

// The bytes of a file in one of Billhook's own formats. A foreign file may be endless, so
// `check_heading` first gets up to `heading_size` of them, and may throw. Failures throw FileError.
std::string read_whole_file(const std::string& path, std::size_t heading_size,
                            const std::function<void(std::string_view)>& check_heading);

}  // namespace billhook::io
