#include "lp/system/scratch_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>

namespace billhook::system {
namespace {

int open_nameless_file() {
  std::string path = std::filesystem::temp_directory_path() / "billhook-XXXXXX";
  const int number = mkostemp(path.data(), O_CLOEXEC);
  if (number >= 0) unlink(path.c_str());
  return number;
}

}  // namespace

ScratchFile::ScratchFile() : file_(open_nameless_file()) {}

void ScratchFile::read(std::int64_t offset, std::span<char> space) const {
  while (!space.empty()) {
    const ssize_t count = pread(file_.number(), space.data(), space.size(), offset);
    if (count < 0 && errno == EINTR) continue;
    if (count == 0) errno = EIO;
    if (count <= 0) throw_last_error();
    offset += count;
    space = space.subspan(count);
  }
}

}  // namespace billhook::system
