// Edits of many columns or rows at once. Each checks everything first, and so does all or nothing.

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "apps/api/arguments.h"
#include "apps/api/model_data.h"
#include "lp/state/scaled_problem.h"

namespace billhook {
namespace {

void require_length(std::size_t given, int wanted, std::string_view what) {
  if (std::cmp_equal(given, wanted)) return;
  throw std::invalid_argument(fmt::format("{} items were given for {} {}", given, wanted, what));
}

// Each one's next index, or no_index if it is to go.
std::vector<Index> numbering_without(const std::vector<int>& deleted, Index count,
                                     std::string_view what) {
  std::vector<Index> new_index(count, 0);
  for (const int index : deleted) new_index[api::checked_index(index, count, what)] = no_index;
  Index next = 0;
  for (Index& index : new_index) {
    if (index != no_index) index = next++;
  }
  return new_index;
}

// Drops the items whose `index` is to go.
template <typename Item>
void renumber_items(std::vector<Item>& items, Index Item::*index,
                    const std::vector<Index>& new_index) {
  for (Item& item : items) item.*index = new_index[item.*index];
  std::erase_if(items, [index](const Item& item) { return item.*index == no_index; });
}

mip::Objective checked_objective(const Objective& given, std::size_t place, Index columns) {
  if (!(given.absolute_tolerance >= 0.0 && given.relative_tolerance >= 0.0)) {
    throw std::invalid_argument("an objective's tolerance must be at least 0");
  }
  return {given.name.empty() ? fmt::format("obj{}", place) : given.name,
          api::checked_terms(given.terms, columns, "column"),
          api::checked_coefficient(given.offset, "an offset"),
          given.priority,
          api::checked_coefficient(given.weight, "a weight"),
          api::checked_coefficient(given.absolute_tolerance, "a tolerance"),
          api::checked_coefficient(given.relative_tolerance, "a tolerance")};
}

}  // namespace

void Model::set_all_costs(const std::vector<double>& costs) {
  require_length(costs.size(), column_count(), "columns");
  for (const double cost : costs) api::checked_coefficient(cost, "a cost");
  for (int column = 0; column < column_count(); ++column) set_cost(column, costs[column]);
}

// An indicator's binary may refuse its bounds, so a copy tries them first.
void Model::set_all_column_bounds(const std::vector<Bounds>& bounds) {
  require_length(bounds.size(), column_count(), "columns");
  Model changed = *this;
  for (int column = 0; column < column_count(); ++column)
    changed.set_column_bounds(column, bounds[column]);
  std::swap(data_, changed.data_);
}

void Model::set_all_row_bounds(const std::vector<Bounds>& bounds) {
  require_length(bounds.size(), row_count(), "rows");
  for (const Bounds& sides : bounds) api::checked_bounds(sides);
  for (int row = 0; row < row_count(); ++row) set_row_bounds(row, bounds[row]);
}

void Model::set_objectives(const std::vector<Objective>& objectives) {
  std::vector<mip::Objective> checked;
  std::set<std::string> names;
  for (const Objective& objective : objectives) {
    checked.push_back(checked_objective(objective, checked.size(), column_count()));
    if (!names.insert(checked.back().name).second) {
      throw std::invalid_argument(
          fmt::format("two objectives have the name '{}'", checked.back().name));
    }
  }
  mip::Model& model = data_->edit();
  if (!checked.empty()) {
    std::ranges::fill(model.problem.cost, 0.0);
    for (const auto& [column, value] : std::exchange(checked.front().terms, {})) {
      model.problem.cost[column] = model.in_user_sense(value);
    }
    model.problem.offset = model.in_user_sense(std::exchange(checked.front().offset, 0.0));
    model.objective_name = checked.front().name;
  }
  model.objectives = std::move(checked);
}

std::vector<Objective> Model::objectives() const {
  std::vector<Objective> all;
  for (const mip::Objective& stored : data_->view().objectives) {
    all.push_back({api::to_public_terms(stored.terms), stored.offset, stored.priority,
                   stored.weight, stored.absolute_tolerance, stored.relative_tolerance,
                   stored.name});
  }
  if (all.empty()) return all;
  all.front().offset = objective_offset();
  for (int column = 0; column < column_count(); ++column) {
    if (cost(column) != 0.0) all.front().terms.push_back({column, cost(column)});
  }
  return all;
}

void Model::delete_columns(const std::vector<int>& columns) {
  const std::vector<Index> new_index = numbering_without(columns, column_count(), "column");
  for (const mip::Indicator& indicator : data_->view().problem.logical.indicators) {
    if (new_index[indicator.column] != no_index) continue;
    throw std::invalid_argument(
        fmt::format("column {} switches row {}, which has to be deleted first", indicator.column,
                    indicator.row));
  }
  mip::Model& model = data_->rebuild();
  mip::Problem& problem = model.problem;
  SparseMatrix kept;
  for (Index column = 0; column < problem.column_count(); ++column) {
    if (new_index[column] != no_index) kept.append(problem.columns[column]);
  }
  problem.columns = std::move(kept);
  for (auto* numbers : {&problem.cost, &problem.column_lower, &problem.column_upper})
    lp::renumber(*numbers, new_index);
  lp::renumber(problem.kind, new_index);
  lp::renumber(model.column_names, new_index);
  lp::renumber(data_->priorities, new_index);
  renumber_items(problem.logical.indicators, &mip::Indicator::column, new_index);
  renumber_items(problem.logical.semi_continuous, &mip::SemiContinuous::column, new_index);
  for (mip::SpecialOrderedSet& set : problem.logical.sets)
    renumber_items(set.members, &Entry::index, new_index);
  for (mip::Objective& objective : model.objectives)
    renumber_items(objective.terms, &Entry::index, new_index);
  data_->history.columns.renumber(new_index);
}

void Model::delete_rows(const std::vector<int>& rows) {
  const std::vector<Index> new_index = numbering_without(rows, row_count(), "row");
  mip::Model& model = data_->rebuild();
  mip::Problem& problem = model.problem;
  SparseMatrix kept;
  for (Index column = 0; column < problem.column_count(); ++column) {
    for (const auto& [row, value] : problem.columns[column]) {
      if (new_index[row] != no_index) kept.push(new_index[row], value);
    }
    kept.finish_line();
  }
  problem.columns = std::move(kept);
  lp::renumber(problem.row_lower, new_index);
  lp::renumber(problem.row_upper, new_index);
  lp::renumber(model.row_names, new_index);
  renumber_items(problem.logical.indicators, &mip::Indicator::row, new_index);
  data_->history.rows.renumber(new_index);
}

}  // namespace billhook
