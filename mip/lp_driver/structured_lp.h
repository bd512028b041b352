#pragma once

#include <optional>

#include "lp/model/answer.h"
#include "mip/lp_driver/cold_solve.h"

namespace billhook::mip {

// Before presolve, only what would take less time or memory than presolve itself is worth trying.
enum class LpStage { given, presolved };

// Applies the network simplex and sifting, where the options and the problem's shape call for
// them. The answer may be wrong for rows that they left out; its basis is a good start even so.
std::optional<lp::Answer> solve_by_structure(const ColdLp& task, LpStage stage,
                                             const lp::Limits& limits);

}  // namespace billhook::mip
