#pragma once

#include <string_view>

namespace billhook::system {

// A file that is opened takes the lowest free descriptor, and would then receive the log. So each
// standard stream that is closed gets a stand-in, on which reading or writing fails as before.
void occupy_closed_standard_streams();

// Gives zero, or the number of the error.
int write_standard_output(std::string_view content);

}  // namespace billhook::system
