// A pivot rule of your own, for the production simplex. All of this header is inline or virtual, so
// a library of rules need not link Billhook.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "billhook/model.h"

namespace billhook {

// The LP as the simplex sees it now: minimised, scaled, perhaps perturbed, and in a phase 1 with
// that phase's costs or bounds. A variable is a column, or the column count plus a row, whose value
// is the row's activity. It is valid only during the call that it is passed to.
class Tableau {
 public:
  virtual ~Tableau() = default;

  [[nodiscard]] virtual bool is_dual() const = 0;
  [[nodiscard]] virtual bool in_phase_one() const = 0;
  [[nodiscard]] virtual int column_count() const = 0;
  [[nodiscard]] virtual int row_count() const = 0;
  // Ascending.
  [[nodiscard]] virtual std::vector<int> basic_variables() const = 0;
  [[nodiscard]] virtual Bounds bounds(int variable) const = 0;
  [[nodiscard]] virtual double value(int variable) const = 0;
  [[nodiscard]] virtual double reduced_cost(int variable) const = 0;
  // The change in a basic variable for a unit of each nonbasic one.
  [[nodiscard]] virtual std::vector<Term> row(int basic) const = 0;
  // The change in each basic variable for a unit of a nonbasic one.
  [[nodiscard]] virtual std::vector<Term> column(int nonbasic) const = 0;
};

// A variable that may enter (primal) or leave (dual), with the size of its wrong reduced cost or
// its distance from its bounds.
struct Candidate {
  int variable = 0;
  double violation = 0.0;
};

// A variable of least ratio, which may leave (primal) or enter (dual).
struct Tie {
  int variable = 0;
  // How far its value (primal) or reduced cost (dual) has to go, and the size of its pivot.
  double room = 0.0;
  double rate = 0.0;
  // 1 if the room grows with that value or reduced cost, and -1 if it shrinks.
  int sign = 1;
};

struct Pivot {
  int entering = 0;
  // None if the entering variable only moved to its other bound.
  std::optional<int> leaving;
  // The step is zero, or would be without perturbation.
  bool degenerate = false;
};

enum class Remedy { none, perturb, bland };

// Override any of these. A choice that is left open is made by the options `pricing` and
// `ratio-test`, and one that was not offered ends the solve with std::invalid_argument. No choice
// is asked for while Bland's rule is in force. The simplex may turn a choice down for its accuracy
// and ask again, so keep a rule's history in `on_pivot`.
class PivotRule {
 public:
  virtual ~PivotRule() = default;

  // The variable of one of the candidates, of which there is at least one.
  virtual std::optional<int> price(const Tableau& /*tableau*/,
                                   const std::vector<Candidate>& /*candidates*/) {
    return std::nullopt;
  }
  // The variable of one of the ties, of which there are at least two.
  virtual std::optional<int> break_tie(const Tableau& /*tableau*/,
                                       const std::vector<Tie>& /*ties*/) {
    return std::nullopt;
  }
  // With the tableau after the pivot.
  virtual void on_pivot(const Tableau& /*tableau*/, const Pivot& /*pivot*/) {}
  // After each pivot whose step is zero, with the number of those in a row. The remedy comes on top
  // of those of the option `anti-cycling`. Bland's rule lasts until a pivot moves.
  virtual Remedy on_stall(const Tableau& /*tableau*/, std::int64_t /*length*/) {
    return Remedy::none;
  }
};

}  // namespace billhook

// What a shared library defines for `billhook stress --rule`: a rule from `new`, for one LP. It is
// called from several threads at once.
extern "C" BILLHOOK_EXPORT billhook::PivotRule* billhook_make_rule();
