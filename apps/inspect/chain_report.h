#pragma once

#include "apps/inspect/node_lp.h"
#include "apps/inspect/report.h"

namespace billhook::inspect {

// Where the conflict or the proof behind a link of this node was learned; no_node if that was
// outside the nodes, as in a dive.
NodeId learned_at(const Trace& trace, NodeId id, const io::trace::Link& link);
// Such as "row cap_3", "the decision of node 4" or "a conflict learned at node 9".
std::string link_cause_text(const Trace& trace, NodeId id, const io::trace::NodeDetails& details,
                            const io::trace::Link& link);

// Of a node that propagation closed: the steps from its decisions to the contradiction. If that is
// with something learned, the rows from which it was learned follow.
void add_chain_sections(const Trace& trace, NodeId id, const io::trace::NodeDetails& details,
                        std::size_t row_limit, Report& report);

}  // namespace billhook::inspect
