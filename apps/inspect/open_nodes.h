#pragma once

#include "apps/inspect/report.h"
#include "apps/inspect/trace_families.h"

// What is known of a node's objective before it is solved, and what follows from that.
namespace billhook::inspect {

// A child that waits to be solved.
struct OpenChild {
  NodeId parent = no_node;
  bool is_down = false;
  double bound = -infinity;
};

// Those left after the node `after`, or else at the end of the trace. The least bound comes first.
std::vector<OpenChild> open_children(const Trace& trace, std::optional<NodeId> after);

// Which of them hold the bound, and what the LP of the first one's parent rests on.
Section open_section(const Trace& trace, const TraceFamilies& families,
                     const std::vector<OpenChild>& open, std::size_t row_limit);

// The nodes that a search would never have entered, had it known its last solution from the start.
struct Waste {
  explicit Waste(const Trace& trace);

  NodeId nodes = 0;
  double work = 0.0;
  // Of all nodes but the roots.
  double tree_work = 0.0;

  [[nodiscard]] double share() const { return tree_work > 0.0 ? work / tree_work : 0.0; }
};

}  // namespace billhook::inspect
