#include "lp/system/replacement.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>

namespace billhook::system {
namespace {

constexpr mode_t new_file_permissions = 0666;

// Beside the target, because a rename is atomic only within one file system.
Descriptor create_temporary(const std::string& target, std::string& name) {
  const std::filesystem::path folder = std::filesystem::path(target).parent_path();
  for (int attempt = 0;; ++attempt) {
    name =
        folder / (".billhook-" + std::to_string(getpid()) + '-' + std::to_string(attempt) + ".tmp");
    const int number =
        open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, new_file_permissions);
    if (number >= 0 || errno != EEXIST) return Descriptor(number);
  }
}

}  // namespace

Replacement::Replacement(std::string target)
    : target_(std::move(target)), file_(create_temporary(target_, temporary_)) {
  struct stat old_file = {};
  if (stat(target_.c_str(), &old_file) == 0) fchmod(file_.number(), old_file.st_mode & ACCESSPERMS);
}

Replacement::~Replacement() {
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void Replacement::commit() {
  file_.close();
  if (std::rename(temporary_.c_str(), target_.c_str()) != 0) throw_last_error();
  temporary_.clear();
}

}  // namespace billhook::system
