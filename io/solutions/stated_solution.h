#pragma once

#include <algorithm>
#include <optional>
#include <vector>

namespace billhook::io {

// What a solution file says.
struct StatedSolution {
  // One for each column. Those that the file leaves out are zero, unless they are fixed.
  std::vector<double> values;
  // In the model's own sense.
  std::optional<double> objective;
  // For each column, whether the file names it.
  std::vector<bool> is_given;
  // For each column, how far printing may have moved its value. Empty if no value was moved.
  std::vector<double> rounding;

  [[nodiscard]] bool is_empty() const {
    return !objective && std::ranges::count(is_given, true) == 0;
  }
};

}  // namespace billhook::io
