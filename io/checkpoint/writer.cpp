#include <zlib.h>

#include "io/checkpoint/checkpoint_file.h"
#include "io/checkpoint/value_writer.h"

namespace billhook::io::checkpoint {

void write(const Identity& identity, const mip::SavedSearch& search,
           const std::function<void(std::string_view)>& append) {
  uLong checksum = 0;
  const auto append_and_sum = [&](std::string_view piece) {
    checksum = crc32_z(checksum, reinterpret_cast<const Bytef*>(piece.data()), piece.size());
    append(piece);
  };
  trace::ByteWriter frame;
  for (const char letter : signature) frame.put_fixed(letter, 1);
  frame.put_fixed(format_version, version_bytes);
  frame(identity);
  append_and_sum(frame.bytes());

  Writer writer(append_and_sum);
  if (search.space && search.space->tree) writer.expect_nodes(search.space->tree->nodes.size());
  writer(search);
  writer.flush();

  frame.clear();
  frame.put_fixed(checksum, checksum_bytes);
  append(frame.bytes());
}

}  // namespace billhook::io::checkpoint
