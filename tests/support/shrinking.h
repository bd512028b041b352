#pragma once

#include <functional>
#include <sstream>
#include <string>
#include <vector>

#include "mip/model/problem.h"

namespace billhook::testing {

inline mip::Problem without_row(mip::Problem problem, Index dropped) {
  const SparseMatrix rows = problem.make_rows();
  SparseMatrix kept;
  for (Index row = 0; row < rows.size(); ++row) {
    if (row != dropped) kept.append(rows[row]);
  }
  problem.columns = kept.transposed(problem.column_count());
  problem.row_lower.erase(problem.row_lower.begin() + dropped);
  problem.row_upper.erase(problem.row_upper.begin() + dropped);
  return problem;
}

inline mip::Problem with_column_fixed(mip::Problem problem, Index fixed, double value) {
  for (const auto& [row, coefficient] : problem.columns[fixed]) {
    problem.row_lower[row] -= coefficient * value;
    problem.row_upper[row] -= coefficient * value;
  }
  SparseMatrix kept;
  for (Index column = 0; column < problem.column_count(); ++column) {
    if (column != fixed) kept.append(problem.columns[column]);
  }
  problem.columns = kept;
  for (auto* numbers : {&problem.cost, &problem.column_lower, &problem.column_upper}) {
    numbers->erase(numbers->begin() + fixed);
  }
  problem.kind.erase(problem.kind.begin() + fixed);
  return problem;
}

inline mip::Problem without_entry(mip::Problem problem, Index dropped) {
  SparseMatrix kept;
  Index place = 0;
  for (Index column = 0; column < problem.column_count(); ++column) {
    for (const auto& [row, coefficient] : problem.columns[column]) {
      if (place++ != dropped) kept.push(row, coefficient);
    }
    kept.finish_line();
  }
  problem.columns = kept;
  return problem;
}

// Drops rows, columns, entries and costs for as long as the problem still `fails`.
inline mip::Problem shrink(mip::Problem problem,
                           const std::function<bool(const mip::Problem&)>& fails) {
  bool shrunk = true;
  const auto adopt = [&](const mip::Problem& candidate) {
    if (candidate == problem || !fails(candidate)) return false;
    problem = candidate;
    return shrunk = true;
  };
  while (shrunk) {
    shrunk = false;
    for (Index row = problem.row_count() - 1; row >= 0; --row) adopt(without_row(problem, row));
    for (Index column = problem.column_count() - 1; column >= 0; --column) {
      for (const double value : {0.0, problem.column_lower[column], problem.column_upper[column]}) {
        if (is_finite(value) && adopt(with_column_fixed(problem, column, value))) break;
      }
    }
    for (Index entry = problem.columns.nonzeros() - 1; entry >= 0; --entry) {
      adopt(without_entry(problem, entry));
    }
    for (Index column = 0; column <= problem.column_count(); ++column) {
      mip::Problem candidate = problem;
      (column < problem.column_count() ? candidate.cost[column] : candidate.offset) = 0.0;
      adopt(candidate);
    }
  }
  return problem;
}

// Code that builds the problem again, to paste into a test.
inline std::string as_builder_code(const mip::Problem& problem) {
  std::ostringstream code;
  code.precision(17);
  const auto write = [&](const char* before, double number) {
    code << before << number << (is_finite(number) ? "" : "inity");
  };
  code << "ProblemBuilder builder;\n";
  for (Index column = 0; column < problem.column_count(); ++column) {
    write(problem.is_integer(column) ? "builder.integer(" : "builder.continuous(",
          problem.cost[column]);
    write(", ", problem.column_lower[column]);
    write(", ", problem.column_upper[column]);
    code << ");\n";
  }
  const SparseMatrix rows = problem.make_rows();
  for (Index row = 0; row < rows.size(); ++row) {
    write("builder.row(", problem.row_lower[row]);
    code << ", {";
    const char* separator = "";
    for (const auto& [column, coefficient] : rows[row]) {
      code << separator << '{' << column << ", " << coefficient << '}';
      separator = ", ";
    }
    write("}, ", problem.row_upper[row]);
    code << ");\n";
  }
  code << "Problem problem = builder.build();\n";
  if (problem.offset != 0.0) code << "problem.offset = " << problem.offset << ";\n";
  return code.str();
}

}  // namespace billhook::testing
