#pragma once

#include <span>
#include <vector>

#include "lp/support/stop_token.h"
#include "mip/model/problem.h"

namespace billhook::mip {

struct Reformulation {
  // The logical constraint that a new column or row serves: an indicator by its row, a
  // column that may be switched off, or a set.
  struct Origin {
    enum class Kind { indicator, semi_continuous, set } kind = Kind::indicator;
    Index index = no_index;
  };

  // It has no logical constraints but conditional bounds. The given columns and rows come first.
  Problem problem;
  // The given solution, with values for the new columns; empty if none was given.
  std::vector<double> solution;
  std::vector<Origin> new_columns;
  std::vector<Origin> new_rows;
};

// Says what the logical constraints say by new binary columns and implications of the form "if this
// binary is 0 (or 1), this row holds". An implication whose row can miss by a moderate amount at
// most becomes a big-M row, which every technique understands. The others become conditional
// bounds.
Reformulation reformulate(const Problem& problem, std::span<const double> solution,
                          double tolerance, const StopToken& stop);

}  // namespace billhook::mip
