#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

namespace billhook::io::verifier {

using Number = mpq_class;
// By ascending column, with no zero.
using Terms = std::vector<std::pair<std::int64_t, Number>>;

// The values are the signs that the format gives to the senses.
enum Sense : std::int8_t { at_most = -1, equal = 0, at_least = 1 };

struct Constraint {
  Terms terms;
  Sense sense = equal;
  Number side;

  // Whether it holds where its terms add up to this.
  [[nodiscard]] bool admits(const Number& activity) const {
    const int order = cmp(activity, side);
    return order == 0 || (order > 0 ? at_least : at_most) == sense;
  }
  [[nodiscard]] bool is_absurd() const { return terms.empty() && !admits(0); }
  // Whether it implies the other one in the plain way that the format allows.
  [[nodiscard]] bool dominates(const Constraint& other) const {
    return is_absurd() ||
           ((sense == equal || sense == other.sense) && other.admits(side) && terms == other.terms);
  }

  bool operator<(const Constraint& other) const {
    return std::tie(terms, sense, side) < std::tie(other.terms, other.sense, other.side);
  }
};

inline bool is_whole(const Number& number) { return number.get_den() == 1; }

inline Number value_at(const Terms& terms, const std::vector<Number>& point) {
  Number sum = 0;
  for (const auto& [column, value] : terms) sum += value * point[column];
  return sum;
}

}  // namespace billhook::io::verifier
