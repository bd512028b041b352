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
// The size of each kind of neighbourhood follows its results (Hendel, "Adaptive large neighborhood
// search for mixed integer programming", 2022).
class NeighborhoodSearch {
 public:
  // It adapts, so that sub-MIPs are neither trivial nor too hard.
  struct Size {
    // Of the integer columns that the root leaves open.
    double open_share = 0.25;
    Index trials = 0;
  };
  using Sizes = std::array<Size, neighborhood_kind_count>;

  // `root` holds the root bounds, and changes only between calls.
  NeighborhoodSearch(const SearchSpace& space, const Domain& root, SubMipSolver solver,
                     const Sizes& sizes);
  ~NeighborhoodSearch();
  NeighborhoodSearch(const NeighborhoodSearch&) = delete;
  NeighborhoodSearch& operator=(const NeighborhoodSearch&) = delete;

  // Sets up a sub-MIP that may cost `limit`. `point` is an LP solution, if the kind needs one.
  void start(NeighborhoodKind kind, std::span<const double> point, Work limit,
             const Pseudocosts& pseudocosts, const Incumbent& incumbent);
  [[nodiscard]] bool is_busy() const { return current_ != nullptr; }
  // Takes one step of it.
  void step(Incumbent& incumbent);

  [[nodiscard]] bool has_tried(NeighborhoodKind kind) const {
    return sizes_[static_cast<std::size_t>(kind)].trials > 0;
  }
  [[nodiscard]] const Sizes& sizes() const { return sizes_; }
  [[nodiscard]] Work work() const { return work_; }
  [[nodiscard]] const Statistics& statistics() const { return statistics_; }

 private:
  struct SubProblem;

  void finish();

  const SearchSpace& space_;
  const Domain& root_;
  SubMipSolver solver_;
  Random random_;
  Sizes sizes_;
  std::unique_ptr<SubProblem> current_;
  Work work_ = 0;
  Statistics statistics_;
};

}  // namespace billhook::mip
