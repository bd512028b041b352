#pragma once

#include <optional>
#include <vector>

#include "mip/cuts/cut.h"
#include "mip/cuts/snapshot.h"

namespace billhook::mip::cuts {

// Turns a valid inequality over signed columns of variables into a cut that is fit for the LP.
// Every step that changes a coefficient pays for it on the side, so the cut stays valid.
class CutBuilder {
 public:
  explicit CutBuilder(const Snapshot& snapshot) : snapshot_(snapshot) {}

  // Begins the inequality 0 <= side. The `add` calls put terms on its left.
  void start(double side);
  // Adds coefficient·(signed column - its bound). For a literal that is the coefficient if it is
  // true.
  void add_distance(SignedColumn signed_column, double coefficient);
  // Adds coefficient·(the slack of the variable bound).
  void add_slack(const VariableBound& bound, double coefficient);
  // Nothing if the result is too long, not violated enough or not numerically safe.
  std::optional<Cut> finish(Family family, Index longest);

  [[nodiscard]] Work work() const { return work_; }

 private:
  void add_signed_column(SignedColumn signed_column, double coefficient);
  void collect_terms();
  void tighten_coefficients();
  bool limit_coefficient_ratio();
  bool scale_to_whole_numbers();
  void scale_to_unit_size();
  bool change_coefficient(Entry& term, double coefficient, CompensatedSum& side) const;
  [[nodiscard]] double violation() const;
  [[nodiscard]] double largest_coefficient() const;

  const Snapshot& snapshot_;
  RowSum sum_;
  CompensatedSum side_;
  std::vector<Entry> terms_;
  std::vector<Entry> scaled_terms_;
  Work work_ = 0;
};

}  // namespace billhook::mip::cuts
