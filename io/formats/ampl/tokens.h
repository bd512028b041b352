#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "io/text/text_reader.h"
#include "lp/support/numbers.h"

namespace billhook::io {

// The items of an .nl file, whose text and binary forms hold the same sequence. A record is a key
// of one character, followed by its fields. Every call fails on an early end of the file.
class NlTokens {
 public:
  virtual ~NlTokens() = default;

  [[nodiscard]] virtual bool at_end() = 0;
  virtual char key() = 0;
  // Begins a record that has no key.
  virtual void next_record() = 0;
  // `bytes` is its width in the binary form.
  virtual std::int64_t integer(int bytes) = 0;
  virtual double real() = 0;
  virtual std::string name() = 0;

  // The line or the byte that has been reached.
  [[nodiscard]] virtual std::int64_t position() const = 0;
  // A position as a message begins with it.
  [[nodiscard]] virtual std::string place(std::int64_t position) const = 0;
  [[noreturn]] void fail_at(std::int64_t where, std::string_view cause) const {
    throw FileError(fmt::format("{}: {}", place(where), cause));
  }
  [[noreturn]] void fail(std::string_view cause) const { fail_at(position(), cause); }

  // These fail unless it is one of `count` such things; unless it is finite.
  Index index(Index count, std::string_view what);
  double coefficient();
};

// The words of the current line, without its comment.
std::vector<std::string_view> nl_words(std::string_view line);
std::int64_t nl_integer(const TextReader& text, std::string_view word);

// `text` stands on the last line of the header.
std::unique_ptr<NlTokens> text_nl_tokens(TextReader& text);
std::unique_ptr<NlTokens> binary_nl_tokens(const std::string& path, LineNumber header_lines,
                                           bool is_big_endian, const StopToken* stop);

}  // namespace billhook::io
