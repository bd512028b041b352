#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace billhook::system {

// Throws the error of the last call into the system, as std::system_error.
[[noreturn]] void throw_last_error();

// Gives zero, or the number of the error.
int write_all(int descriptor, std::string_view content);

// An open file, which is closed with this. Failures throw std::system_error.
class Descriptor {
 public:
  // Takes what a call into the system gave, which is negative if it failed.
  explicit Descriptor(int number);
  Descriptor(Descriptor&& other) noexcept;
  Descriptor& operator=(Descriptor&&) = delete;
  ~Descriptor();

  // A named pipe is opened without waiting for its writer, as that wait could not be stopped.
  static Descriptor for_reading(const std::string& path);
  // Empties a file that exists.
  static Descriptor for_writing(const std::string& path);

  [[nodiscard]] int number() const { return number_; }
  // How much of `space` was filled, which is zero at the end. Nothing if no data came in time.
  [[nodiscard]] std::optional<std::size_t> read(std::span<char> space, int milliseconds) const;
  void write(std::string_view content) const;
  // Some file systems report a failed write only here.
  void close();

 private:
  int number_;
};

}  // namespace billhook::system
