#pragma once

#include <array>
#include <string>
#include <string_view>

#include "io/formats/dialect.h"
#include "io/tables/name_table.h"
#include "io/text/lookahead.h"
#include "io/text/text_reader.h"

namespace billhook::io {

// The no-break space, two dashes, ≤ and ≥, which come with text pasted from a document. Taken into
// a name they would change the model, so they are refused.
inline constexpr std::array<std::string_view, 5> typographic_symbols = {
    "\u00a0", "\u2212", "\u2013", "\u2264", "\u2265"};

struct LpToken {
  enum class Kind {
    name,
    label,
    // A word before two colons, as in "S1::".
    set_type,
    number,
    plus,
    minus,
    times,
    at_most,
    at_least,
    equal,
    implies,
    end_of_file
  };

  Kind kind = Kind::end_of_file;
  // A label's text is without its colon.
  std::string text;
  LineNumber line = 0;
  bool starts_line = false;
  bool is_indented = false;

  [[nodiscard]] bool is_sign() const { return kind == Kind::plus || kind == Kind::minus; }
  [[nodiscard]] bool is_relation() const {
    return kind == Kind::at_most || kind == Kind::at_least || kind == Kind::equal;
  }
};

// Cuts an LP file into tokens, and refuses the symbols of what is not a linear model. It never
// reads past the line of the token that is asked for, so that errors get the right line.
class LpLexer {
 public:
  // It only warms the cache for `columns`.
  LpLexer(TextReader& text, const NameTable& columns) : text_(text), columns_(columns) {}

  const LpToken& peek() {
    if (!has_token_) read_token();
    return token_;
  }
  // Leaves the token that `peek` gave.
  void advance() { has_token_ = false; }
  // What follows the peeked token on its line, without a comment.
  [[nodiscard]] std::string_view rest_of_line() const { return rest_; }
  void skip_characters(std::size_t count) { rest_.remove_prefix(count); }
  // By the comments so far.
  [[nodiscard]] const Dialect& dialect() const { return dialect_; }

 private:
  void read_token();
  bool find_token();
  void prefetch_names();
  void scan(bool starts_word);
  void take(LpToken::Kind kind, std::size_t length);
  bool scan_label(std::size_t length);
  void scan_name();
  void scan_relation();
  void scan_number();

  TextReader& text_;
  const NameTable& columns_;
  Lookahead lookahead_;
  Dialect dialect_;
  std::string_view rest_;
  LpToken token_;
  bool has_token_ = false;
  bool line_has_colon_ = false;
};

}  // namespace billhook::io
