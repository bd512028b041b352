#include "apps/inspect/limit_text.h"

#include <algorithm>
#include <map>
#include <stdexcept>
#include <utility>

#include "io/text/words.h"

namespace billhook::inspect {

LimitText::LimitText(std::string_view text) {
  constexpr std::string_view no_limit = " free";
  text = io::trim(text);
  if (text.ends_with(no_limit)) {
    subject = io::trim(text.substr(0, text.size() - no_limit.size()));
    lower = -infinity;
    upper = infinity;
    return;
  }
  const std::size_t equals = text.rfind('=');
  const bool has_relation = equals != std::string_view::npos && equals > 0;
  auto value = has_relation ? io::parse_number(io::trim(text.substr(equals + 1))) : std::nullopt;
  if (!value) {
    throw std::invalid_argument(io::quote(text) +
                                " must end in '<= NUMBER', '>= NUMBER', '= NUMBER' or 'free'");
  }
  if (std::abs(*value) >= io::infinite_in_files) value = std::copysign(infinity, *value);
  const char sign = text[equals - 1];
  if (sign != '<') lower = value;
  if (sign != '>') upper = value;
  if (lower == infinity || upper == -infinity)
    throw std::invalid_argument("no value can meet " + io::quote(text));
  subject = io::trim(text.substr(0, lower && upper ? equals : equals - 1));
}

std::vector<Entry> parse_terms(std::string_view text, const std::vector<std::string>& names) {
  io::Words words;
  io::split_words(text, words);
  std::map<Index, double> sum;
  double factor = 1.0;
  bool is_complete = false;
  for (const std::string_view word : words) {
    const auto name = std::ranges::find(names, word);
    const std::optional<double> value = io::parse_number(word);
    const bool is_sign = word == "+" || word == "-";
    if (is_complete && !is_sign)
      throw std::invalid_argument("a + or a - must come before " + io::quote(word));
    is_complete = !is_sign && name != names.end();
    if (is_complete) {
      sum[static_cast<Index>(name - names.begin())] += std::exchange(factor, 1.0);
    } else if (is_sign) {
      factor *= word == "-" ? -1.0 : 1.0;
    } else if (value && std::abs(factor * *value) < io::infinite_in_files) {
      factor *= *value;
    } else {
      throw std::invalid_argument("the model has no row or column " + io::quote(word));
    }
  }
  if (!is_complete) throw std::invalid_argument(io::quote(text) + " does not end in a column");
  std::vector<Entry> terms;
  for (const auto& [column, value] : sum) {
    if (value != 0.0) terms.push_back({column, value});
  }
  return terms;
}

}  // namespace billhook::inspect
