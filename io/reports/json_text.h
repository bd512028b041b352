#pragma once

#include <string>
#include <string_view>

// Single JSON values, for documents that are too large to build as a tree.
namespace billhook::io {

// In quotes. Bytes that are not UTF-8 become the replacement character.
void append_json_string(std::string& json, std::string_view text);
// What is not finite becomes null.
std::string json_number(double value);

}  // namespace billhook::io
