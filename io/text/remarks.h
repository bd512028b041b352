#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace billhook::io {

// A file cannot be read or written. The message has the form "FILE:LINE: what is wrong".
class FileError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The stop token was raised before the file had been read.
class ReadingStopped : public std::runtime_error {
 public:
  ReadingStopped() : std::runtime_error("stopped while reading") {}
};

// A note tells how something was read; a warning, that it may not be what the author meant.
enum class Severity { note, warning };

struct Remark {
  Severity severity = Severity::note;
  // A string literal that is the same for every remark on the same matter.
  std::string_view kind;
  std::string place;
  std::string text;
  std::int64_t repeats = 0;

  // "FILE:LINE: warning: text (and 12 more like it)"
  [[nodiscard]] std::string message() const;
};

// Keeps the first remark of each kind, and counts the rest.
class Remarks {
 public:
  // Counts a repeat. False if no remark of this kind has been added yet.
  bool count_repeat(std::string_view kind);
  void add(Remark remark) { remarks_.push_back(std::move(remark)); }

  [[nodiscard]] const std::vector<Remark>& all() const { return remarks_; }

 private:
  std::vector<Remark> remarks_;
};

}  // namespace billhook::io
