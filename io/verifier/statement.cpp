#include "io/verifier/statement.h"

#include <fmt/core.h>

#include "io/text/words.h"
#include "lp/exact/decimal_numbers.h"

namespace billhook::io::verifier {

Statement::Statement(const mip::Model& model, const lp::DecimalTable& decimals)
    : bound_sense(model.sense() == mip::Sense::minimize ? at_least : at_most) {
  const mip::Problem& problem = model.problem;
  const auto number = [&decimals](double read) { return decimals.numbers().value_of(read); };
  const auto add = [&](const Terms& terms, double lower, double upper, const char* kind,
                       const std::string& name) {
    for (const auto& [sense, side] : {std::pair(at_least, lower), std::pair(at_most, upper)}) {
      if (side == (sense == at_least ? -infinity : infinity)) continue;
      // Nothing meets the other infinity, as nothing meets 0 >= 1.
      inequalities.emplace(
          is_finite(side) ? Constraint{terms, sense, number(side)} : Constraint{{}, at_least, 1},
          fmt::format("the {} {} {}", sense == at_least ? "lower" : "upper", kind, quote(name)));
    }
  };

  constant = number(model.in_user_sense(problem.offset));
  std::vector<Terms> rows(problem.row_count());
  for (Index column = 0; column < problem.column_count(); ++column) {
    is_integer.push_back(problem.is_integer(column));
    const double cost = model.in_user_sense(problem.cost[column]);
    if (cost != 0.0) objective.emplace_back(column, number(cost));
    for (const auto& [row, value] : problem.columns[column]) {
      rows[row].emplace_back(column, number(value));
    }
    add({{column, 1}}, problem.column_lower[column], problem.column_upper[column],
        "bound of column", model.column_names[column]);
  }
  for (Index row = 0; row < problem.row_count(); ++row) {
    add(rows[row], problem.row_lower[row], problem.row_upper[row], "side of row",
        model.row_names[row]);
  }
}

}  // namespace billhook::io::verifier
