#pragma once

#include <span>
#include <vector>

#include "mip/model/result.h"
#include "mip/model/solve_context.h"
#include "mip/presolve/reformulation.h"
#include "mip/search/hints.h"

namespace billhook::mip {

// A solve as the search takes it, with no logical constraints but conditional bounds, and the way
// back. A problem that has none is passed on as it is.
class ReformulatedSolve {
 public:
  // `given_start` is a solution, or empty.
  ReformulatedSolve(const SolveContext& given, Hints given_hints, std::vector<double> given_start);
  ReformulatedSolve(const ReformulatedSolve&) = delete;
  ReformulatedSolve& operator=(const ReformulatedSolve&) = delete;

  [[nodiscard]] SolveContext context() const;
  // In terms of the given problem, on which a solution is checked again.
  [[nodiscard]] Result restore(Result result) const;

  Hints hints;
  std::vector<double> start;

 private:
  void follow_checkpoints();
  [[nodiscard]] Reformulation reformulate_with(std::span<const double> solution) const;

  const SolveContext& given_;
  Options options_;
  std::optional<Reformulation> reformulation_;
};

}  // namespace billhook::mip
