#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace billhook::io {

// A bound or side of this size or more is infinite, and a coefficient must stay below it.
inline constexpr double infinite_in_files = 1e20;

// For testing eight bytes at once.
inline constexpr std::uint64_t one_in_each_byte = 0x0101010101010101;
inline constexpr std::uint64_t top_bit_of_each_byte = one_in_each_byte << 7U;
inline std::uint64_t load_eight(const char* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

using Words = std::vector<std::string_view>;

// These ignore the locale, unlike their namesakes in <cctype>.
inline bool is_blank(char character) {
  return character == ' ' || (character >= '\t' && character <= '\r');
}
inline bool is_digit(char character) { return character >= '0' && character <= '9'; }
inline char to_upper(char character) {
  return character >= 'a' && character <= 'z' ? static_cast<char>(character - 'a' + 'A')
                                              : character;
}

// Compares in any case with a keyword given in upper case.
inline bool is_keyword(std::string_view word, std::string_view keyword) {
  return std::equal(word.begin(), word.end(), keyword.begin(), keyword.end(),
                    [](char left, char right) { return to_upper(left) == right; });
}
inline bool is_any_keyword(std::string_view word,
                           std::initializer_list<std::string_view> keywords) {
  return std::any_of(keywords.begin(), keywords.end(),
                     [word](std::string_view keyword) { return is_keyword(word, keyword); });
}

std::string_view trim(std::string_view text);
void split_words(std::string_view line, Words& words);
// The text from the start of one word to the end of another of the same line.
inline std::string_view text_between(std::string_view first, std::string_view last) {
  return {first.data(), last.data() + last.size()};
}

// A whole word as a number, with "inf" and Fortran's "1D3", but never NaN.
std::optional<double> parse_number(std::string_view word);

// The shortest text that reads back exactly. Whole numbers have no point and no exponent.
std::string format_number(double value);

// A word from a file, in quotes and cut to a length that suits a message.
std::string quote(std::string_view word);

// Escapes what a terminal would obey rather than show, and bytes that are not UTF-8.
std::string printable(std::string_view text);

}  // namespace billhook::io
