#pragma once

#include "apps/inspect/node_lp.h"
#include "apps/inspect/report.h"

namespace billhook::inspect {

// The evaluation must have a solution.
Section fractional_section(const NodeLp& lp, const Evaluation& evaluation, std::size_t row_limit);

// The rows that bound the LP: those of its proof of infeasibility, or else those with a dual.
Section proof_section(const Trace& trace, const NodeLp& lp, const Evaluation& evaluation,
                      std::size_t row_limit);

// The tight rows, the active cuts, the basis and the reduced costs; or the proof of infeasibility.
void add_lp_sections(const Trace& trace, const NodeLp& lp, const Evaluation& evaluation,
                     std::size_t row_limit, Report& report);

}  // namespace billhook::inspect
