#include "io/settings/options_file.h"

#include <toml++/toml.h>

#include <algorithm>

#include "io/text/text_reader.h"
#include "io/text/words.h"
#include "mip/model/option_table.h"

namespace billhook::io {
namespace {

constexpr std::size_t largest_options_file = 1 << 20;

// As the command line would give it.
std::string option_value_text(const toml::node& node) {
  if (const auto* text = node.as_string()) return text->get();
  if (const auto* flag = node.as_boolean()) return flag->get() ? "on" : "off";
  if (const auto* whole = node.as_integer()) return std::to_string(whole->get());
  if (const auto* number = node.as_floating_point()) return fmt::format("{}", number->get());
  throw std::invalid_argument("expected a number, a string, true or false");
}

std::string with_hyphens(std::string_view key) {
  std::string name(key);
  std::ranges::replace(name, '_', '-');
  return name;
}

toml::table parse_toml(TextReader& text) {
  std::string content;
  while (text.next_line()) {
    content.append(text.line()).push_back('\n');
    if (content.size() > largest_options_file) text.fail("this is too long for a file of options");
  }
  try {
    return toml::parse(content);
  } catch (const toml::parse_error& error) {
    text.fail_at(error.source().begin.line, std::string(error.description()));
  }
}

}  // namespace

void read_options(const std::string& path, mip::Options& options) {
  Remarks remarks;
  TextReader text(path, remarks);
  mip::Options changed = options;
  const auto at_key = [&](const toml::key& key, auto set) {
    try {
      set(with_hyphens(key.str()));
    } catch (const std::invalid_argument& error) {
      text.fail_at(key.source().begin.line, fmt::format("{}: {}", quote(key.str()), error.what()));
    }
  };
  const toml::table file = parse_toml(text);
  for (const auto& option : file) {
    const toml::table* const constants =
        option.first == "tune" ? option.second.as_table() : nullptr;
    if (constants == nullptr) {
      at_key(option.first, [&](const std::string& name) {
        mip::find_option(name).set(changed, option_value_text(option.second));
      });
      continue;
    }
    for (const auto& constant : *constants) {
      at_key(constant.first, [&](const std::string& name) {
        changed.tuning.set(name + '=' + option_value_text(constant.second));
      });
    }
  }
  options = changed;
}

}  // namespace billhook::io
