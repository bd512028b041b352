#pragma once

#include <string_view>

namespace billhook::io {

// In the pattern, * stands for any text and ? for any one byte. Brackets stand for themselves, as
// so many names hold them.
inline bool matches_glob(std::string_view pattern, std::string_view name) {
  std::size_t place = 0;
  // Only the last star need ever take more.
  std::size_t star = std::string_view::npos;
  std::size_t after_star = 0;
  for (std::size_t next = 0; next < name.size();) {
    if (place < pattern.size() && pattern[place] == '*') {
      star = place++;
      after_star = next;
    } else if (place < pattern.size() && (pattern[place] == '?' || pattern[place] == name[next])) {
      ++place;
      ++next;
    } else if (star != std::string_view::npos) {
      place = star + 1;
      next = ++after_star;
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('*', place) == std::string_view::npos;
}

}  // namespace billhook::io
