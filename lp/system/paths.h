#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace billhook::system {

// Unlike std::filesystem::canonical, this follows a link to a file that does not exist yet.
std::string follow_links(const std::string& path);

// Nothing unless the path leads to a regular file.
std::optional<std::uintmax_t> regular_file_size(const std::string& path);

enum class Destination { new_file, regular_file, device_or_pipe };

// What writing to the path would meet. Throws std::system_error if that cannot be written.
Destination writable_destination(const std::string& path);

// With those above it. A failure shows when a file is written there.
void create_folder(const std::string& path);

}  // namespace billhook::system
