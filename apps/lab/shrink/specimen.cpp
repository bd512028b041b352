#include "apps/lab/shrink/specimen.h"

#include <algorithm>
#include <cassert>

#include "lp/state/simplex_state.h"

namespace billhook::lab {
namespace {

void erase_marked(std::vector<Specimen::Variable>& variables, const std::vector<bool>& is_marked) {
  std::vector<Specimen::Variable> kept;
  for (Index place = 0; place < size_of(variables); ++place) {
    if (!is_marked[place]) kept.push_back(std::move(variables[place]));
  }
  variables = std::move(kept);
}

}  // namespace

Specimen Specimen::of(const mip::Model& model, const lp::Basis* start) {
  const mip::Problem& problem = model.problem;
  lp::SimplexState state(lp::ScaledProblem(problem, lp::Scaling::automatic), {});
  std::vector<lp::BasisStatus>& status = state.iterate.status;
  if (start != nullptr) {
    std::ranges::copy(start->rows, std::ranges::copy(start->columns, status.begin()).out);
    state.adopt_statuses();
    state.refresh();
  }
  Specimen specimen;
  for (Index column = 0; column < problem.column_count(); ++column) {
    const SparseLine entries = problem.columns[column];
    specimen.columns.push_back({model.column_names[column], problem.column_lower[column],
                                problem.column_upper[column], status[column], problem.cost[column],
                                std::vector<Entry>(entries.begin(), entries.end())});
  }
  for (Index row = 0; row < problem.row_count(); ++row) {
    specimen.rows.push_back({model.row_names[row], problem.row_lower[row], problem.row_upper[row],
                             status[problem.column_count() + row]});
  }
  return specimen;
}

lp::Problem Specimen::problem() const {
  lp::Problem result;
  for (const Variable& column : columns) {
    result.cost.push_back(column.cost);
    result.column_lower.push_back(column.lower);
    result.column_upper.push_back(column.upper);
    for (const auto& [row, value] : column.entries) {
      if (value != 0.0) result.columns.push(row, value);
    }
    result.columns.finish_line();
  }
  for (const Variable& row : rows) {
    result.row_lower.push_back(row.lower);
    result.row_upper.push_back(row.upper);
  }
  assert(result.is_well_formed());
  return result;
}

lp::Basis Specimen::basis() const {
  lp::Basis result;
  for (const Variable& column : columns) result.columns.push_back(column.status);
  for (const Variable& row : rows) result.rows.push_back(row.status);
  return result;
}

mip::Model Specimen::model() const {
  mip::Model result;
  result.name = "shrunk";
  static_cast<lp::Problem&>(result.problem) = problem();
  result.problem.relax();
  for (const Variable& column : columns) result.column_names.push_back(column.name);
  for (const Variable& row : rows) result.row_names.push_back(row.name);
  result.objective_name = "objective";
  while (std::ranges::count(result.row_names, result.objective_name) > 0) {
    result.objective_name += '_';
  }
  return result;
}

std::vector<Index> Specimen::basic_singletons() const {
  std::vector<Index> singletons(rows.size(), no_index);
  const auto is_nonzero = [](const Entry& entry) { return entry.value != 0.0; };
  for (Index column = 0; column < size_of(columns); ++column) {
    const std::vector<Entry>& entries = columns[column].entries;
    if (columns[column].is_basic() && std::ranges::count_if(entries, is_nonzero) == 1) {
      singletons[std::ranges::find_if(entries, is_nonzero)->index] = column;
    }
  }
  return singletons;
}

void Specimen::drop_rows(Index first, Index last) {
  const std::vector<Index> singletons = basic_singletons();
  std::vector<bool> row_goes(rows.size());
  std::vector<bool> column_goes(columns.size());
  std::vector<Index> new_row(rows.size(), no_index);
  for (Index row = 0, kept = 0; row < size_of(rows); ++row) {
    row_goes[row] =
        row >= first && row < last && (rows[row].is_basic() || singletons[row] != no_index);
    if (!row_goes[row]) {
      new_row[row] = kept++;
    } else if (!rows[row].is_basic()) {
      column_goes[singletons[row]] = true;
    }
  }
  erase_marked(rows, row_goes);
  erase_marked(columns, column_goes);
  for (Variable& column : columns) {
    std::erase_if(column.entries, [&](const Entry& entry) { return row_goes[entry.index]; });
    for (Entry& entry : column.entries) entry.index = new_row[entry.index];
  }
}

void Specimen::drop_columns(Index first, Index last) {
  std::vector<bool> goes(columns.size());
  for (Index place = first; place < std::min(last, size_of(columns)); ++place) {
    const Variable& column = columns[place];
    goes[place] = !column.is_basic();
    const double value = column.status == lp::BasisStatus::at_upper ? column.upper : column.lower;
    if (column.is_basic() || !is_finite(value)) continue;
    for (const auto& [row, coefficient] : column.entries) {
      rows[row].lower -= coefficient * value;
      rows[row].upper -= coefficient * value;
    }
  }
  erase_marked(columns, goes);
}

}  // namespace billhook::lab
