#pragma once

#include "apps/inspect/wording.h"

// The parts that rows and cuts played at one node, as its details tell without solving anything.
namespace billhook::inspect {

// Calls visit(origin, is_nonbasic) for each row of the node's last LP, cuts included.
template <typename Visit>
void for_each_lp_row(const Trace& trace, const Node& node, const io::trace::NodeDetails& details,
                     const Visit& visit) {
  if (node.lp_count <= 0) return;
  const io::trace::Run& run = trace.runs[node.run];
  auto status = details.lp.status.begin() + run.problem.column_count();
  for (const io::trace::RowOrigin& origin : run.rows)
    visit(origin, *status++ != lp::BasisStatus::basic);
  for (const Index cut : trace.cuts_of(node))
    visit(io::trace::RowOrigin{.cut = cut}, *status++ != lp::BasisStatus::basic);
}

// Calls visit(origin) for each step by a row on the way to the node's dead end.
template <typename Visit>
void for_each_chain_row(const Trace& trace, const Node& node, const io::trace::NodeDetails& details,
                        const Visit& visit) {
  const std::vector<io::trace::RowOrigin>& rows = trace.runs[node.run].rows;
  if (details.chain.empty() && details.failure >= 0) visit(rows[details.failure]);
  for (const io::trace::Link& link : details.chain) {
    if (link.cause >= 0) visit(rows[link.cause]);
  }
}

}  // namespace billhook::inspect
