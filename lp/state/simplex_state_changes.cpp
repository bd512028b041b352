// Changes of the basis, the bounds and the rows, and what each leaves up to date.

#include <algorithm>
#include <cassert>

#include "lp/state/simplex_state.h"

namespace billhook::lp {
namespace {

// Each row bordered onto the factorisation costs part of a solve. For more, a new one is cheaper.
constexpr Index most_bordered_rows = 16;

}  // namespace

bool SimplexState::restore_problem() {
  if (problem.restore_costs()) iterate.duals_are_stale = true;
  if (!problem.restore_bounds()) return false;
  reseat_nonbasic_variables();
  return true;
}

// Keeps the variable's status if its bounds allow that.
void SimplexState::seat(Index variable) {
  const bool has_lower = problem.lower[variable] > -infinity;
  const bool has_upper = problem.upper[variable] < infinity;
  if (has_upper && (iterate.status[variable] == BasisStatus::at_upper || !has_lower)) {
    set_status(variable, BasisStatus::at_upper);
  } else {
    set_status(variable, has_lower ? BasisStatus::at_lower : BasisStatus::at_zero);
  }
}

void SimplexState::set_status(Index variable, BasisStatus status) {
  static constexpr std::array direction_of = {0.0, 1.0, -1.0, 0.0};
  const bool movable =
      status != BasisStatus::basic && problem.lower[variable] < problem.upper[variable];
  iterate.free_count += (status == BasisStatus::at_zero ? 1 : 0) -
                        (iterate.status[variable] == BasisStatus::at_zero ? 1 : 0);
  iterate.status[variable] = status;
  iterate.movable.assign(variable, movable);
  iterate.direction[variable] = direction_of[movable ? static_cast<std::size_t>(status) : 0];
}

void SimplexState::reseat_nonbasic_variables() {
  iterate.movable.clear();
  std::fill(iterate.direction.begin(), iterate.direction.end(), 0.0);
  iterate.free_count = static_cast<Index>(std::ranges::count(iterate.status, BasisStatus::at_zero));
  for (Index variable = 0; variable < problem.variable_count(); ++variable) {
    if (iterate.status[variable] != BasisStatus::basic) seat(variable);
  }
  work_ += 4 * Work{problem.variable_count()};
  iterate.values_are_stale = true;
  iterate.duals_are_stale = true;
}

void SimplexState::adopt_slack_basis() {
  const auto logicals = iterate.status.begin() + problem.column_count();
  std::fill(iterate.status.begin(), logicals, BasisStatus::at_lower);
  std::fill(logicals, iterate.status.end(), BasisStatus::basic);
  adopt_statuses();
}

// A basic logical takes the position of its row. Columns fill the others, and logicals what is
// left.
void SimplexState::adopt_statuses() {
  std::vector<Index>& basic = iterate.basic_variable;
  std::vector<BasisStatus>& status = iterate.status;
  basic.resize(problem.row_count());
  const auto logicals = status.begin() + problem.column_count();
  auto column = status.begin();
  for (Index row = 0; row < problem.row_count(); ++row) {
    basic[row] = problem.logical(row);
    if (logicals[row] == BasisStatus::basic) continue;
    column = std::find(column, logicals, BasisStatus::basic);
    if (column == logicals) {
      logicals[row] = BasisStatus::basic;
    } else {
      basic[row] = static_cast<Index>(column++ - status.begin());
    }
  }
  std::replace(column, logicals, BasisStatus::basic, BasisStatus::at_lower);
  iterate.edge_weight.assign(basic.size(), 1.0);
  reseat_nonbasic_variables();
  invalidate();
  assert(is_consistent());
}

void SimplexState::set_bounds(Index variable, double lower, double upper) {
  const double old_value = nonbasic_value(variable);
  problem.lower[variable] = lower;
  problem.upper[variable] = upper;
  work_ += 10;
  if (iterate.status[variable] == BasisStatus::basic) return;
  if (!iterate.movable.contains(variable)) iterate.duals_are_stale = true;
  const BasisStatus old_status = iterate.status[variable];
  seat(variable);
  if (iterate.status[variable] != old_status) iterate.is_dual_feasible = false;
  move_nonbasic(variable, nonbasic_value(variable) - old_value);
}

void SimplexState::flip(Index variable) {
  assert(iterate.movable.contains(variable) && is_boxed(variable));
  const bool rises = iterate.status[variable] == BasisStatus::at_lower;
  const double range = problem.upper[variable] - problem.lower[variable];
  set_status(variable, rises ? BasisStatus::at_upper : BasisStatus::at_lower);
  move_nonbasic(variable, rises ? range : -range);
}

void SimplexState::move_nonbasic(Index variable, double distance) {
  if (distance == 0.0 || iterate.values_are_stale) return;
  pending_moves_.add(problem.columns[variable], distance);
  iterate.objective += iterate.reduced_cost[variable] * distance;
  work_ += 10 + 2 * Work{problem.columns.length(variable)};
}

void SimplexState::exchange(Index position, BasisStatus leaving_status, Index entering,
                            double entering_value, double pivot) {
  assert(iterate.movable.contains(entering) && leaving_status != BasisStatus::basic);
  set_status(iterate.basic_variable[position], leaving_status);
  set_status(entering, BasisStatus::basic);
  iterate.reduced_cost[entering] = 0.0;
  iterate.basic_variable[position] = entering;
  iterate.basic_value[position] = entering_value;
  if (!factor.update(position, pivot)) invalidate();
}

// The rows of B⁻¹ that were there only gain zeros, so their edge weights stay exact.
void SimplexState::add_rows(std::span<const Row> rows) {
  const Index first_row = problem.row_count();
  problem.add_rows(rows);
  resize();
  iterate.values_are_stale = true;
  work_ += 4 * Work{problem.rows.nonzeros()};
  if (size_of(rows) > most_bordered_rows || factor.is_dense()) factor_is_stale_ = true;

  std::vector<Index> position_of(problem.variable_count(), no_index);
  for (Index position = 0; position < first_row; ++position) {
    position_of[iterate.basic_variable[position]] = position;
  }
  std::vector<Entry> border;
  for (Index row = first_row; row < problem.row_count(); ++row) {
    iterate.basic_variable.push_back(problem.logical(row));
    iterate.edge_weight.push_back(1.0);
    if (factor_is_stale_) continue;
    border.clear();
    for (const auto& [variable, value] : problem.rows[row]) {
      if (position_of[variable] != no_index) border.push_back({position_of[variable], value});
    }
    factor.append_row(border, -1.0);
  }
  assert(is_consistent());
}

// A basic logical's row appears in no other row of B⁻¹, so the other edge weights stay exact.
void SimplexState::delete_rows(std::span<const Index> rows) {
  std::vector<Index> new_variable(problem.variable_count(), 0);
  for (const Index row : rows) new_variable[problem.logical(row)] = no_index;
  Index kept = 0;
  for (Index& number : new_variable) number = number == no_index ? no_index : kept++;

  for (Index& variable : iterate.basic_variable) variable = new_variable[variable];
  renumber(iterate.edge_weight, iterate.basic_variable);
  std::erase(iterate.basic_variable, no_index);
  renumber(iterate.status, new_variable);
  problem.delete_rows(new_variable);
  iterate.movable.clear();
  resize();
  work_ += 6 * Work{problem.rows.nonzeros()};

  if (size_of(iterate.basic_variable) > problem.row_count()) {
    adopt_statuses();
  } else {
    reseat_nonbasic_variables();
    invalidate();
  }
  assert(is_consistent());
}

void SimplexState::return_to(const Iterate& saved, FactorMark& mark) {
  iterate = saved;
  assert(is_consistent());
  pending_moves_.clear();
  work_ += 40 + problem.variable_count() / 2 + problem.row_count() / 2;
  factor_is_stale_ = !factor.roll_back(mark);
  if (!factor_is_stale_) return;
  factorize();
  // A basis that had to be repaired is no longer the saved one.
  mark = iterate.basic_variable == saved.basic_variable ? factor.mark() : FactorMark{};
}

}  // namespace billhook::lp
