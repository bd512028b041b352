#pragma once

#include <string>
#include <type_traits>
#include <vector>

#include "io/reports/json_text.h"

namespace billhook::inspect {

// Writes JSON front to back, since a tree of values for a million nodes would take gigabytes.
class JsonWriter {
 public:
  [[nodiscard]] std::string text() && { return std::move(text_) + '\n'; }

  // One of our own words, which need no escaping.
  JsonWriter& key(std::string_view word) {
    start_item().append("\"").append(word).append("\":");
    return *this;
  }
  // A name from a model, as a key.
  JsonWriter& name(std::string_view name) {
    std::string& text = start_item();
    io::append_json_string(text, name);
    text += ':';
    return *this;
  }

  void null() { start_item() += "null"; }
  template <typename Value>
  void value(const Value& value) {
    if constexpr (std::is_same_v<Value, bool>) {
      start_item() += value ? "true" : "false";
    } else if constexpr (std::is_integral_v<Value>) {
      start_item() += std::to_string(value);
    } else if constexpr (std::is_floating_point_v<Value>) {
      start_item() += io::json_number(value);
    } else {
      io::append_json_string(start_item(), value);
    }
  }
  template <typename Item>
  void value(const std::vector<Item>& items) {
    array(items, [this](const Item& item) { value(item); });
  }

  template <typename Body>
  void object(const Body& write_members) {
    start_item();
    text_ += text_.ends_with("},") ? "\n{" : "{";
    write_members();
    text_ += '}';
  }
  template <typename Range, typename Write>
  void array(const Range& items, const Write& write_item) {
    start_item() += '[';
    for (const auto& item : items) write_item(item);
    text_ += ']';
  }
  template <typename Range, typename Write>
  void objects(const Range& items, const Write& write_members) {
    array(items, [&](const auto& item) { object([&] { write_members(item); }); });
  }

 private:
  std::string& start_item() {
    const char last = text_.empty() ? '[' : text_.back();
    if (last != '[' && last != '{' && last != ':') text_ += ',';
    return text_;
  }

  std::string text_;
};

}  // namespace billhook::inspect
