#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "lp/system/standard_streams.h"

namespace billhook::io {

// A place to write to, which is checked long before there is anything to write. A regular file is
// replaced whole or not at all, behind any symbolic links. Devices, pipes and "-" (standard output)
// are written as they are. Failures throw FileError.
class OutputFile {
 public:
  explicit OutputFile(std::string path);

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] bool is_standard_output() const;
  [[nodiscard]] bool is_regular() const { return !target_.empty(); }
  // Whether writing would replace the regular file at `path`, which need not exist yet.
  [[nodiscard]] bool replaces(const std::string& path) const;

  void write(std::string_view content) const;
  // For a file that is of use before it is whole: empties it, and gives a function that appends.
  [[nodiscard]] std::function<void(std::string_view)> open_for_appending() const;
  // For content too large to hold: `produce` passes it on piece by piece.
  using Producer = std::function<void(const std::function<void(std::string_view)>&)>;
  void write_pieces(const Producer& produce) const;

 private:
  [[nodiscard]] system::Descriptor open() const;

  std::string path_;
  // The regular file to replace, if it is one.
  std::string target_;
  // Standard output or standard error, if the path leads there.
  std::optional<system::StandardStream> stream_;
};

}  // namespace billhook::io
