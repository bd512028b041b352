#pragma once

#include <span>
#include <vector>

#include "lp/factor/factor_mark.h"
#include "lp/factor/factorizer.h"
#include "lp/sparse/dense_lines.h"
#include "lp/sparse/scattered_vector.h"

namespace billhook::lp {

// B⁻¹ itself, for a basis of few rows. There a sparse solve spends its time on mispredicted
// branches, and a product with the inverse has none. The calls are those of `LuFactor`.
//
// Where B has a unit column, B⁻¹ has one too. Those are not stored and cost nothing, so the work
// follows the number of tight rows.
class DenseInverse {
 public:
  // By Gauss-Jordan elimination with partial pivoting.
  std::span<const Dependency> factorize(const SparseMatrix& columns, std::span<const Index> basic);

  void solve(ScatteredVector& vector);
  void solve_entering(SparseLine entries, ScatteredVector& column);
  void solve_transposed(ScatteredVector& vector);
  void solve_leaving(Index position, ScatteredVector& row);
  // B⁻¹ times the row of the last `solve_leaving`. It lasts until the next call of any kind.
  std::span<const double> multiply_leaving_row();
  void compute_squared_row_norms(std::span<double> norms);

  bool update(Index position, double pivot);
  [[nodiscard]] FactorMark mark() const { return {factorization_, size_of(updates_)}; }
  // Exchanges the columns back, one by one.
  bool roll_back(const FactorMark& mark);

  // Exchanges since the factorisation, in either direction.
  [[nodiscard]] Index update_count() const { return exchanges_; }
  [[nodiscard]] bool is_worn() const;
  [[nodiscard]] Work work() const { return work_; }

 private:
  // The one entry of a column of B⁻¹; `index` is no_index where there is no such column.
  using Unit = Entry;

  struct Update {
    Index position = no_index;
    // Of the column that left, by row.
    Unit unit;
  };

  void reset(Index size);
  // Each column is either stored or a unit column, and the two lists of those agree.
  [[nodiscard]] bool is_consistent() const;
  void order_by_position(std::span<const Index> position_of_slot);
  template <typename Entries>
  void multiply(Entries for_each_entry);
  void multiply(SparseLine entries);
  void gather_row(Index position);
  double exchange(Index position, double* column, Unit entering_unit);
  [[nodiscard]] double* logged_column(Index update) {
    return logged_columns_.data() + std::int64_t{update} * stride_;
  }
  void charge_lines(Index count) { work_ += 10 + count * (3 + Work{stride_} / 8); }

  Index size_ = 0;
  // The size, rounded up to whole vectors.
  Index stride_ = 0;
  // One for each row of B; only those in `stored_` are meaningful.
  DenseLines columns_;
  std::vector<Index> stored_;
  // The unit columns: (position, value) by row, and (row, value) by position.
  std::vector<Unit> unit_of_row_;
  std::vector<Unit> unit_at_position_;

  std::vector<double> product_;
  std::vector<double> stored_products_;
  std::vector<Entry> weights_;
  std::vector<Entry> unit_terms_;
  // The stored columns' entries in one row of B⁻¹.
  std::vector<Entry> row_;
  Index row_length_ = 0;
  Index row_position_ = no_index;
  Unit entering_unit_;

  // For each update, B⁻¹ times the column that left. The next place holds the entering column.
  std::vector<Update> updates_;
  std::vector<double> logged_columns_;

  std::vector<Index> order_;
  std::vector<Index> position_of_slot_;
  std::vector<Dependency> dependencies_;
  std::int64_t factorization_ = 0;
  Index exchanges_ = 0;
  Index eliminated_ = 0;
  Work work_ = 0;
};

}  // namespace billhook::lp
