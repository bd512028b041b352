#include "lp/system/standard_streams.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace billhook::system {

void occupy_closed_standard_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

bool is_terminal(StandardStream stream) { return isatty(static_cast<int>(stream)) != 0; }

std::optional<StandardStream> output_stream_at(const std::string& path) {
  struct stat file = {};
  if (stat(path.c_str(), &file) != 0) return std::nullopt;
  for (const StandardStream stream : {StandardStream::output, StandardStream::error}) {
    struct stat behind = {};
    if (fstat(static_cast<int>(stream), &behind) != 0) continue;
    if (behind.st_dev == file.st_dev && behind.st_ino == file.st_ino) return stream;
  }
  return std::nullopt;
}

Descriptor duplicate(StandardStream stream) {
  return Descriptor(fcntl(static_cast<int>(stream), F_DUPFD_CLOEXEC, 0));
}

int write_standard_output(std::string_view content) { return write_all(STDOUT_FILENO, content); }

}  // namespace billhook::system
