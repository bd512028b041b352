#pragma once

#include <array>
#include <memory>
#include <span>
#include <vector>

#include "mip/core/incumbent.h"
#include "mip/core/pseudocosts.h"
#include "mip/heuristics/neighborhood.h"
#include "mip/heuristics/sub_mip.h"
#include "mip/model/statistics.h"

namespace billhook::mip {

// Large-neighbourhood search: fixes most integer columns, and solves the rest as a sub-MIP. The
// sub-MIP can be suspended, so that it shares a round with other tasks without holding them up.
// The size of each kind of neighbourhood, and the work that they all get, follow their results
// (Hendel, "Adaptive large neighborhood search for mixed integer programming", 2022).
class NeighborhoodSearch {
 public:
  // The arguments are those of `HeuristicScheduler`, and must outlive this.
  NeighborhoodSearch(const SearchSpace& space, const Domain& root,
                     std::span<const double> root_point, Work root_work, SubMipSolver solver);
  ~NeighborhoodSearch();
  NeighborhoodSearch(const NeighborhoodSearch&) = delete;
  NeighborhoodSearch& operator=(const NeighborhoodSearch&) = delete;

  // Of all other work.
  [[nodiscard]] double deserved_share() const;
  // A neighbourhood needs a point to lie around.
  [[nodiscard]] bool can_start(const Incumbent& incumbent) const {
    return incumbent.best() || !root_point_.empty();
  }
  // Takes one step of a sub-MIP. `point` is a node's LP solution, or empty.
  void step(std::span<const double> point, const Pseudocosts& pseudocosts, Incumbent& incumbent);

  [[nodiscard]] Work work() const { return work_; }
  [[nodiscard]] const Statistics& statistics() const { return statistics_; }

 private:
  struct SubProblem;
  struct Arm {
    // Of the open integer columns. It adapts, so that sub-MIPs are neither trivial nor too hard.
    double fixed_share = 0.7;
    double calls = 0.0;
    double successes = 0.0;
  };

  [[nodiscard]] NeighborhoodKind choose_kind(const Incumbent& incumbent) const;
  void start(std::span<const double> point, const Pseudocosts& pseudocosts,
             const Incumbent& incumbent);
  void advance(Incumbent& incumbent);
  void finish(bool exhausted);

  const SearchSpace& space_;
  const Domain& root_;
  std::span<const double> root_point_;
  Work root_work_;
  SubMipSolver solver_;
  Random random_;
  std::array<Arm, neighborhood_kind_count> arms_;
  // A running average, in which recent sub-MIPs count most. It starts hopeful, so that the first
  // sub-MIPs come early.
  double success_rate_ = 0.3;
  Index failures_in_a_row_ = 0;
  std::unique_ptr<SubProblem> current_;
  Work work_ = 0;
  Statistics statistics_;
};

}  // namespace billhook::mip
