#pragma once

#include <optional>
#include <string_view>

namespace billhook::io {

// In the order of a file: those from `columns` on refer to the rows.
enum class MpsSection {
  none,
  name,
  sense,
  objective_name,
  rows,
  lazy_rows,
  user_cuts,
  columns,
  right_hand_sides,
  ranges,
  bounds,
  sets,
  indicators,
  end,
  unsupported,
};

struct MpsHeader {
  std::string_view keyword;
  MpsSection section;
  // Why an unsupported section is refused.
  std::string_view refusal = {};
};

std::optional<MpsHeader> find_mps_header(std::string_view word);

}  // namespace billhook::io
