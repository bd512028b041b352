#pragma once

#include <span>
#include <vector>

#include "lp/factor/markowitz.h"
#include "lp/sparse/sparse_matrix.h"

namespace billhook::lp {

// B = LU, with rows and columns both renumbered by *slot*: their place in the order of pivots.
struct TriangularFactors {
  std::vector<Index> row_of_slot;
  std::vector<Index> position_of_slot;
  std::vector<Index> slot_of_row;
  std::vector<Index> slot_of_position;
  // Of the diagonal of U. That of L is 1.
  std::vector<double> inverse_pivot;
  // By column, without their diagonals.
  SparseMatrix lower;
  SparseMatrix upper;
  // No earlier column of L, and of U, has entries.
  Index first_lower_slot = 0;
  Index first_upper_slot = 0;

  [[nodiscard]] bool is_triangular() const;
};

// A column of the basis that depends on the others, and a row that they leave uncovered.
struct Dependency {
  Index position = no_index;
  Index row = no_index;
};

// Factorises a basis. Most of one is triangular, and is peeled off as singletons without any
// arithmetic. The kernel that remains goes to Markowitz elimination.
class Factorizer {
 public:
  // A column that offers no pivot of this size counts as dependent.
  explicit Factorizer(double least_pivot = singular_tolerance) : least_pivot_(least_pivot) {}

  // The basis is the square matrix of `columns[basic[position]]`. When it is singular the result is
  // not empty, and `factors` is not usable.
  std::span<const Dependency> run(const SparseMatrix& columns, std::span<const Index> basic,
                                  double threshold, TriangularFactors& factors);
  [[nodiscard]] Work work() const { return work_; }

 private:
  struct Job {
    const SparseMatrix& columns;
    std::span<const Index> basic;
    TriangularFactors& factors;

    [[nodiscard]] SparseLine column(Index position) const { return columns[basic[position]]; }
    [[nodiscard]] bool row_is_open(Index row) const { return factors.slot_of_row[row] == no_index; }
    [[nodiscard]] bool position_is_open(Index position) const {
      return factors.slot_of_position[position] == no_index;
    }
    void take_pivot(Index row, Index position, double value) const;
  };

  void take_unit_columns(const Job& job);
  void peel_column_singletons(const Job& job);
  void peel_row_singletons(const Job& job);
  void eliminate_kernel(const Job& job, double threshold);
  void find_dependencies(const Job& job);
  void assemble(const Job& job, Index first_kernel_slot);

  double least_pivot_;
  // The basis without its unit columns and their rows, with lines by position and by row.
  SparseMatrix open_columns_;
  SparseMatrix open_rows_;
  std::vector<Index> counts_;
  std::vector<Index> singletons_;

  SparseMatrix kernel_;
  std::vector<Index> kernel_rows_;
  std::vector<Index> kernel_positions_;
  MarkowitzElimination elimination_;
  SparseMatrix kernel_upper_;

  std::vector<Dependency> dependencies_;
  Work work_ = 0;
};

}  // namespace billhook::lp
