#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "io/text/byte_stream.h"
#include "io/text/input_limits.h"

namespace billhook::io {

// Undoes gzip, bzip2, zstd or xz, turns UTF-16 into UTF-8, and drops a byte-order mark. Each is
// told by the first bytes. `on_stray_bytes` is called if more than padding follows the compressed
// data.
std::unique_ptr<ByteStream> decode(std::unique_ptr<ByteStream> bytes, const InputLimits& limits,
                                   const std::function<void()>& on_stray_bytes);

// The length of the well-formed UTF-8 character that `text` starts with, or zero.
std::size_t utf8_character_length(std::string_view text);
bool is_utf8(std::string_view text);
std::string latin1_to_utf8(std::string_view text);

}  // namespace billhook::io
