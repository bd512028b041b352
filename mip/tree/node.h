#pragma once

#include <cstdint>
#include <memory>

#include "mip/tree/path.h"

namespace billhook::mip {

// One child of a branching, before it is solved.
struct Child {
  // The decision is signed column >= value. The root has none, and a distance of 0.
  SignedColumn signed_column;
  // How far the decision moves the column from its value in the parent's LP; 0 if the child's gain
  // is not to be measured.
  float distance = 0.0F;
  double value = -infinity;
  // A bound, at least the parent's, and a guess at how far above it the best solution below this
  // child is.
  double bound = -infinity;
  float penalty = 0.0F;
  Index depth = 0;

  [[nodiscard]] Bound decision() const { return {signed_column, value}; }
  [[nodiscard]] double estimate() const { return bound + penalty; }
};

// NOLINTBEGIN(modernize-avoid-c-arrays): each knows its length, so a vector would waste two words.
using PackedBasis = std::unique_ptr<std::uint8_t[]>;
inline PackedBasis make_packed_basis(std::size_t bytes) {
  return std::make_unique<std::uint8_t[]>(bytes);
}
// NOLINTEND(modernize-avoid-c-arrays)

// A node that waits in a queue. It is all that another worker needs to solve it.
struct OpenNode {
  Child child;
  // To the parent, and the parent's packed basis. The root has no basis.
  Path path;
  PackedBasis basis;
};

}  // namespace billhook::mip
