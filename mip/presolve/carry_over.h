#pragma once

#include <optional>
#include <span>
#include <vector>

#include "mip/presolve/postsolve.h"

namespace billhook::mip {

// Writes inequalities entries·x <= upper, which hold for every solution of a problem, in the
// columns that presolve has left of it. There is nothing for one that has no such form, which only
// a dual reduction can cause. Unless the rows `are_needed`, there is nothing either for one whose
// form is numerically unsafe.
std::vector<std::optional<lp::Row>> reduce_rows(const Postsolve& reduction,
                                                std::span<const lp::Row> rows,
                                                bool are_needed = false);

}  // namespace billhook::mip
