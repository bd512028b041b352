#pragma once

#include "apps/inspect/node_lp.h"
#include "apps/inspect/report.h"
#include "lp/model/settings.h"
#include "mip/model/options.h"

namespace billhook::inspect {

// The options of the recorded solve, without its limit on pivots.
mip::Options recorded_options(const Trace& trace);

// A node's LP solved again from its parent's basis, or a root's from where the solve began. The
// pricing weights start afresh and there is no cutoff, so the pivots may differ from the search's.
// If they miss the cycle that ended the node, the replay begins on that cycle instead.
struct Replay {
  // Throws std::invalid_argument if tableaux are wanted of an LP that is too large for them.
  Replay(const NodeLp& lp, const mip::Options& options, bool wants_tableaux);

  std::vector<lp::PivotEvent> pivots;
  std::vector<lp::StallEvent> stalls;
  // Such as "the slack basis".
  std::string_view start_name;
  lp::Status status = lp::Status::stopped;
  double objective = 0.0;
  // For the tableaux: at the start, and after each pivot.
  std::vector<lp::Basis> bases;

  [[nodiscard]] std::string_view status_name() const;

 private:
  void solve(const NodeLp& lp, const mip::Options& options, const std::optional<lp::Basis>& start,
             bool wants_tableaux);
};

Report replay_report(const Trace& trace, const NodeLp& lp, const Replay& replay);

}  // namespace billhook::inspect
