#pragma once

#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "lp/support/stop_token.h"

namespace billhook::io {

// The bytes are unreadable. Whoever catches this knows the file and the line.
class StreamError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A buffered source of bytes.
class ByteStream {
 public:
  virtual ~ByteStream() = default;

  // The next bytes: at least `count` (a handful), unless the stream ends first. They stay valid
  // until the next call.
  std::string_view peek(std::size_t count = 1) {
    if (end_ - begin_ < count) refill(count);
    return buffered();
  }
  // What is at hand without reading on.
  [[nodiscard]] std::string_view buffered() const {
    return {buffer_.data() + begin_, end_ - begin_};
  }
  void consume(std::size_t count) { begin_ += count; }

 private:
  static constexpr std::size_t buffer_size = std::size_t{1} << 16;

  // Fills the start of `space`, and says how much of it. Zero means the end.
  virtual std::size_t produce(std::span<char> space) = 0;
  void refill(std::size_t count);

  std::vector<char> buffer_ = std::vector<char>(buffer_size);
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  bool ended_ = false;
};

// The bytes of a file, or of standard input for "-". Reading throws ReadingStopped once `stop`,
// which may be null, is raised, even while it waits for a pipe.
std::unique_ptr<ByteStream> open_bytes(const std::string& path, const StopToken* stop);

}  // namespace billhook::io
