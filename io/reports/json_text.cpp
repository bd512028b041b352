#include "io/reports/json_text.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "io/text/words.h"
#include "lp/support/numbers.h"

namespace billhook::io {

void append_json_string(std::string& json, std::string_view text) {
  const auto is_plain = [](char byte) {
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
  };
  if (std::ranges::all_of(text, is_plain)) {
    json += '"';
    json += text;
    json += '"';
  } else {
    using Value = nlohmann::ordered_json;
    json += Value(text).dump(-1, ' ', false, Value::error_handler_t::replace);
  }
}

std::string json_number(double value) {
  return is_finite(value) ? format_number(value + 0.0) : "null";
}

}  // namespace billhook::io
