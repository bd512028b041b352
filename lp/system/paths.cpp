#include "lp/system/paths.h"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <system_error>

#include "lp/system/descriptor.h"

namespace billhook::system {
namespace {

constexpr int most_link_hops = 40;

}  // namespace

std::string follow_links(const std::string& path) {
  std::filesystem::path reached = path;
  std::error_code error;
  for (int hop = 0; hop < most_link_hops && std::filesystem::is_symlink(reached, error); ++hop) {
    reached = reached.parent_path() / std::filesystem::read_symlink(reached, error);
  }
  const std::filesystem::path resolved =
      std::filesystem::weakly_canonical(std::filesystem::absolute(reached, error), error);
  return error ? reached : resolved;
}

std::optional<std::uintmax_t> regular_file_size(const std::string& path) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  return error ? std::nullopt : std::optional(size);
}

Destination writable_destination(const std::string& path) {
  struct stat file = {};
  if (stat(path.c_str(), &file) != 0) {
    if (errno != ENOENT || path.empty()) throw_last_error();
    return Destination::new_file;
  }
  if (S_ISDIR(file.st_mode)) throw std::system_error(EISDIR, std::generic_category());
  if (access(path.c_str(), W_OK) != 0) throw_last_error();
  return S_ISREG(file.st_mode) ? Destination::regular_file : Destination::device_or_pipe;
}

void create_folder(const std::string& path) {
  std::error_code ignored;
  std::filesystem::create_directories(path, ignored);
}

}  // namespace billhook::system
