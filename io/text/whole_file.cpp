#include "io/text/whole_file.h"

#include <fmt/core.h>

#include "io/text/byte_stream.h"
#include "io/text/remarks.h"
#include "lp/system/paths.h"

namespace billhook::io {

std::string read_whole_file(const std::string& path, std::size_t heading_size,
                            const std::function<void(std::string_view)>& check_heading) {
  std::string bytes;
  try {
    const std::unique_ptr<ByteStream> stream = open_bytes(path, nullptr);
    check_heading(stream->peek(heading_size).substr(0, heading_size));
    bytes.reserve(system::regular_file_size(path).value_or(0));
    for (std::string_view part; !(part = stream->peek()).empty(); stream->consume(part.size())) {
      bytes += part;
    }
  } catch (const StreamError& error) {
    throw FileError(fmt::format("{}: {}", path, error.what()));
  }
  return bytes;
}

}  // namespace billhook::io
