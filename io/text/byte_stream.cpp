#include "io/text/byte_stream.h"

#include <cstring>
#include <system_error>

#include "io/text/remarks.h"
#include "lp/system/standard_streams.h"

namespace billhook::io {
namespace {

constexpr int stop_polling_milliseconds = 20;

[[noreturn]] void fail_to_read(const std::system_error& error) {
  throw StreamError("cannot read: " + error.code().message());
}

class FileStream final : public ByteStream {
 public:
  FileStream(system::Descriptor file, const StopToken* stop)
      : file_(std::move(file)), stop_(stop) {}

 private:
  std::size_t produce(std::span<char> space) override {
    try {
      while (stop_ == nullptr || !stop_->requested()) {
        if (const auto count = file_.read(space, stop_polling_milliseconds)) return *count;
      }
    } catch (const std::system_error& error) {
      fail_to_read(error);
    }
    throw ReadingStopped();
  }

  system::Descriptor file_;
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
  try {
    return std::make_unique<FileStream>(path == "-"
                                            ? system::duplicate(system::StandardStream::input)
                                            : system::Descriptor::for_reading(path),
                                        stop);
  } catch (const std::system_error& error) {
    fail_to_read(error);
  }
}

}  // namespace billhook::io
