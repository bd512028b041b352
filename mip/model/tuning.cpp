#include "mip/model/tuning.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <stdexcept>

namespace billhook::mip {

namespace {

// Any value fits an `Index`, and the product of two fits `Work`.
constexpr double greatest_tuned_value = 2e9;

const TuningConstant*& last_declared() {
  static const TuningConstant* last = nullptr;
  return last;
}

std::string shortest_text(double value) {
  std::array<char, 32> text = {};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

std::pair<const TuningConstant*, double> parse_tuned_value(std::string_view text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos) {
    throw std::invalid_argument("expected NAME=VALUE, not '" + std::string(text) + "'");
  }
  const std::string name(text.substr(0, equals));
  const std::vector<const TuningConstant*> constants = TuningConstant::all();
  const auto found = std::ranges::find(constants, name, &TuningConstant::name);
  if (found == constants.end()) {
    throw std::invalid_argument("there is no tuning constant '" + name +
                                "'; 'billhook manual tuning' lists them");
  }
  const TuningConstant& constant = **found;
  const std::string_view number = text.substr(equals + 1);
  double value = 0.0;
  const auto [end, error] = std::from_chars(number.data(), number.data() + number.size(), value);
  if (error != std::errc() || end != number.data() + number.size() ||
      !(value >= constant.least && value <= greatest_tuned_value) ||
      (constant.is_whole && value != round_down(value))) {
    throw std::invalid_argument(name + " takes a " + (constant.is_whole ? "whole " : "") +
                                "number from " + shortest_text(constant.least) + " to " +
                                shortest_text(greatest_tuned_value) + ", not '" +
                                std::string(number) + "'");
  }
  return {&constant, value};
}

}  // namespace

TuningConstant::TuningConstant(std::string_view given_name, double value,
                               std::string_view given_reason, double least_value,
                               bool whole) noexcept
    : name(given_name),
      usual_value(value),
      reason(given_reason),
      least(least_value),
      is_whole(whole),
      previous_(std::exchange(last_declared(), this)) {}

std::vector<const TuningConstant*> TuningConstant::all() {
  std::vector<const TuningConstant*> constants;
  for (const TuningConstant* next = last_declared(); next != nullptr; next = next->previous_) {
    constants.push_back(next);
  }
  std::ranges::sort(constants, {}, &TuningConstant::name);
  return constants;
}

void Tuning::set(std::string_view text) {
  auto values = values_;
  while (!text.empty()) {
    const std::string_view first = text.substr(0, text.find(','));
    const auto tuned = parse_tuned_value(first);
    std::erase_if(values, [&](const auto& known) { return known.first == tuned.first; });
    values.push_back(tuned);
    text.remove_prefix(std::min(first.size() + 1, text.size()));
  }
  values_ = std::move(values);
}

std::string Tuning::text() const {
  std::string all;
  for (const auto& [constant, value] : values_) {
    all += (all.empty() ? "" : ",") + std::string(constant->name) + "=" + shortest_text(value);
  }
  return all;
}

}  // namespace billhook::mip
