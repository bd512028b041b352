#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "lp/model/pivot_events.h"
#include "mip/model/problem.h"
#include "mip/model/remaining_effort.h"

namespace billhook::mip {

// The state of a minimisation. Unknown objectives and bounds are infinite.
struct Progress {
  std::int64_t nodes = 0;
  std::int64_t open_nodes = 0;
  std::int64_t iterations = 0;
  double objective = infinity;
  double bound = -infinity;
  // Once a tree has run for a while.
  std::optional<RemainingEffort> remaining;
};

struct StartReport;

// How the engine reports. Calls come one at a time, from the thread that called `solve`.
class Observer {
 public:
  virtual ~Observer() = default;

  // Before presolve, if a start was given.
  virtual void on_start(const StartReport& /*report*/) {}
  // After presolve, and again after each restart.
  virtual void on_presolved(const Problem& /*reduced*/) {}
  // How an LP, or a search's first LP, is being solved, if not by the simplex alone.
  virtual void on_method(std::string_view /*remark*/) {}
  // Up to thousands of times a second, in an LP as in a tree.
  virtual void on_progress(const Progress& /*progress*/) {}
  // A better solution; `source` names what found it.
  virtual void on_incumbent(const Progress& /*progress*/, std::string_view /*source*/) {}
  // A step worth a line of its own, such as "root LP", "cuts" or "restart".
  virtual void on_milestone(const Progress& /*progress*/, std::string_view /*step*/) {}
  // Of an LP, or of a search's first LP. The stalls of other LPs are only counted.
  virtual void on_stall(const lp::StallEvent& /*event*/) {}
};

}  // namespace billhook::mip
