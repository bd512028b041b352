#pragma once

#include <optional>

#include "lp/model/ranges.h"
#include "lp/simplex/solver.h"

namespace billhook::lp {

// The solver's last solve was optimal. This takes a solve with the basis for each basic column and
// each tight row, and gives nothing if it is stopped.
std::optional<Ranges> find_ranges(const Solver& solver, const StopToken& stop);

}  // namespace billhook::lp
