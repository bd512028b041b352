#pragma once

#include <compare>
#include <span>
#include <vector>

#include "mip/model/problem.h"

namespace billhook::mip {

// One thing that a problem asks of its solutions, and that can be left out on its own. Integrality
// is not among them: it belongs to what a column is.
struct Requirement {
  // In the order in which they are tried for removal. Bounds come last, since a search over
  // integers without bounds may never end.
  enum class Kind { row, set, semi_continuous, bound };

  Kind kind = Kind::row;
  // Of the row, the set or the column.
  Index index = no_index;
  // Which side or bound.
  bool is_upper = false;

  // NOLINTNEXTLINE(modernize-use-nullptr): the zero that it objects to is the compiler's own.
  auto operator<=>(const Requirement&) const = default;
};

// Always ascending.
using Requirements = std::vector<Requirement>;

Requirements requirements_of(const Problem& problem);

// A problem without costs that asks only some of what another does.
struct Part {
  Problem problem;
  // Where each comes from. All ascend.
  std::vector<Index> rows;
  std::vector<Index> columns;
  std::vector<Index> sets;
};

// It has only the rows and columns that the requirements mention. An indicator stays binary, and a
// semi-continuous column stays within the bounds that this implies.
Part part_of(const Problem& whole, std::span<const Requirement> requirements);

}  // namespace billhook::mip
