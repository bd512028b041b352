#include "lp/system/descriptor.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

namespace billhook::system {

void throw_last_error() { throw std::system_error(errno, std::generic_category()); }

int write_all(int descriptor, std::string_view content) {
  while (!content.empty()) {
    const ssize_t count = write(descriptor, content.data(), content.size());
    if (count >= 0) {
      content.remove_prefix(count);
    } else if (errno == EAGAIN) {
      // Whoever shares the descriptor may have made it non-blocking.
      pollfd request = {.fd = descriptor, .events = POLLOUT, .revents = 0};
      poll(&request, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

Descriptor::Descriptor(int number) : number_(number) {
  if (number_ < 0) throw_last_error();
}

Descriptor::Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}

Descriptor::~Descriptor() {
  if (number_ >= 0) ::close(number_);
}

Descriptor Descriptor::for_reading(const std::string& path) {
  return Descriptor(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
}

Descriptor Descriptor::for_writing(const std::string& path) {
  return Descriptor(open(path.c_str(), O_WRONLY | O_TRUNC | O_CLOEXEC));
}

std::optional<std::size_t> Descriptor::read(std::span<char> space, int milliseconds) const {
  pollfd request = {.fd = number_, .events = POLLIN, .revents = 0};
  if (poll(&request, 1, milliseconds) <= 0) return std::nullopt;
  const ssize_t count = ::read(number_, space.data(), space.size());
  if (count >= 0) return count;
  if (errno != EINTR && errno != EAGAIN) throw_last_error();
  return std::nullopt;
}

void Descriptor::write(std::string_view content) const {
  if (const int error = write_all(number_, content); error != 0) {
    throw std::system_error(error, std::generic_category());
  }
}

void Descriptor::close() {
  if (::close(std::exchange(number_, -1)) != 0) throw_last_error();
}

}  // namespace billhook::system
