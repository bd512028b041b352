#pragma once

#include <optional>

#include "mip/model/feasibility.h"

namespace billhook::mip {

// What became of the start in `Hints`.
struct StartReport {
  enum class Outcome {
    // It is a solution, with zero for the columns that it leaves out.
    accepted,
    // Its integer values were kept, and others were found for the rest.
    completed,
    // It was the last solution before an edit, and its integer values still fit.
    reused,
    // Some of its integer values had to change.
    repaired,
    // The search for a solution near it has shown that the problem has none at all.
    infeasible,
    // That search ran out of work, or was stopped.
    abandoned,
  };

  Outcome outcome = Outcome::abandoned;
  double objective = infinity;
  // How many of the given values differ in the solution.
  Index changed_values = 0;
  // The worst violation that the given values cause, whatever the other columns are.
  std::optional<Violation> fault;
};

}  // namespace billhook::mip
