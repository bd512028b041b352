#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// The outer layer of a trace: a signature and a version, then compressed blocks with checksums.
namespace billhook::io::trace {

// Every earlier version is read too, and unknown kinds and tags are skipped. Version 2 added the
// solutions, the logical constraints, the children's bounds and the chains of failures.
inline constexpr std::uint32_t format_version = 2;

enum class BlockKind : std::uint8_t { outline = 1, details = 2 };

struct Block {
  BlockKind kind = BlockKind::outline;
  // Whose details it holds.
  std::uint32_t worker = 0;
  // Where it begins in the file.
  std::size_t offset = 0;
  std::size_t content_size = 0;
  std::string_view compressed;

  // Throws Damage.
  [[nodiscard]] std::string content() const;
};

std::string file_heading();
// Of a file that `split_blocks` accepts.
std::uint32_t version_of(std::string_view file);
// No content gives no block.
std::string pack_block(BlockKind kind, std::uint32_t worker, std::string_view content);

// The whole blocks of a file, which may end within another. Throws FileError, which begins with
// `name`, if the file is not a trace or a checksum fails.
std::vector<Block> split_blocks(std::string_view file, const std::string& name);

[[noreturn]] void report_damage(const std::string& name, std::size_t offset, std::string_view what);

}  // namespace billhook::io::trace
