#pragma once

#include "lp/exact/rational_answer.h"
#include "mip/exact/safe_bound.h"

namespace billhook::mip::exact {

// The relaxation in rational arithmetic, with the cuts that the model has when this is made.
class RationalLp {
 public:
  explicit RationalLp(const ExactModel& model);

  // Whole numbers that do not cross. Where one is infinite, the model's bound holds.
  void set_integer_bounds(Index column, double lower, double upper);
  [[nodiscard]] lp::RationalAnswer solve(const std::optional<lp::Basis>& start,
                                         const lp::Limits& limits, const StopToken& stop) const;

  // The proof in an answer that is optimal or infeasible under the integer bounds of `domain`.
  [[nodiscard]] Argument argument_of(const lp::RationalAnswer& answer,
                                     const ProvedDomain& domain) const;

 private:
  const ExactModel* model_;
  lp::RationalProblem problem_;
  lp::Problem rounded_;
};

}  // namespace billhook::mip::exact
