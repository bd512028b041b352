#include "io/formats/other_readers.h"

#include <algorithm>
#include <cmath>

namespace billhook::io {
namespace {

bool has_integer_with_fractional_bound(const mip::Problem& problem) {
  for (Index column = 0; column < problem.column_count(); ++column) {
    if (!problem.is_integer(column)) continue;
    for (const double bound : {problem.column_lower[column], problem.column_upper[column]}) {
      if (bound != std::floor(bound)) return true;
    }
  }
  return false;
}

}  // namespace

// As seen with HiGHS 1.16, SCIP 10, CBC 2.10 and GLPK 5.0.
void warn_of_other_readers(const mip::Model& model, ModelFormat format, const std::string& path,
                           Remarks& remarks) {
  const auto warn_if = [&](bool applies, std::string_view text) {
    if (applies) remarks.add({Severity::warning, text, path, std::string(text)});
  };
  const bool is_mps = format == ModelFormat::mps;
  const mip::Problem& problem = model.problem;
  const mip::LogicalConstraints& logical = problem.logical;
  const bool has_semi_integer = std::ranges::any_of(
      logical.semi_continuous, [&](const auto& item) { return problem.is_integer(item.column); });

  warn_if(is_mps && model.sense() == mip::Sense::maximize,
          "CBC will minimise this maximisation unless it is run with -max, and GLPK will refuse "
          "its OBJSENSE; both read the sense of an .lp file");
  warn_if(!is_mps && (problem.row_count() == 0 || problem.column_count() == 0),
          "GLPK will refuse an .lp file without rows or without columns");
  warn_if(has_integer_with_fractional_bound(problem),
          "GLPK will refuse to solve a model in which an integer column has a fractional bound");
  warn_if(!model.objectives.empty(),
          "several objectives are written as Gurobi and CPLEX do; other solvers will refuse or "
          "misread them");
  warn_if(!logical.sets.empty(), "HiGHS and GLPK will refuse the special ordered sets");
  warn_if(!logical.semi_continuous.empty(), "GLPK will refuse the semi-continuous columns");
  warn_if(is_mps && has_semi_integer,
          "CBC will refuse the semi-integer columns; it reads those of an .lp file");
  warn_if(!logical.indicators.empty(),
          is_mps ? "HiGHS, CBC and GLPK will refuse the indicators"
                 : "CBC will misread the indicators, and HiGHS and GLPK will refuse them");
}

}  // namespace billhook::io
