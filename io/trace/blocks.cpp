#include "io/trace/blocks.h"

#include <fmt/core.h>
#include <zlib.h>
#include <zstd.h>

#include <new>

#include "io/text/remarks.h"
#include "io/trace/bytes.h"

namespace billhook::io::trace {
namespace {

// As in PNG, the odd bytes show whether the file has been treated as text.
constexpr std::string_view signature =
    "\x89"
    "Billhook trace\r\n\x1a";
constexpr std::size_t heading_size = signature.size() + 4;
// Kind 1, worker 4, sizes 8 and 8, the checksum of the payload 4, and that of all these 4. The last
// tells a damaged size from a file that was cut short.
constexpr std::size_t block_header_size = 29;
// Level 1 would save a quarter of the file, and cost a search of cheap nodes 5% of its time.
constexpr int compression_level = -7;
// Zstandard spends at least 4 bytes on 128 KiB.
constexpr std::size_t greatest_compression = 1U << 15U;

std::uint64_t checksum(std::string_view bytes) {
  return crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

void check_heading(std::string_view file, const std::string& name) {
  if (file.empty()) throw FileError(name + ": the file is empty");
  if (!file.starts_with(signature) || file.size() < heading_size) {
    throw FileError(name +
                    ": not a Billhook trace; 'billhook solve MODEL --trace FILE' writes one");
  }
  const std::uint32_t version = version_of(file);
  if (version < 1 || version > format_version) {
    throw FileError(
        fmt::format("{}: the trace has format version {}, and this Billhook reads 1 to {}", name,
                    version, format_version));
  }
}

}  // namespace

std::string file_heading() {
  ByteWriter version;
  version.put_fixed(format_version, 4);
  return std::string(signature).append(version.bytes());
}

std::uint32_t version_of(std::string_view file) {
  return static_cast<std::uint32_t>(ByteReader(file.substr(signature.size())).get_fixed(4));
}

std::string pack_block(BlockKind kind, std::uint32_t worker, std::string_view content) {
  if (content.empty()) return {};
  std::string block(block_header_size + ZSTD_compressBound(content.size()), '\0');
  const std::size_t size =
      ZSTD_compress(&block[block_header_size], block.size() - block_header_size, content.data(),
                    content.size(), compression_level);
  // With room for the worst case, only memory can be lacking.
  if (ZSTD_isError(size) != 0) throw std::bad_alloc();
  block.resize(block_header_size + size);

  ByteWriter header;
  header.put_fixed(static_cast<std::uint64_t>(kind), 1);
  header.put_fixed(worker, 4);
  header.put_fixed(content.size(), 8);
  header.put_fixed(size, 8);
  header.put_fixed(checksum(std::string_view(block).substr(block_header_size)), 4);
  header.put_fixed(checksum(header.bytes()), 4);
  return block.replace(0, block_header_size, header.bytes());
}

std::vector<Block> split_blocks(std::string_view file, const std::string& name) {
  check_heading(file, name);
  std::vector<Block> blocks;
  for (std::size_t offset = heading_size; file.size() - offset >= block_header_size;) {
    ByteReader header(file.substr(offset, block_header_size));
    Block block{static_cast<BlockKind>(header.get_fixed(1)),
                static_cast<std::uint32_t>(header.get_fixed(4)), offset, header.get_fixed(8)};
    const std::size_t size = header.get_fixed(8);
    const std::uint64_t payload_checksum = header.get_fixed(4);
    if (header.get_fixed(4) != checksum(file.substr(offset, block_header_size - 4))) {
      // After a power cut, a file system may leave zeros where the last writes were to go.
      if (file.find_first_not_of('\0', offset) == std::string_view::npos) break;
      report_damage(name, offset, "a block's header fails its checksum");
    }
    block.compressed = file.substr(offset + block_header_size, size);
    if (block.compressed.size() < size) break;
    if (payload_checksum != checksum(block.compressed)) {
      report_damage(name, offset, "a block fails its checksum");
    }
    blocks.push_back(block);
    offset += block_header_size + size;
  }
  return blocks;
}

std::string Block::content() const {
  require(content_size / greatest_compression <= compressed.size(), "a block's size is wrong");
  std::string bytes(content_size, '\0');
  require(ZSTD_decompress(bytes.data(), bytes.size(), compressed.data(), compressed.size()) ==
              content_size,
          "a block cannot be decompressed");
  return bytes;
}

void report_damage(const std::string& name, std::size_t offset, std::string_view what) {
  throw FileError(
      fmt::format("{}: the trace is damaged in the block at byte {}: {}", name, offset, what));
}

}  // namespace billhook::io::trace
