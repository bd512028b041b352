#include "io/text/words.h"

#include <fmt/core.h>

#include <array>
#include <bit>
#include <charconv>

#include "io/text/decoding.h"
#include "lp/support/numbers.h"

namespace billhook::io {
namespace {

constexpr std::size_t longest_quotation = 80;
constexpr std::size_t bytes_per_mask = 64;

// What std::from_chars reports as out of range is too small or too large for a double.
double saturate(std::string_view number) {
  const std::size_t exponent = number.find_first_of("eE");
  const bool tiny = exponent == std::string_view::npos
                        ? number.find_first_of("123456789") > number.find('.')
                        : number[exponent + 1] == '-';
  if (tiny) return 0.0;
  return number.front() == '-' ? -infinity : infinity;
}

// Most numbers in a model are of this kind, and need no rounding.
std::optional<double> parse_short_integer(std::string_view word) {
  constexpr std::size_t most_digits = 9;
  const bool is_negative = word.starts_with('-');
  word.remove_prefix(is_negative ? 1 : 0);
  if (word.empty() || word.size() > most_digits) return std::nullopt;
  int value = 0;
  for (const char digit : word) {
    if (!is_digit(digit)) return std::nullopt;
    value = 10 * value + (digit - '0');
  }
  return is_negative ? -value : value;
}

bool is_control(std::string_view character) {
  const auto last = static_cast<unsigned char>(character.back());
  if (character.size() == 1) return last < 0x20 || last == 0x7f;
  return character.front() == '\xc2' && last < 0xa0;
}

// A bit for each of eight bytes, set unless it is blank. Adding 128 - n to the low seven bits of a
// byte sets its top bit if they are at least n.
std::uint64_t mask_of_eight(const char* bytes) {
  constexpr std::uint64_t gathers_top_bits = 0x0002040810204081;
  std::uint64_t word = load_eight(bytes);
  if constexpr (std::endian::native == std::endian::big) word = __builtin_bswap64(word);
  const auto below = [&](unsigned limit) {
    return ~((word & ~top_bit_of_each_byte) + one_in_each_byte * (128 - limit));
  };
  const std::uint64_t blanks = (below('\t') ^ below('\r' + 1)) | (below(' ') ^ below(' ' + 1));
  return ((word | ~blanks) & top_bit_of_each_byte) * gathers_top_bits >> 56U;
}

// The same for up to `bytes_per_mask`. The last eight may overlap those before them.
std::uint64_t mask_of_words(std::string_view text) {
  constexpr std::size_t eight = sizeof(std::uint64_t);
  std::uint64_t mask = 0;
  if (text.size() < eight) {
    for (std::size_t place = 0; place < text.size(); ++place) {
      mask |= (is_blank(text[place]) ? 0U : 1U) << place;
    }
    return mask;
  }
  const std::size_t last = text.size() - eight;
  for (std::size_t place = 0; place < last; place += eight) {
    mask |= mask_of_eight(text.data() + place) << place;
  }
  return mask | mask_of_eight(text.data() + last) << last;
}

}  // namespace

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

// The length of a word cannot be predicted, so its ends come from a bit mask and not from a loop.
void split_words(std::string_view line, Words& words) {
  words.clear();
  bool is_in_word = false;
  std::size_t start = 0;
  for (std::size_t offset = 0; offset < line.size(); offset += bytes_per_mask) {
    const std::uint64_t mask = mask_of_words(line.substr(offset, bytes_per_mask));
    for (std::uint64_t ends = mask ^ (mask << 1U | (is_in_word ? 1U : 0U)); ends != 0;
         ends &= ends - 1) {
      const std::size_t position = offset + std::countr_zero(ends);
      if (is_in_word) words.emplace_back(line.data() + start, position - start);
      start = position;
      is_in_word = !is_in_word;
    }
  }
  if (is_in_word) words.push_back(line.substr(start));
}

std::optional<double> parse_number(std::string_view word) {
  if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
  if (const std::optional<double> whole = parse_short_integer(word)) return whole;
  double value = 0.0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error == std::errc::invalid_argument || std::isnan(value)) return std::nullopt;
  const std::size_t length = end - word.data();
  if (length == word.size()) return error == std::errc() ? value + 0.0 : saturate(word);
  if (to_upper(word[length]) != 'D') return std::nullopt;
  std::string respelled(word);
  respelled[length] = 'e';
  return parse_number(respelled);
}

std::string format_number(double value) {
  constexpr double largest_whole = 1e19;
  std::array<char, 32> text = {'-'};
  char* const last = text.data() + text.size();
  if (std::abs(value) < largest_whole && value == round_down(value)) {
    char* const digits = text.data() + (value < 0.0 ? 1 : 0);
    const auto magnitude = static_cast<std::uint64_t>(std::abs(value));
    return {text.data(), std::to_chars(digits, last, magnitude).ptr};
  }
  return {text.data(), std::to_chars(text.data(), last, value).ptr};
}

std::string quote(std::string_view word) {
  if (word.size() <= longest_quotation) return fmt::format("'{}'", word);
  return fmt::format("'{}...'", word.substr(0, longest_quotation));
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t length = utf8_character_length(text);
    const std::string_view character = text.substr(0, std::max<std::size_t>(length, 1));
    if (length == 0 || is_control(character)) {
      for (const char byte : character) {
        result += fmt::format("\\x{:02x}", static_cast<unsigned char>(byte));
      }
    } else {
      result += character;
    }
    text.remove_prefix(character.size());
  }
  return result;
}

}  // namespace billhook::io
