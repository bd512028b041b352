#pragma once

#include <optional>
#include <vector>

#include "mip/exact/exact_model.h"

namespace billhook::mip::exact {

// The best solution so far, in rationals, and the bound that it takes to discard a node.
class BestSolution {
 public:
  explicit BestSolution(const ExactModel& model) : model_(&model) {}

  [[nodiscard]] bool exists() const { return objective_.has_value(); }
  [[nodiscard]] const Rational& objective() const { return *objective_; }
  [[nodiscard]] const std::vector<Rational>& values() const { return values_; }
  [[nodiscard]] bool beats(const BestSolution& other) const {
    return exists() && (!other.exists() || objective() < other.objective());
  }

  // No better solution lies where the objective is at least this.
  [[nodiscard]] const Rational& exact_cutoff() const { return exact_cutoff_; }
  // The same rounded up, or infinity.
  [[nodiscard]] double cutoff() const { return cutoff_; }

  // Takes a feasible point of the relaxation, and keeps it if its integers are whole and it is
  // better.
  void offer(const lp::Fractions& point);

 private:
  const ExactModel* model_;
  std::optional<Rational> objective_;
  std::vector<Rational> values_;
  Rational exact_cutoff_;
  double cutoff_ = infinity;
};

}  // namespace billhook::mip::exact
