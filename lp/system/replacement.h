#pragma once

#include <string>
#include <string_view>

#include "lp/system/descriptor.h"

namespace billhook::system {

// A new file that takes the place and the permissions of `target` in one step, or else vanishes.
// Failures throw std::system_error.
class Replacement {
 public:
  explicit Replacement(std::string target);
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;
  ~Replacement();

  void write(std::string_view content) const { file_.write(content); }
  void commit();

 private:
  std::string target_;
  // Empty once committed.
  std::string temporary_;
  Descriptor file_;
};

}  // namespace billhook::system
