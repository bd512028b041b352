#pragma once

#include "apps/inspect/census.h"
#include "apps/inspect/gap_account.h"
#include "apps/inspect/open_nodes.h"

namespace billhook::inspect {

// Sums over the nodes of a trace.
struct NodeTotals {
  explicit NodeTotals(const Trace& trace);

  NodeId with_lp = 0;
  // Those whose LP failed or cycled.
  NodeId troubled = 0;
  Index depth = 0;
  double pivots = 0.0;
  double degenerate_pivots = 0.0;
  double work = 0.0;
};

// All that is worked out once about a whole search, for its summary, findings, JSON and page.
struct Survey {
  explicit Survey(const Trace& surveyed)
      : trace(surveyed),
        families(surveyed),
        census(surveyed, families),
        account(account_for_gap(surveyed)),
        totals(surveyed),
        waste(surveyed) {}
  // The census points into the families.
  Survey(const Survey&) = delete;
  Survey& operator=(const Survey&) = delete;

  const Trace& trace;
  const TraceFamilies families;
  const Census census;
  const std::optional<GapAccount> account;
  const NodeTotals totals;
  const Waste waste;
};

}  // namespace billhook::inspect
