#pragma once

#include "apps/inspect/node_lp.h"
#include "apps/inspect/report.h"
#include "lp/model/settings.h"
#include "mip/model/options.h"

namespace billhook::inspect {

// A node's LP solved again from its parent's basis, or for a root from the slack basis. The
// pricing weights start afresh and there is no cutoff, so the pivots may differ from the search's.
struct Replay {
  // Throws std::invalid_argument if tableaux are wanted of an LP that is too large for them.
  Replay(const NodeLp& lp, const mip::Options& options, bool wants_tableaux);

  std::vector<lp::PivotEvent> pivots;
  std::vector<lp::StallEvent> stalls;
  bool is_warm = false;
  lp::Status status = lp::Status::stopped;
  double objective = 0.0;
  // For the tableaux: at the start, and after each pivot.
  std::vector<lp::Basis> bases;

  [[nodiscard]] std::string_view status_name() const;
};

Report replay_report(const Trace& trace, const NodeLp& lp, const Replay& replay);

}  // namespace billhook::inspect
