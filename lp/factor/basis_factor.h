#pragma once

#include <cassert>
#include <span>

#include "lp/factor/dense_inverse.h"
#include "lp/factor/lu_factor.h"

namespace billhook::lp {

// Solves with the basis: through its sparse LU factors, or through its inverse if it has few rows.
// `LuFactor` describes the calls.
class BasisFactor {
 public:
  explicit BasisFactor(Index dense_row_limit) : dense_row_limit_(dense_row_limit) {}

  std::span<const Dependency> factorize(const SparseMatrix& columns, std::span<const Index> basic) {
    ++factorization_;
    is_dense_ = size_of(basic) <= dense_row_limit_;
    return is_dense_ ? inverse_.factorize(columns, basic) : lu_.factorize(columns, basic);
  }
  [[nodiscard]] bool is_dense() const { return is_dense_; }
  // Trades speed for accuracy from the next factorisation on.
  void become_more_careful() {
    if (!is_dense_) lu_.raise_pivot_threshold();
    dense_row_limit_ = -1;
  }

  void solve(ScatteredVector& vector) {
    assert(vector.is_consistent());
    is_dense_ ? inverse_.solve(vector) : lu_.solve(vector);
  }
  void solve_entering(SparseLine entries, ScatteredVector& column,
                      const ScatteredVector* leaving_row = nullptr) {
    is_dense_ ? inverse_.solve_entering(entries, column)
              : lu_.solve_entering(entries, column, leaving_row);
  }
  void solve_transposed(ScatteredVector& vector) {
    assert(vector.is_consistent());
    is_dense_ ? inverse_.solve_transposed(vector) : lu_.solve_transposed(vector);
  }
  void solve_leaving(Index position, ScatteredVector& row) {
    is_dense_ ? inverse_.solve_leaving(position, row) : lu_.solve_leaving(position, row);
  }
  std::span<const double> multiply_leaving_row(const ScatteredVector& row,
                                               ScatteredVector& scratch) {
    return is_dense_ ? inverse_.multiply_leaving_row() : lu_.multiply_leaving_row(row, scratch);
  }
  // Makes steepest-edge weights exact, where that is cheap.
  void correct_edge_weights(std::span<double> weights) {
    if (is_dense_) inverse_.compute_squared_row_norms(weights);
  }

  bool update(Index position, double pivot) {
    assert(pivot != 0.0);
    return is_dense_ ? inverse_.update(position, pivot) : lu_.update(position, pivot);
  }
  // Only LU factors take new rows.
  void append_row(SparseLine entries, double diagonal) {
    assert(!is_dense_ && diagonal != 0.0);
    ++factorization_;
    lu_.append_row(entries, diagonal);
  }

  // The two number their factorisations apart, so marks carry this class's number.
  [[nodiscard]] FactorMark mark() const {
    FactorMark result = own_mark();
    result.factorization = factorization_;
    return result;
  }
  bool roll_back(FactorMark mark) {
    if (mark.factorization != factorization_) return false;
    mark.factorization = own_mark().factorization;
    return is_dense_ ? inverse_.roll_back(mark) : lu_.roll_back(mark);
  }

  [[nodiscard]] Index update_count() const {
    return is_dense_ ? inverse_.update_count() : lu_.update_count();
  }
  [[nodiscard]] bool is_worn(Work other_work) const {
    return is_dense_ ? inverse_.is_worn() : lu_.is_worn(other_work);
  }
  [[nodiscard]] Work work() const { return inverse_.work() + lu_.work(); }

 private:
  [[nodiscard]] FactorMark own_mark() const { return is_dense_ ? inverse_.mark() : lu_.mark(); }

  Index dense_row_limit_;
  bool is_dense_ = false;
  std::int64_t factorization_ = 0;
  DenseInverse inverse_;
  LuFactor lu_;
};

}  // namespace billhook::lp
