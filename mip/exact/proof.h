#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "mip/exact/exact_model.h"

namespace billhook::mip::exact {

// What an exact search has shown, with the steps that show it. Objectives have no constant.
struct Proof {
  std::unique_ptr<ExactModel> model;
  std::deque<StepLog> logs;

  // The step that proves the goal; `no_step` if no bound is proved.
  StepId conclusion = no_step;
  // The objective is at least this. A goal without it is a contradiction.
  std::optional<Rational> goal;
  // Of the best solution.
  std::optional<Rational> objective;
  std::vector<Rational> values;

  // The goal, rounded up to a value that the objective can take.
  [[nodiscard]] Rational bound() const {
    const std::optional<Rational>& step = model->objective_step;
    return step ? Rational(lp::ceiling_of(*goal / *step) * *step) : *goal;
  }
  [[nodiscard]] Step step(StepId id) const {
    return logs[(id - model->first_step()) % size_of(logs)].read(id);
  }
};

}  // namespace billhook::mip::exact
