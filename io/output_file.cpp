#include "io/output_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <memory>

#include "io/text/remarks.h"

namespace billhook::io {
namespace {

constexpr int most_link_hops = 40;
constexpr mode_t new_file_permissions = 0666;

// Unlike std::filesystem::canonical, this follows a link to a file that does not exist yet.
std::string follow_links(std::filesystem::path path) {
  std::error_code error;
  for (int hop = 0; hop < most_link_hops && std::filesystem::is_symlink(path, error); ++hop) {
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  }
  const std::filesystem::path resolved =
      std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
  return error ? path : resolved;
}

bool is_open_as(const struct stat& file, int descriptor) {
  struct stat stream = {};
  return fstat(descriptor, &stream) == 0 && stream.st_dev == file.st_dev &&
         stream.st_ino == file.st_ino;
}

// Gives zero, or the number of the error.
int write_all(int descriptor, std::string_view content) {
  while (!content.empty()) {
    const ssize_t count = write(descriptor, content.data(), content.size());
    if (count < 0 && errno != EINTR) return errno;
    if (count > 0) content.remove_prefix(count);
  }
  return 0;
}

}  // namespace

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  struct stat file = {};
  if (path_ == "-") {
    open_descriptor_ = STDOUT_FILENO;
    return;
  }
  if (stat(path_.c_str(), &file) == 0) {
    if (path_ == "/dev/null") return;
    if (is_open_as(file, STDERR_FILENO)) open_descriptor_ = STDERR_FILENO;
    if (is_open_as(file, STDOUT_FILENO)) open_descriptor_ = STDOUT_FILENO;
    if (open_descriptor_ >= 0) return;
    if (S_ISDIR(file.st_mode)) fail(EISDIR);
    if (access(path_.c_str(), W_OK) != 0) fail(errno);
    if (!S_ISREG(file.st_mode) || path_.starts_with("/dev/fd/")) return;
  } else if (errno != ENOENT || path_.empty()) {
    fail(errno);
  }
  target_ = follow_links(path_);
  std::string temporary;
  close(create_temporary(temporary));
  unlink(temporary.c_str());
}

bool OutputFile::is_standard_output() const { return open_descriptor_ == STDOUT_FILENO; }

bool OutputFile::replaces(const std::string& path) const {
  return !target_.empty() && target_ == follow_links(path);
}

void OutputFile::write(std::string_view content) const {
  write_pieces([content](const auto& append) { append(content); });
}

void OutputFile::write_pieces(const Producer& produce) const {
  if (!target_.empty()) return replace(produce);
  if (open_descriptor_ >= 0) return pour(open_descriptor_, produce);
  pour_and_close(open(path_.c_str(), O_WRONLY | O_TRUNC | O_CLOEXEC), produce);
}

void OutputFile::pour(int descriptor, const Producer& produce) const {
  produce([&](std::string_view piece) {
    if (const int error = write_all(descriptor, piece); error != 0) fail(error);
  });
}

void OutputFile::pour_and_close(int descriptor, const Producer& produce) const {
  if (descriptor < 0) fail(errno);
  try {
    pour(descriptor, produce);
  } catch (...) {
    close(descriptor);
    throw;
  }
  if (close(descriptor) != 0) fail(errno);
}

std::function<void(std::string_view)> OutputFile::open_for_appending() const {
  if (!target_.empty()) write("");
  const int descriptor = open_descriptor_ >= 0
                             ? fcntl(open_descriptor_, F_DUPFD_CLOEXEC, 0)
                             : open(path_.c_str(), O_WRONLY | O_TRUNC | O_CLOEXEC);
  if (descriptor < 0) fail(errno);
  const std::shared_ptr<void> closer(nullptr, [descriptor](void*) { close(descriptor); });
  return [file = *this, descriptor, closer](std::string_view content) {
    if (const int error = write_all(descriptor, content)) file.fail(error);
  };
}

void OutputFile::fail(int error) const {
  throw FileError(
      fmt::format("{}: cannot write: {}", path_, std::generic_category().message(error)));
}

// Beside the target, because a rename is atomic only within one file system.
int OutputFile::create_temporary(std::string& name) const {
  const std::filesystem::path folder = std::filesystem::path(target_).parent_path();
  for (int attempt = 0;; ++attempt) {
    name = folder / fmt::format(".billhook-{}-{}.tmp", getpid(), attempt);
    const int descriptor =
        open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, new_file_permissions);
    if (descriptor >= 0) return descriptor;
    if (errno != EEXIST) fail(errno);
  }
}

void OutputFile::replace(const Producer& produce) const {
  std::string temporary;
  const int descriptor = create_temporary(temporary);
  struct stat old_file = {};
  if (stat(target_.c_str(), &old_file) == 0) fchmod(descriptor, old_file.st_mode & ACCESSPERMS);
  try {
    pour_and_close(descriptor, produce);
    if (rename(temporary.c_str(), target_.c_str()) != 0) fail(errno);
  } catch (...) {
    unlink(temporary.c_str());
    throw;
  }
}

}  // namespace billhook::io
