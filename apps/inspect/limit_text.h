#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lp/sparse/sparse_matrix.h"

// Limits as a user types them. What cannot be read throws std::invalid_argument.
namespace billhook::inspect {

// "SUBJECT <= 3", "SUBJECT >= 3", "SUBJECT = 3" or "SUBJECT free".
struct LimitText {
  explicit LimitText(std::string_view text);

  std::string subject;
  std::optional<double> lower;
  std::optional<double> upper;

  void apply(double& old_lower, double& old_upper) const {
    old_lower = lower.value_or(old_lower);
    old_upper = upper.value_or(old_upper);
  }
};

// "x + 2 y - z", with blanks between all words, since a name may hold any other character.
std::vector<Entry> parse_terms(std::string_view text, const std::vector<std::string>& names);

}  // namespace billhook::inspect
