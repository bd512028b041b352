#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "lp/sparse/sparse_matrix.h"

namespace billhook::mip::cuts {

enum class Family : std::uint8_t {
  gomory,
  rounding,
  knapsack_cover,
  flow_cover,
  clique,
  implied_bound,
  zero_half,
  flow_path,
};

inline constexpr std::array<std::string_view, 8> family_names = {
    "Gomory", "MIR",           "knapsack cover", "flow cover",
    "clique", "implied bound", "zero-half",      "flow path"};

inline std::string_view name_of(Family family) {
  return family_names[static_cast<std::size_t>(family)];
}

// entries·x <= upper, with the entries in ascending order of column.
struct Cut {
  std::vector<Entry> entries;
  double upper = 0.0;
  Family family = Family::gomory;
  double norm = 1.0;
  // The separator's task that found it, if known.
  Index finder = no_index;
  // Its number in the store of a pool's user, if it is a copy from there.
  Index stored = no_index;
};

inline double norm_of(SparseLine entries) {
  double squares = 0.0;
  for (const Entry& entry : entries) squares += entry.value * entry.value;
  return std::sqrt(squares);
}

// LP values closer than this to a bound or a whole number count as being there.
inline constexpr double value_tolerance = 1e-6;

}  // namespace billhook::mip::cuts
