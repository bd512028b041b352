#pragma once

#include <span>
#include <vector>

#include "mip/solve.h"

namespace billhook::mip {

struct FeasibilityRepair {
  // `infeasible` if no move of what may move helps. After a limit there may be moves that suffice
  // and are not the least.
  Status status = Status::numerical_trouble;
  // The sum of the moves' sizes; infinite if none were found. No smaller sum than `bound` will do.
  double total = infinity;
  double bound = 0.0;
  // A lower side or bound moves down and an upper one up. Both sides of an equation move.
  std::vector<Entry> row_moves;
  std::vector<Entry> column_moves;
  // A solution of the repaired problem.
  std::vector<double> values;

  [[nodiscard]] bool has_moves() const { return is_finite(total); }
  void apply_to(Problem& problem) const;
};

// The least total move of these rows' sides and these columns' bounds that gives the problem a
// solution. The bounds of a semi-continuous column, and of an indicator's binary, stay as they are.
FeasibilityRepair find_least_repair(const Problem& problem, std::span<const Index> rows,
                                    std::span<const Index> columns, Options options,
                                    const StopToken& stop, Observer& observer);

}  // namespace billhook::mip
