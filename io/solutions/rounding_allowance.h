#pragma once

#include <vector>

#include "io/solutions/stated_solution.h"
#include "mip/model/feasibility.h"

namespace billhook::io {

// A value that was printed with few digits stands for every number that rounds to it. This says
// what such numbers could mend. Each constraint is judged alone, so two may call for different
// ones.
class RoundingAllowance {
 public:
  RoundingAllowance(const mip::Problem& problem, const StatedSolution& solution);

  [[nodiscard]] bool explains(const mip::Violation& violation, double tolerance) const;
  // How far the objective could move.
  [[nodiscard]] double of_objective() const { return objective_; }

 private:
  struct Reach {
    double down = 0.0;
    double up = 0.0;
  };

  const std::vector<double>& columns_;
  // How far each activity could move while the columns keep to their bounds.
  std::vector<Reach> rows_;
  double objective_ = 0.0;
};

}  // namespace billhook::io
