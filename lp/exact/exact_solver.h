#pragma once

#include <optional>
#include <string>

#include "lp/exact/decimal_table.h"
#include "lp/model/answer.h"
#include "lp/model/problem.h"
#include "lp/support/stop_token.h"

namespace billhook::lp {

// Its verdict has been verified in rational arithmetic. The doubles are the nearest to the exact
// numbers, except that a proof is scaled first. After `infeasible`, the values are those of the
// vertex that violates least, unless bounds cross.
struct ExactAnswer : Answer {
  // After `optimal`: a fraction in lowest terms such as "-1/20", or a whole number.
  std::string objective;
  // After `optimal`: those of the columns, in the same form.
  std::vector<std::string> exact_values;
  double rounded_objective = infinity;
  std::int64_t refinements = 0;
  // Those among `pivots` that were made in rational arithmetic.
  std::int64_t exact_pivots = 0;
};

// Solves the LP whose numbers are those that the doubles of `problem` stand for in `decimals`.
// `start` is best a basis at which the simplex has ended.
ExactAnswer solve_exactly(const Problem& problem, const DecimalTable& decimals,
                          const std::optional<Basis>& start, const Settings& settings,
                          const Limits& limits, const StopToken& stop);

}  // namespace billhook::lp
