#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "lp/system/descriptor.h"

namespace billhook::system {

// By the number of its descriptor.
enum class StandardStream { input = 0, output = 1, error = 2 };

// A file that is opened takes the lowest free descriptor, and would then receive the log. So each
// standard stream that is closed gets a stand-in, on which reading or writing fails as before.
void occupy_closed_standard_streams();

[[nodiscard]] bool is_terminal(StandardStream stream);
// Standard output, or else standard error, if the path leads to the file that it has open.
std::optional<StandardStream> output_stream_at(const std::string& path);
Descriptor duplicate(StandardStream stream);

// Gives zero, or the number of the error.
int write_standard_output(std::string_view content);

}  // namespace billhook::system
