#pragma once

#include <algorithm>
#include <string_view>

#include "io/text/text_reader.h"
#include "io/text/words.h"

namespace billhook::io {

// Shows a parser the words of lines a little before it reads them, so that it can prefetch what
// they will need. Some lines are missed, and some words are cut short.
class Lookahead {
 public:
  // Call it on each new line.
  template <typename Visit>
  void advance(const TextReader& text, Visit visit_words) {
    const std::string_view upcoming = text.upcoming();
    seen_ -= std::min(seen_, text.line().size() + 1);
    while (seen_ < std::min(distance, upcoming.size())) {
      const std::string_view rest = upcoming.substr(seen_, longest_line);
      const std::string_view line = rest.substr(0, rest.find('\n'));
      seen_ += line.size() + 1;
      split_words(line, words_);
      visit_words(words_);
    }
  }

 private:
  // In bytes. Parsing this much takes about as long as a read from memory.
  static constexpr std::size_t distance = 256;
  static constexpr std::size_t longest_line = 4096;

  // Of the upcoming text.
  std::size_t seen_ = 0;
  Words words_;
};

}  // namespace billhook::io
