#pragma once

#include "apps/inspect/report.h"
#include "apps/inspect/trace_families.h"

namespace billhook::inspect {

// What the outline alone knows of a node.
Section node_heading(const Trace& trace, NodeId id);

// The node in full. No table has more rows than the limit.
Report node_report(const Trace& trace, const TraceFamilies& families, NodeId id, const NodeLp& lp,
                   const Evaluation& evaluation, std::size_t row_limit);

// A table of nodes, one in each row.
Section node_table(const Trace& trace, std::string title, const std::vector<NodeId>& ids,
                   std::size_t row_limit);

}  // namespace billhook::inspect
