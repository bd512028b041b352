#pragma once

#include "mip/core/incumbent.h"
#include "mip/core/relaxation.h"
#include "mip/heuristics/diver.h"
#include "mip/heuristics/fix_and_propagate.h"
#include "mip/model/statistics.h"

namespace billhook::mip {

// The heuristics that run at the root, beside the LP and the cut loop. Each call works on copies
// that it is given, and so can be a task.
class RootHeuristics {
 public:
  explicit RootHeuristics(const SearchSpace& space);

  void run_without_lp(Domain domain, Incumbent& incumbent);
  // The relaxation is at its optimum. Each call dives by another rule, for up to `limit`.
  void run_with_lp(Relaxation relaxation, Incumbent& incumbent, Work limit);
  // Tries to improve the incumbent by small moves.
  void polish(Incumbent& incumbent);

  [[nodiscard]] Index dives() const { return dives_; }
  [[nodiscard]] Index successful_dives() const { return successful_dives_; }
  [[nodiscard]] Work work() const { return work_; }
  [[nodiscard]] const Statistics& statistics() const { return statistics_; }

 private:
  template <typename Heuristic>
  void run(std::string_view name, Incumbent& incumbent, Heuristic heuristic);
  void fix_by(FixingRule rule, Domain& domain, const lp::Solver* warm_lp,
              std::span<const double> guide, Work more_work, Incumbent& incumbent);

  const SearchSpace& space_;
  Random random_;
  Diver diver_;
  Index dives_ = 0;
  Index successful_dives_ = 0;
  Work work_ = 0;
  Statistics statistics_;
};

}  // namespace billhook::mip
