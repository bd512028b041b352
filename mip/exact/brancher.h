#pragma once

#include <optional>
#include <vector>

#include "lp/simplex/solver.h"
#include "mip/exact/proved_domain.h"

namespace billhook::mip::exact {

// One child of a node: the bound side >= value, which moves the column by `distance`.
struct Branch {
  Index side = no_index;
  double value = 0.0;
  double distance = 0.5;

  [[nodiscard]] Branch opposite() const { return {side ^ 1, 1.0 - value, 1.0 - distance}; }
  [[nodiscard]] Inequality split() const {
    return {{{side / 2, side % 2 == 0 ? 1.0 : -1.0}}, value};
  }
};

// Reliability branching. It only chooses, so nothing in it has to be exact.
class Brancher {
 public:
  explicit Brancher(Index column_count) : records_(2 * column_count) {}

  // The child to visit first; nothing if the LP's optimum is integral within the tolerance. The LP
  // is left as in `saved`, which must be its present state.
  std::optional<Branch> choose(const ExactModel& model, const ProvedDomain& domain, double cutoff,
                               double tolerance, lp::Solver& solver, lp::Solver::SavedState& saved);
  void learn(const Branch& branch, double gain);
  void learn_from(const Brancher& other);

 private:
  struct Record {
    double total = 0.0;
    double count = 0.0;
  };

  [[nodiscard]] double expected_gain(const Branch& branch) const;

  std::vector<Record> records_;
  Record overall_;
};

}  // namespace billhook::mip::exact
