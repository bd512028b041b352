#include "io/text/byte_stream.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <system_error>

#include "io/text/remarks.h"

namespace billhook::io {
namespace {

constexpr int stop_polling_milliseconds = 20;

class FileStream final : public ByteStream {
 public:
  // A named pipe is opened without waiting for its writer, as that wait could not be stopped.
  FileStream(const std::string& path, const StopToken* stop)
      : descriptor_(path == "-" ? dup(STDIN_FILENO)
                                : open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)),
        stop_(stop) {
    if (descriptor_ < 0) fail();
  }
  FileStream(const FileStream&) = delete;
  FileStream& operator=(const FileStream&) = delete;
  ~FileStream() override { close(descriptor_); }

 private:
  [[noreturn]] static void fail() {
    throw StreamError("cannot read: " + std::generic_category().message(errno));
  }

  std::size_t produce(std::span<char> space) override {
    while (stop_ == nullptr || !stop_->requested()) {
      pollfd request = {.fd = descriptor_, .events = POLLIN, .revents = 0};
      if (poll(&request, 1, stop_polling_milliseconds) <= 0) continue;
      const ssize_t count = read(descriptor_, space.data(), space.size());
      if (count >= 0) return count;
      if (errno != EINTR && errno != EAGAIN) fail();
    }
    throw ReadingStopped();
  }

  int descriptor_;
  const StopToken* stop_;
};

}  // namespace

void ByteStream::refill(std::size_t count) {
  std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
  end_ -= begin_;
  begin_ = 0;
  while (end_ < count && !ended_) {
    const std::size_t produced = produce(std::span(buffer_).subspan(end_));
    end_ += produced;
    ended_ = produced == 0;
  }
}

std::unique_ptr<ByteStream> open_bytes(const std::string& path, const StopToken* stop) {
  return std::make_unique<FileStream>(path, stop);
}

}  // namespace billhook::io
