#pragma once

#include <span>

#include "apps/lab/diagnosis/laboratory.h"
#include "apps/lab/diagnosis/switched_rows.h"

namespace billhook::lab::diagnosis {

// For each row, an M that suffices at every integer point of `problem` whose objective is at most
// the cutoff: how far the rest of the row can pass its limit. It is infinite where nothing was
// proved. The proofs are by propagation and, in the families where a sample shows that it does
// better, by maximising the rest over the LP relaxation.
std::vector<double> prove_sufficient_ms(Laboratory& laboratory, mip::Problem problem, double cutoff,
                                        std::span<const SwitchedRow> rows);

}  // namespace billhook::lab::diagnosis
