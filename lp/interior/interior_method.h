#pragma once

#include <functional>

#include "lp/interior/interior_problem.h"
#include "lp/interior/newton_system.h"
#include "lp/simplex/near_optimum.h"

namespace billhook::lp {

struct InteriorReport {
  enum class Outcome {
    not_run,
    converged,
    // Short of its tolerance, but close enough for crossover.
    nearly_converged,
    // As on every infeasible or unbounded problem.
    stalled,
    too_large,
    stopped,
  };

  Outcome outcome = Outcome::not_run;
  Index iterations = 0;
  Work work = 0;

  [[nodiscard]] bool has_point() const {
    return outcome == Outcome::converged || outcome == Outcome::nearly_converged;
  }
};

// The interior-point method. It gives no verdict, only a point for crossover to start from.
// Once made, it reads only the matrices of its problem, so a simplex may work on that meanwhile.
class InteriorMethod {
 public:
  InteriorMethod(const ScaledProblem& problem, const StopToken& stop)
      : problem_(problem), system_(problem), stop_(stop) {}

  // A guess at the work of the whole method. Before `analyze` it is a low one.
  [[nodiscard]] Work expected_work() const;
  // False if there is no use in calling `run`.
  bool analyze(double most_factor_nonzeros);
  // Before each factorisation, `announce` is told how much work will have been done after it.
  void run(const std::function<void(Work)>& announce);

  [[nodiscard]] const InteriorReport& report() const { return report_; }
  NearOptimum take_point() { return std::move(best_); }

 private:
  InteriorProblem problem_;
  NewtonSystem system_;
  const StopToken& stop_;
  bool is_analyzed_ = false;
  InteriorReport report_;
  NearOptimum best_;
};

}  // namespace billhook::lp
