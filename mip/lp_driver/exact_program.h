#pragma once

#include "lp/exact/decimal_table.h"
#include "mip/lp_driver/linear_program.h"

namespace billhook::mip {

// Solves an LP in double precision, and from there in rational arithmetic. Without `decimals`,
// each double stands for its shortest decimal.
Result solve_exact_program(const SolveContext& context, Observer& observer,
                           const std::optional<lp::Basis>& start, const lp::DecimalTable* decimals);

// Refines a result of double precision in rational arithmetic, within a budget, if the simplex
// failed, the objective is uncertain, or the problem's numbers are too far apart for tolerances to
// mean much.
void settle_doubts(const SolveContext& context, Observer& observer, Result& result);

}  // namespace billhook::mip
