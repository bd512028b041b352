#include "lp/rules/tableau_view.h"

#include <algorithm>
#include <cassert>

namespace billhook::lp {

TableauView::TableauView(SimplexState& state, bool is_dual, const bool& in_phase_one)
    : state_(state), is_dual_(is_dual), in_phase_one_(in_phase_one) {
  scratch_.reset(state.problem.row_count());
}

Index TableauView::position_of(Index basic) const {
  assert(is_basic(basic));
  const std::vector<Index>& variables = state_.iterate.basic_variable;
  return static_cast<Index>(std::ranges::find(variables, basic) - variables.begin());
}

double TableauView::value(Index variable) const {
  return is_basic(variable) ? state_.iterate.basic_value[position_of(variable)]
                            : state_.nonbasic_value(variable);
}

double TableauView::reduced_cost(Index variable) {
  if (is_basic(variable)) return 0.0;
  if (state_.iterate.movable.contains(variable)) return state_.iterate.reduced_cost[variable];
  // The method does not keep those of fixed variables.
  return state_.problem.cost[variable] + dot(column(variable), state_.problem.cost);
}

std::vector<Entry> TableauView::row(Index basic) {
  scratch_.clear();
  scratch_.insert(position_of(basic), 1.0);
  state_.factor.solve_transposed(scratch_);
  std::vector<Entry> rates;
  for (Index variable = 0; variable < state_.problem.variable_count(); ++variable) {
    if (is_basic(variable)) continue;
    const double rate = -dot(state_.problem.columns[variable], scratch_.dense());
    if (rate != 0.0) rates.push_back({variable, rate});
  }
  return rates;
}

std::vector<Entry> TableauView::column(Index nonbasic) {
  assert(!is_basic(nonbasic));
  scratch_.clear();
  scratch_.add(state_.problem.columns[nonbasic], -1.0);
  state_.factor.solve(scratch_);
  std::vector<Entry> rates;
  for (const Index position : scratch_.nonzeros()) {
    if (scratch_[position] == 0.0) continue;
    rates.push_back({state_.iterate.basic_variable[position], scratch_[position]});
  }
  std::ranges::sort(rates, {}, &Entry::index);
  return rates;
}

}  // namespace billhook::lp
