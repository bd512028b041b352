#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>

#include "io/text/words.h"

namespace billhook::lab {

// So that no name from a model can be taken for markup.
inline std::string as_page_text(std::string_view text) {
  std::string escaped;
  for (const char letter : io::printable(text)) {
    const bool is_markup = std::string_view("<>&\"'").find(letter) != std::string_view::npos;
    escaped += is_markup ? fmt::format("&#{};", static_cast<int>(letter)) : std::string(1, letter);
  }
  return escaped;
}

}  // namespace billhook::lab
