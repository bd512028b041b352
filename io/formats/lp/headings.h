#pragma once

#include <optional>
#include <string_view>

namespace billhook::io {

// In the order of a file.
enum class LpSection {
  minimize,
  maximize,
  constraints,
  user_cuts,
  bounds,
  generals,
  binaries,
  semi_continuous,
  semi_integer,
  sets,
  end,
  // Refused unless it is empty.
  unsupported,
};

struct LpHeading {
  LpSection section = LpSection::end;
  std::string_view refusal;
  // How much of the rest of the line belongs to a heading of two words.
  std::size_t more_characters = 0;
};

// The heading that `word` and the rest of its line spell, if any.
std::optional<LpHeading> find_lp_heading(std::string_view word, std::string_view rest = {});

// The format has no ranged row that all solvers read. One is written as two rows, of which the
// second has this suffix, and Billhook joins them again.
inline constexpr std::string_view upper_side_suffix = "#upper";

}  // namespace billhook::io
