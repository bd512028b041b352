#pragma once

#include <vector>

#include "lp/sparse/sparse_matrix.h"
#include "mip/model/bound.h"

namespace billhook::mip {

// Of its members, at most one is not zero (type 1), or at most two, which are neighbours (type 2).
struct SpecialOrderedSet {
  int type = 1;
  // Distinct columns with their weights, which ascend.
  std::vector<Entry> members;

  bool operator==(const SpecialOrderedSet&) const = default;
};

// While the binary `column` has the value `trigger`, the activity of `row` lies between `lower` and
// `upper`. The row's own sides are infinite, and it has no other indicator.
struct Indicator {
  Index row = no_index;
  Index column = no_index;
  bool trigger = true;
  double lower = -infinity;
  double upper = infinity;

  bool operator==(const Indicator&) const = default;
};

// The column is zero, or lies between `lower` and `upper`; an integer one is semi-integer. Its own
// bounds span both cases.
struct SemiContinuous {
  Index column = no_index;
  double lower = 0.0;
  double upper = infinity;

  bool operator==(const SemiContinuous&) const = default;
};

// What rows and bounds cannot say. A problem without these is a relaxation of the one with them, so
// code that knows only of LPs may ignore them.
struct LogicalConstraints {
  std::vector<SpecialOrderedSet> sets;
  std::vector<Indicator> indicators;
  std::vector<SemiContinuous> semi_continuous;

  [[nodiscard]] bool empty() const {
    return sets.empty() && indicators.empty() && semi_continuous.empty();
  }
  bool operator==(const LogicalConstraints&) const = default;
};

// Where `condition`, which fixes a binary column, holds, so does `consequence`. This is the one
// logical constraint that the search knows; `solve` turns the others into rows and these.
struct ConditionalBound {
  Bound condition;
  Bound consequence;

  [[nodiscard]] bool applies_to(std::span<const double> values) const {
    return condition.signed_column.value_in(values) > condition.value - 0.5;
  }
  [[nodiscard]] bool is_violated_by(std::span<const double> values, double tolerance) const {
    return applies_to(values) &&
           consequence.signed_column.value_in(values) < consequence.value - tolerance;
  }
  bool operator==(const ConditionalBound&) const = default;
};

}  // namespace billhook::mip
