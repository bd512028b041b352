#pragma once

#include <span>
#include <vector>

#include "lp/factor/factor_mark.h"
#include "lp/factor/factorizer.h"
#include "lp/factor/sweep_vector.h"
#include "lp/sparse/line_store.h"
#include "lp/sparse/scattered_vector.h"

namespace billhook::lp {

// Solves with a basis matrix B and its transpose, and follows its changes by the update of Forrest
// and Tomlin (1972): B⁻¹ = U⁻¹ R L⁻¹, with one row transformation in R for each change.
//
// An update only appends. The slot of the leaving column dies, by getting an inverse pivot of zero,
// and the entering column takes a new slot at the end. So U stays triangular in slot order, nothing
// is searched for or deleted, and updates can be rolled back for the price of making them.
class LuFactor {
 public:
  // Factorises the columns `basic`. After a result that is not empty, the caller replaces each
  // dependent column by the unit column of the row given, and calls again.
  std::span<const Dependency> factorize(const SparseMatrix& columns, std::span<const Index> basic);
  // Trades sparsity for accuracy in later factorisations.
  void raise_pivot_threshold();

  // FTRAN, in place: from a vector by row to one by position.
  void solve(ScatteredVector& vector) { forward_transform(vector, false); }
  // The same for the entries of the column that is to enter. Whoever will call
  // `multiply_leaving_row` passes its row here too, so that one sweep can serve both.
  void solve_entering(SparseLine entries, ScatteredVector& column,
                      const ScatteredVector* leaving_row = nullptr);
  // B⁻¹ times `row`, the result of the last `solve_leaving`. It may live in `scratch`.
  std::span<const double> multiply_leaving_row(const ScatteredVector& row,
                                               ScatteredVector& scratch);
  // BTRAN, in place: from a vector by position to one by row.
  void solve_transposed(ScatteredVector& vector) { backward_transform(vector, false); }
  // The row of B⁻¹ at the position that is to leave.
  void solve_leaving(Index position, ScatteredVector& row);

  // Replaces the column of the last `solve_leaving` by that of the last `solve_entering`, whose
  // entry at that position was `pivot`. False when accuracy was lost: factorise again.
  bool update(Index position, double pivot);
  // Borders B with a row, given by position, and with a column that is `diagonal` in that row
  // alone. Marks lapse.
  void append_row(SparseLine entries, double diagonal);

  [[nodiscard]] FactorMark mark() const {
    return {factorization_, update_count(), update_overhead_};
  }
  // False when the mark has lapsed.
  bool roll_back(const FactorMark& mark);

  [[nodiscard]] Index update_count() const { return size_of(updates_); }
  // True once updates have slowed the solves by more than a factorisation costs, together with the
  // `other_work` that goes with one.
  [[nodiscard]] bool is_worn(Work other_work) const;
  [[nodiscard]] Work work() const { return work_; }

 private:
  // The transformation x[new slot] = x[old_slot] - eta·x. Updates take the last slots, in order.
  struct Update {
    Index old_slot = no_index;
    double old_inverse_pivot = 0.0;
  };

  using Pair [[gnu::vector_size(2 * sizeof(double))]] = double;
  struct PairSlot {
    Pair value = {};
  };

  [[nodiscard]] Index slot_count() const { return size_of(factors_.inverse_pivot); }
  void index_upper_rows();
  // Each position has one live slot, the copies by row match, and no solve has left anything
  // behind.
  [[nodiscard]] bool is_consistent() const;
  void forward_transform(ScatteredVector& vector, bool keep_spike);
  void forward_transform_pair(SparseLine entries, const ScatteredVector& row,
                              ScatteredVector& column);
  void backward_transform(ScatteredVector& vector, bool keep_row);
  Work solve_upper_transposed();
  void charge(Work solve_work, Work transformation_work);
  void append_slot(Index position, Index row, double pivot);

  Factorizer factorizer_;
  double pivot_threshold_ = 0.1;
  TriangularFactors factors_;
  SparseMatrix lower_rows_;
  // The columns of L that have entries.
  std::vector<Index> lower_slots_;
  LineStore<Entry> upper_rows_;
  std::vector<Index> row_lengths_;
  std::vector<Update> updates_;
  SparseMatrix etas_;

  SweepVector sweep_;
  // R L⁻¹ times the entering column, and U⁻ᵀ times the leaving position's unit vector.
  std::vector<Entry> spike_;
  std::vector<Entry> leaving_row_;
  // By slot, and zero between uses: the entering column beside the leaving row. Then, by position,
  // what became of that row, if `has_products_`.
  std::vector<PairSlot> pairs_;
  std::vector<double> products_;
  bool has_products_ = false;
  // A running mean of what multiplying the leaving row costs.
  Work product_work_ = 0;

  std::int64_t factorization_ = 0;
  Work factorization_work_ = 0;
  Index fresh_nonzeros_ = 0;
  double update_overhead_ = 0.0;
  Work work_ = 0;
};

}  // namespace billhook::lp
