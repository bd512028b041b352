#pragma once

#include <cstdint>
#include <functional>

namespace billhook::io {

struct ReadingProgress {
  // If set, it is told the number of lines read, each time that `interval` more have been.
  std::function<void(std::int64_t lines)> report = {};
  // A few seconds' worth of MPS.
  std::int64_t interval = 10'000'000;
};

}  // namespace billhook::io
