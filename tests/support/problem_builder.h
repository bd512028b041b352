#pragma once

#include <vector>

#include "mip/model/problem.h"

namespace billhook::testing {

// Writes a problem down row by row, as a person would.
class ProblemBuilder {
 public:
  Index continuous(double cost, double lower = 0.0, double upper = infinity) {
    return column(mip::ColumnKind::continuous, cost, lower, upper);
  }
  Index integer(double cost, double lower = 0.0, double upper = infinity) {
    return column(mip::ColumnKind::integer, cost, lower, upper);
  }
  Index binary(double cost) { return integer(cost, 0.0, 1.0); }

  void row(double lower, const std::vector<Entry>& entries, double upper) {
    rows_.append(entries);
    problem_.row_lower.push_back(lower);
    problem_.row_upper.push_back(upper);
  }
  void at_most(const std::vector<Entry>& entries, double upper) { row(-infinity, entries, upper); }
  void at_least(const std::vector<Entry>& entries, double lower) { row(lower, entries, infinity); }
  void equal(const std::vector<Entry>& entries, double side) { row(side, entries, side); }

  [[nodiscard]] mip::Problem build() const {
    mip::Problem problem = problem_;
    problem.columns = rows_.transposed(problem.column_count());
    return problem;
  }

 private:
  Index column(mip::ColumnKind kind, double cost, double lower, double upper) {
    problem_.kind.push_back(kind);
    problem_.cost.push_back(cost);
    problem_.column_lower.push_back(lower);
    problem_.column_upper.push_back(upper);
    return problem_.column_count() - 1;
  }

  mip::Problem problem_;
  SparseMatrix rows_;
};

}  // namespace billhook::testing
