#include "apps/inspect/tableau.h"

#include <map>

#include "lp/simplex/solver.h"

namespace billhook::inspect {
namespace {

// The columns of an LP, followed by the activities of its rows.
struct Variables {
  Variables(const lp::Problem& problem, const lp::Basis& basis)
      : lower(joined(problem.column_lower, problem.row_lower)),
        upper(joined(problem.column_upper, problem.row_upper)),
        cost(joined(problem.cost, std::vector<double>(problem.row_count()))),
        status(joined(basis.columns, basis.rows)) {}

  template <typename Item>
  static std::vector<Item> joined(std::vector<Item> first, const std::vector<Item>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
  }

  // Zero for a basic variable, and for one at a bound that only a phase 1 has.
  [[nodiscard]] std::vector<double> nonbasic_values() const {
    std::vector<double> values(status.size());
    for (std::size_t variable = 0; variable < status.size(); ++variable) {
      if (status[variable] == lp::BasisStatus::at_lower) values[variable] = lower[variable];
      if (status[variable] == lp::BasisStatus::at_upper) values[variable] = upper[variable];
      if (!is_finite(values[variable])) values[variable] = 0.0;
    }
    return values;
  }

  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<double> cost;
  std::vector<lp::BasisStatus> status;
};

// For each basic variable, its change for a unit of each other variable: yᵀ(Ax - activities) = 0,
// solved for that variable.
std::map<Index, std::vector<double>> rates_of_basics(const lp::Problem& problem,
                                                     const lp::Basis& basis) {
  const StopToken never;
  lp::Solver solver(problem, {}, never);
  solver.set_basis(basis);
  const SparseMatrix rows = problem.make_rows();
  std::map<Index, std::vector<double>> rates;
  std::vector<Entry> multipliers;
  for (Index position = 0; position < problem.row_count(); ++position) {
    solver.tableau_multipliers(position, multipliers);
    std::vector<double> line(problem.column_count() + problem.row_count());
    for (const auto& [row, multiplier] : multipliers) {
      for (const auto& [column, value] : rows[row]) line[column] += multiplier * value;
      line[problem.column_count() + row] = -multiplier;
    }
    const Index basic = solver.basic_variable(position);
    const double own = std::exchange(line[basic], 0.0);
    for (double& rate : line) rate /= -own;
    rates[basic] = std::move(line);
  }
  return rates;
}

}  // namespace

bool fits_tableau(const NodeLp& lp) {
  const lp::Problem& problem = lp.model.problem;
  Index unfixed = 0;
  for (Index column = 0; column < problem.column_count(); ++column) {
    unfixed += problem.column_lower[column] < problem.column_upper[column] ? 1 : 0;
  }
  return problem.row_count() <= largest_tableau && unfixed <= largest_tableau;
}

std::string variable_label(const NodeLp& lp, Index variable) {
  const std::string& name = lp.variable_name(variable);
  return variable < lp.model.problem.column_count() ? name : "[" + name + "]";
}

Section tableau(std::string title, const NodeLp& lp, const lp::Basis& basis) {
  const Variables variables(lp.model.problem, basis);
  const std::vector<double> values = variables.nonbasic_values();
  Section section{std::move(title), {}, {"", "Value"}, "lr", {{"nonbasic at", ""}}};
  std::vector<Index> shown;
  for (Index variable = 0; variable < size_of(values); ++variable) {
    if (variables.status[variable] == lp::BasisStatus::basic ||
        variables.lower[variable] == variables.upper[variable]) {
      continue;
    }
    shown.push_back(variable);
    section.headings.push_back(variable_label(lp, variable));
    section.alignment += 'r';
    section.rows[0].push_back(number(values[variable]));
  }
  const auto add_row = [&](std::string label, const std::vector<double>& rates, double value,
                           double sign) {
    for (Index variable = 0; variable < size_of(values); ++variable) {
      value += rates[variable] * values[variable];
    }
    Cells& cells = section.rows.emplace_back(Cells{std::move(label), clean_number(sign * value)});
    for (const Index variable : shown) cells.push_back(clean_number(sign * rates[variable]));
  };

  std::vector<double> reduced_costs = variables.cost;
  for (const auto& [basic, rates] : rates_of_basics(lp.model.problem, basis)) {
    add_row(variable_label(lp, basic), rates, 0.0, 1.0);
    for (Index variable = 0; variable < size_of(values); ++variable) {
      reduced_costs[variable] += variables.cost[basic] * rates[variable];
    }
  }
  add_row("objective", reduced_costs, lp.model.problem.offset, lp.model.in_user_sense(1.0));
  return section;
}

}  // namespace billhook::inspect
