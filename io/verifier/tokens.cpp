#include "io/verifier/tokens.h"

#include <charconv>
#include <limits>

namespace billhook::io::verifier {
namespace {

// False unless the text is one or more digits.
bool read_digits(std::string_view text, mpz_class& whole) {
  if (text.empty() || !std::ranges::all_of(text, is_digit)) return false;
  unsigned long small = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), small).ec == std::errc()) {
    whole = small;
  } else {
    whole.set_str(std::string(text), 10);
  }
  return true;
}

}  // namespace

void Tokens::fail(std::string_view cause) const {
  reader_.fail("{}{}{}", place_, place_.empty() ? "" : ": ", cause);
}

bool Tokens::at_end() {
  while (next_ >= words_.size() || words_[next_].starts_with('%')) {
    next_ = 0;
    if (!reader_.next_words(words_)) {
      words_.clear();
      return true;
    }
  }
  return false;
}

std::string_view Tokens::word() {
  if (at_end()) fail("the file ends too early");
  return words_[next_++];
}

void Tokens::expect(std::string_view keyword) {
  const std::string_view found = word();
  if (found != keyword) fail(fmt::format("expected '{}', not {}", keyword, quote(found)));
}

bool Tokens::accept(std::string_view keyword) {
  if (at_end() || words_[next_] != keyword) return false;
  ++next_;
  return true;
}

std::int64_t Tokens::whole(std::int64_t least, std::int64_t end, std::string_view what) {
  const std::string_view text = word();
  std::int64_t value = 0;
  const auto [last, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || last != text.data() + text.size() || value < least || value >= end) {
    fail(fmt::format("{} is not {}", quote(text), what));
  }
  return value;
}

std::int64_t Tokens::count() {
  return whole(0, std::numeric_limits<std::int64_t>::max(), "a count");
}

Number Tokens::number() {
  const std::string_view given = word();
  const bool is_negative = given.starts_with('-');
  const std::string_view text = given.substr(is_negative || given.starts_with('+') ? 1 : 0);
  Number value;
  bool is_valid = false;
  if (const std::size_t bar = text.find('/'); bar != std::string_view::npos) {
    is_valid = read_digits(text.substr(0, bar), value.get_num()) &&
               read_digits(text.substr(bar + 1), value.get_den()) && value.get_den() != 0;
  } else if (const std::size_t point = text.find('.'); point != std::string_view::npos) {
    is_valid = read_digits(std::string(text).erase(point, 1), value.get_num());
    mpz_ui_pow_ui(value.get_den_mpz_t(), 10, text.size() - point - 1);
  } else {
    is_valid = read_digits(text, value.get_num());
  }
  if (!is_valid) fail(fmt::format("{} is not a fraction or a plain decimal", quote(given)));
  value.canonicalize();
  if (is_negative) value = -value;
  return value;
}

}  // namespace billhook::io::verifier
