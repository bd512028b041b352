#pragma once

#include <memory>
#include <span>

#include "lp/support/random.h"
#include "lp/support/stop_token.h"
#include "mip/heuristics/outcome.h"
#include "mip/model/problem.h"

namespace billhook::mip {

// A local search that needs no LP (Luteberget and Sartor, "Feasibility Jump", 2023). It moves one
// column at a time to lessen a weighted sum of row violations, and at a local minimum raises the
// weights of the violated rows. Once feasible, it weighs the objective too.
class FeasibilityJump {
 public:
  // `start` is any point, or empty. Only solutions with an objective of at most `cutoff` are given.
  FeasibilityJump(const Problem& problem, const SparseMatrix& rows, std::span<const double> start,
                  double cutoff, Random& random);
  ~FeasibilityJump();
  FeasibilityJump(const FeasibilityJump&) = delete;
  FeasibilityJump& operator=(const FeasibilityJump&) = delete;

  // Goes on from where it was, and gives its best solution if that is new. It ends early once
  // `patience` has passed without progress.
  HeuristicOutcome run(Work budget, Work patience, const StopToken& stop);

 private:
  class Search;
  std::unique_ptr<Search> search_;
};

// One run, with a quarter of `limit` for its patience.
HeuristicOutcome feasibility_jump(const Problem& problem, const SparseMatrix& rows,
                                  std::span<const double> start, double cutoff, Work limit,
                                  Random& random, const StopToken& stop);

}  // namespace billhook::mip
