#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lp/interior/normal_equations.h"
#include "lp/state/scaled_problem.h"

namespace billhook::lp {

// The equations of a Newton step:  [A -I]ᵀ·dy - D·dx = f  and  [A -I]·dx = g,  for a positive
// diagonal D. They are reduced to normal equations of the rows, or of the columns if that is
// cheaper, as it is for a tall problem. Dense columns, or dense rows and equations, stay outside of
// these.
class NewtonSystem {
 public:
  // It keeps references to the problem's matrices, and reads nothing else of it later.
  explicit NewtonSystem(const ScaledProblem& problem);

  // Known from the start: a low guess at the work of an iteration.
  [[nodiscard]] Work least_work() const { return forms_.front().least_work; }
  // Chooses the form and its order of pivots. False if stopped, or if the factor would be too
  // large.
  bool analyze(double most_nonzeros, const StopToken& stop);
  // D may be infinite, for a fixed variable. False if stopped.
  bool factorize(std::span<const double> diagonal, double regularization, const StopToken& stop);
  // In place: f becomes dx, and g becomes dy. The tolerances are those of the two equations.
  void solve(std::span<double> f, std::span<double> g, double dual_tolerance,
             double primal_tolerance);

  [[nodiscard]] const NormalEquations& equations() const { return *equations_; }
  [[nodiscard]] bool is_of_columns() const { return is_of_columns_; }
  [[nodiscard]] Work work() const { return work_; }

 private:
  struct Form {
    bool is_of_columns = false;
    std::vector<bool> is_kept;
    Work least_work = 0;
  };

  void add_form(bool is_of_columns, std::vector<bool> is_kept);

  const SparseMatrix& columns_;
  const SparseMatrix& rows_;
  Index column_count_;
  // The most promising first.
  std::vector<Form> forms_;
  std::optional<NormalEquations> equations_;
  bool is_of_columns_ = false;
  // D for the columns, and its inverse for the logicals; with regularisation, and without.
  std::vector<double> column_diagonal_;
  std::vector<double> row_diagonal_;
  std::vector<double> logical_inverse_;
  Work work_ = 0;
};

}  // namespace billhook::lp
