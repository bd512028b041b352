#pragma once

#include <vector>

#include "lp/state/simplex_state.h"

namespace billhook::lp {

// The tableau of a running method, for a rule to read. Its numbers are the method's own: scaled,
// perturbed if the problem is, and in a phase 1 those of its artificial problem.
class TableauView {
 public:
  // `in_phase_one` is the method's own flag, and is read as it changes.
  TableauView(SimplexState& state, bool is_dual, const bool& in_phase_one);

  [[nodiscard]] const SimplexState& state() const { return state_; }
  [[nodiscard]] bool is_dual() const { return is_dual_; }
  [[nodiscard]] bool in_phase_one() const { return in_phase_one_; }
  [[nodiscard]] bool is_basic(Index variable) const {
    return state_.iterate.status[variable] == BasisStatus::basic;
  }

  [[nodiscard]] double value(Index variable) const;
  double reduced_cost(Index variable);
  // The change in a basic variable for a unit of each nonbasic one, and the same the other way
  // round. Both are by ascending variable.
  std::vector<Entry> row(Index basic);
  std::vector<Entry> column(Index nonbasic);

 private:
  [[nodiscard]] Index position_of(Index basic) const;

  SimplexState& state_;
  bool is_dual_;
  const bool& in_phase_one_;
  ScatteredVector scratch_;
};

}  // namespace billhook::lp
