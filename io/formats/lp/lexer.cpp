#include "io/formats/lp/lexer.h"

#include "io/formats/lp/headings.h"
#include "io/text/words.h"

namespace billhook::io {
namespace {

using Kind = LpToken::Kind;

// The LP format allows no longer name, which bounds the search for a closing bracket.
constexpr std::size_t longest_subscript = 255;

// Nothing that ends a word is a letter or a digit.
bool is_plain(char character) {
  return is_digit(character) || (to_upper(character) >= 'A' && to_upper(character) <= 'Z');
}

bool is_digit_at(std::string_view text, std::size_t position) {
  return position < text.size() && is_digit(text[position]);
}

// Up to a blank or one of `stops`. In a subscript, as in x[a-b], only a blank stops.
std::size_t word_length(std::string_view text, std::string_view stops) {
  std::size_t length = 0;
  for (; length < text.size() && !is_blank(text[length]); ++length) {
    const char character = text[length];
    if (is_plain(character)) continue;
    if (character == '[' || character == '(') {
      const std::string_view subscript = text.substr(length, longest_subscript);
      const std::size_t close = subscript.find_first_of(character == '[' ? "] \t" : ") \t");
      if (close != std::string_view::npos && !is_blank(subscript[close])) length += close;
    } else if (std::find(stops.begin(), stops.end(), character) != stops.end()) {
      break;
    }
  }
  return length;
}

void refuse_typographic_symbols(std::string_view line, const TextReader& text) {
  unsigned char bits = 0;
  for (const char character : line) bits |= static_cast<unsigned char>(character);
  const bool is_ascii = bits < 0x80;
  if (is_ascii) return;
  for (const std::string_view symbol : typographic_symbols) {
    if (line.find(symbol) == std::string_view::npos) continue;
    if (symbol == typographic_symbols.front()) text.fail("a no-break space; use a plain one");
    text.fail("the symbol '{}' is not an operator; use -, <= or >=", symbol);
  }
}

}  // namespace

void LpLexer::read_token() {
  has_token_ = true;
  text_.poll_stop();
  const bool follows_blank = !rest_.empty() && is_blank(rest_.front());
  if (find_token()) {
    scan(token_.starts_line || follows_blank);
  } else {
    take(Kind::end_of_file, 0);
  }
  token_.line = text_.line_number();
}

bool LpLexer::find_token() {
  token_.starts_line = false;
  for (rest_ = trim(rest_); rest_.empty(); rest_ = trim(rest_)) {
    token_.starts_line = true;
    if (!text_.next_line()) return false;
    rest_ = text_.line().substr(0, text_.line().find('\\'));
    if (rest_.empty() && !text_.line().empty()) dialect_.learn_from(text_.line().substr(1));
    refuse_typographic_symbols(rest_, text_);
    if (columns_.is_large()) prefetch_names();
    token_.is_indented = !rest_.empty() && is_blank(rest_.front());
    line_has_colon_ = rest_.find(':') != std::string_view::npos;
  }
  return true;
}

// A guess will do: most files have blanks around their names.
void LpLexer::prefetch_names() {
  lookahead_.advance(text_, [this](const Words& words) {
    for (const std::string_view word : words) {
      if (word.front() >= 'A') columns_.prefetch(word);
    }
  });
}

void LpLexer::take(Kind kind, std::size_t length) {
  token_.kind = kind;
  token_.text = rest_.substr(0, length);
  rest_.remove_prefix(length);
}

void LpLexer::scan(bool starts_word) {
  // A label is freer than a name: it may start with a digit or hold a minus sign.
  if (line_has_colon_ && starts_word && scan_label(word_length(rest_, ":<>="))) return;
  if (rest_.starts_with("->")) return take(Kind::implies, 2);
  if (rest_.starts_with("<->")) text_.fail("an equivalence; write an indicator for each value");
  switch (rest_.front()) {
    case '+':
      return take(Kind::plus, 1);
    case '-':
      return take(Kind::minus, 1);
    case '*':
      return take(Kind::times, 1);
    case '<':
    case '>':
    case '=':
      return scan_relation();
    case '[':
    case '^':
      text_.fail("quadratic terms: the model is not linear");
    case ':':
      text_.fail("a colon without a label before it");
    case ';':
      text_.fail("a semicolon: this looks like lp_solve's language, not the CPLEX LP format");
    default:
      if (is_digit_at(rest_, rest_.front() == '.' ? 1 : 0)) return scan_number();
      scan_name();
  }
}

// Gurobi puts blanks around every operator, and takes any other for a part of a name.
void LpLexer::scan_name() {
  const std::size_t length = word_length(rest_, "+-*^<>=:");
  if (scan_label(length)) return;
  const std::size_t whole = dialect_.is_gurobi ? word_length(rest_, "^<>=:") : length;
  if (whole == length) return take(Kind::name, length);
  const std::optional<LpHeading> heading =
      find_lp_heading(rest_.substr(0, length), rest_.substr(length));
  if (heading && heading->more_characters > 0) return take(Kind::name, length);
  text_.warn("{} is one name, as Gurobi reads it; other solvers take its '{}' for an operator",
             quote(rest_.substr(0, whole)), rest_[length]);
  take(Kind::name, whole);
}

bool LpLexer::scan_label(std::size_t length) {
  if (length == 0 || !line_has_colon_ || !trim(rest_.substr(length)).starts_with(':')) return false;
  take(Kind::label, length);
  rest_.remove_prefix(rest_.find(':') + 1);
  if (rest_.starts_with(':')) {
    token_.kind = Kind::set_type;
    rest_.remove_prefix(1);
  }
  return true;
}

void LpLexer::scan_relation() {
  const std::string_view symbol = rest_.substr(0, rest_.find_first_not_of("<>="));
  if (is_any_keyword(symbol, {"<=", "<", "=<"})) return take(Kind::at_most, symbol.size());
  if (is_any_keyword(symbol, {">=", ">", "=>"})) return take(Kind::at_least, symbol.size());
  if (is_any_keyword(symbol, {"=", "=="})) return take(Kind::equal, symbol.size());
  text_.fail("unknown operator {}", quote(symbol));
}

// A comma is taken in, so that a decimal comma is refused by name. In "2e" and "2ex" the e starts
// a name.
void LpLexer::scan_number() {
  const auto is_part = [](char item) { return is_digit(item) || item == '.' || item == ','; };
  std::size_t length = std::ranges::find_if_not(rest_, is_part) - rest_.begin();
  if (length + 1 < rest_.size() && to_upper(rest_[length]) == 'E') {
    std::size_t end = length + 1;
    if (rest_[end] == '+' || rest_[end] == '-') ++end;
    while (is_digit_at(rest_, end)) length = ++end;
  }
  take(Kind::number, length);
}

}  // namespace billhook::io
