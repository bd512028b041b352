#pragma once

#include <span>
#include <vector>

#include "lp/state/simplex_state.h"

namespace billhook::lp {

// The row yᵀ[A -I] of the tableau: the PRICE step. It is packed to the nonzeros of the movable
// variables, unless so many are expected that a dense row, and vector instructions, are faster.
class PivotRow {
 public:
  void resize(Index variable_count);
  void compute(SimplexState& state, const ScatteredVector& multipliers);

  [[nodiscard]] bool is_dense() const { return is_dense_; }
  // One of the two holds the row: by variable, or as (variable, coefficient).
  [[nodiscard]] std::span<const double> dense() const { return sums_; }
  [[nodiscard]] SparseLine packed() const { return {entries_.data(), entries_.data() + count_}; }
  // Either way. A dense row has entries for the variables that are not movable too.
  [[nodiscard]] Index size() const { return is_dense_ ? size_of(sums_) : count_; }
  Entry operator[](Index place) const {
    return is_dense_ ? Entry{place, sums_[place]} : entries_[place];
  }

  // Subtracts `step` times the row from the reduced costs.
  void update_reduced_costs(SimplexState& state, double step) const;

 private:
  void measure_columns(const SimplexState& state);
  void price_by_column(const SimplexState& state, const ScatteredVector& multipliers);
  void pack_movable(const SimplexState& state);
  void pack_rows(const SimplexState& state, const ScatteredVector& multipliers);
  void clear_sums();

  std::vector<Entry> entries_;
  Index count_ = 0;
  // Zero unless the row is dense.
  std::vector<double> sums_;
  bool is_dense_ = false;
  // What pricing by column cost when it was last measured, and calls until that is done again.
  Work column_work_ = 0;
  Index movable_count_ = 0;
  Index calls_until_measured_ = 0;
};

}  // namespace billhook::lp
