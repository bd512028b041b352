#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "lp/system/descriptor.h"

namespace billhook::system {

// A file without a name in the folder for temporary files. Failures throw std::system_error.
class ScratchFile {
 public:
  ScratchFile();

  void append(std::string_view content) const { file_.write(content); }
  // Fills all of `space`.
  void read(std::int64_t offset, std::span<char> space) const;

 private:
  Descriptor file_;
};

}  // namespace billhook::system
