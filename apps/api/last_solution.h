#pragma once

#include <optional>
#include <vector>

#include "apps/api/model_history.h"
#include "mip/solve.h"

namespace billhook::api {

// What a solver keeps of its last solve, for the next one of the same model after an edit. Solving
// a model again unchanged gets no help, and so repeats the search.
class LastSolution {
 public:
  void remember(const ModelHistory& history, const mip::Result& result);
  // Gives hints that have no start one for a MIP, or a basis for an LP, if enough is still there.
  void suggest(const ModelHistory& history, const mip::Problem& problem,
               const mip::Options& options, mip::Hints& hints) const;

 private:
  ModelHistory history_;
  std::vector<double> values_;
  std::optional<lp::Basis> basis_;
};

}  // namespace billhook::api
