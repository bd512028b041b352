#include "apps/inspect/survey.h"

#include <algorithm>

namespace billhook::inspect {

NodeTotals::NodeTotals(const Trace& trace) {
  for (const Node& node : trace.nodes) {
    with_lp += node.lp_status != LpStatus::unsolved ? 1 : 0;
    troubled += node.outcome == Outcome::failed || node.outcome == Outcome::cycling ? 1 : 0;
    depth = std::max(depth, node.depth);
    pivots += static_cast<double>(node.iterations);
    degenerate_pivots += static_cast<double>(node.degenerate_pivots);
    work += static_cast<double>(node.work);
  }
}

}  // namespace billhook::inspect
