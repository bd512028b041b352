#include "mip/explain/part.h"

#include <algorithm>
#include <cassert>

namespace billhook::mip {
namespace {

// The problem with all its rows and columns, but only these requirements.
Problem loosened_to(const Problem& whole, std::span<const Requirement> requirements) {
  const auto is_required = [&](Requirement::Kind kind, Index index, bool is_upper = false) {
    return std::ranges::binary_search(requirements, Requirement{kind, index, is_upper});
  };
  const auto loosen = [&](Requirement::Kind kind, Index index, double& lower, double& upper) {
    if (!is_required(kind, index, false)) lower = -infinity;
    if (!is_required(kind, index, true)) upper = infinity;
  };
  using enum Requirement::Kind;
  Problem loose = whole;
  for (Index index = 0; index < whole.row_count(); ++index) {
    loosen(row, index, loose.row_lower[index], loose.row_upper[index]);
  }
  for (Index index = 0; index < whole.column_count(); ++index) {
    if (is_required(semi_continuous, index)) continue;
    loosen(bound, index, loose.column_lower[index], loose.column_upper[index]);
  }
  loose.logical = {};
  for (Indicator item : whole.logical.indicators) {
    loosen(row, item.row, item.lower, item.upper);
    if (item.lower == -infinity && item.upper == infinity) continue;
    loose.logical.indicators.push_back(item);
    loose.column_lower[item.column] = std::max(loose.column_lower[item.column], 0.0);
    loose.column_upper[item.column] = std::min(loose.column_upper[item.column], 1.0);
  }
  for (const SemiContinuous& item : whole.logical.semi_continuous) {
    if (is_required(semi_continuous, item.column)) loose.logical.semi_continuous.push_back(item);
  }
  for (const Requirement& requirement : requirements) {
    if (requirement.kind != set) continue;
    loose.logical.sets.push_back(whole.logical.sets[requirement.index]);
  }
  return loose;
}

template <typename Visit>
void for_each_logical_column(LogicalConstraints& logical, Visit visit) {
  for (Indicator& item : logical.indicators) visit(item.column);
  for (SemiContinuous& item : logical.semi_continuous) visit(item.column);
  for (SpecialOrderedSet& set : logical.sets) {
    for (Entry& member : set.members) visit(member.index);
  }
}

}  // namespace

Requirements requirements_of(const Problem& problem) {
  Requirements all;
  const auto add = [&all](Requirement::Kind kind, Index index, double lower, double upper) {
    if (lower > -infinity) all.push_back({kind, index, false});
    if (upper < infinity) all.push_back({kind, index, true});
  };
  using enum Requirement::Kind;
  for (Index index = 0; index < problem.row_count(); ++index) {
    add(row, index, problem.row_lower[index], problem.row_upper[index]);
  }
  for (Index index = 0; index < problem.column_count(); ++index) {
    add(bound, index, problem.column_lower[index], problem.column_upper[index]);
  }
  const LogicalConstraints& logical = problem.logical;
  for (const Indicator& item : logical.indicators) add(row, item.row, item.lower, item.upper);
  for (const auto& item : logical.semi_continuous) all.push_back({semi_continuous, item.column});
  for (Index index = 0; index < size_of(logical.sets); ++index) all.push_back({set, index});
  std::ranges::sort(all);
  return all;
}

Part part_of(const Problem& whole, std::span<const Requirement> requirements) {
  assert(std::ranges::is_sorted(requirements));
  Problem loose = loosened_to(whole, requirements);
  Part part;
  Problem& problem = part.problem;
  std::vector<Index> new_row(whole.row_count(), no_index);
  std::vector<bool> is_mentioned(whole.column_count(), false);
  for (const auto& [kind, index, is_upper] : requirements) {
    if (kind == Requirement::Kind::set) part.sets.push_back(index);
    if (kind == Requirement::Kind::bound) is_mentioned[index] = true;
    if (kind != Requirement::Kind::row || new_row[index] != no_index) continue;
    new_row[index] = size_of(part.rows);
    part.rows.push_back(index);
    problem.row_lower.push_back(loose.row_lower[index]);
    problem.row_upper.push_back(loose.row_upper[index]);
  }
  problem.logical = std::move(loose.logical);
  for_each_logical_column(problem.logical, [&](Index column) { is_mentioned[column] = true; });

  std::vector<Index> new_column(whole.column_count(), no_index);
  for (Index column = 0; column < whole.column_count(); ++column) {
    for (const auto& [row, value] : whole.columns[column]) {
      if (new_row[row] == no_index) continue;
      problem.columns.push(new_row[row], value);
      is_mentioned[column] = true;
    }
    if (!is_mentioned[column]) continue;
    new_column[column] = size_of(part.columns);
    part.columns.push_back(column);
    problem.columns.finish_line();
    problem.cost.push_back(0.0);
    problem.kind.push_back(whole.kind[column]);
    problem.column_lower.push_back(loose.column_lower[column]);
    problem.column_upper.push_back(loose.column_upper[column]);
  }
  for_each_logical_column(problem.logical, [&](Index& column) { column = new_column[column]; });
  for (Indicator& item : problem.logical.indicators) item.row = new_row[item.row];
  assert(problem.is_well_formed_mip());
  return part;
}

}  // namespace billhook::mip
