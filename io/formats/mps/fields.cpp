#include "io/formats/mps/fields.h"

#include <array>

namespace billhook::io {
namespace {

// Offsets from the start of the line. A field is followed by blanks up to the next one.
struct FixedField {
  std::size_t start;
  std::size_t width;
};

constexpr std::size_t to_the_end = std::string_view::npos;
// Numbers may run past their twelve columns, as they do when written with all their digits.
constexpr std::array<FixedField, 6> fixed_layout = {
    {{1, 2}, {4, 8}, {14, 8}, {24, 14}, {39, 8}, {49, to_the_end}}};
constexpr std::size_t first_name_field = 1;
constexpr std::array<std::size_t, 3> name_fields = {first_name_field, 2, 4};

}  // namespace

bool split_fixed_fields(std::string_view line, Words& fields) {
  fields.clear();
  if (line.find('\t') != std::string_view::npos) return false;
  line = line.substr(0, line.find_last_not_of(' ') + 1);
  std::size_t position = 0;
  for (std::size_t field = 0; field < fixed_layout.size() && position < line.size(); ++field) {
    const auto [start, width] = fixed_layout[field];
    if (line.find_first_not_of(' ', position) < start) return false;
    const std::string_view text = line.substr(start, width);
    position = start + text.size();
    const std::string_view content = trim(text);
    const bool may_open_comment = field == 2 || field == 4;
    if (may_open_comment && text.starts_with("$ ")) break;
    if (!content.empty() || field == first_name_field) fields.push_back(content);
  }
  return true;
}

std::string_view fixed_name_around(std::string_view line, std::size_t place) {
  Words fields;
  for (const std::size_t field : name_fields) {
    const auto [start, width] = fixed_layout[field];
    if (place <= start || place >= start + width) continue;
    const bool is_within = !trim(line.substr(start, place - start)).empty();
    if (is_within && split_fixed_fields(line.substr(0, start + width + 1), fields))
      return trim(line.substr(start, width));
  }
  return {};
}

}  // namespace billhook::io
