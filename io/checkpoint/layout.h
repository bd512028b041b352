// The members of a checkpoint, in the order of the file. The writer and the reader both go through
// these, and add what has a shape of its own: lists, matrices, reductions and paths. The order, and
// the numbers of the enumerations that appear here, are format version 1.
#pragma once

#include <string_view>
#include <type_traits>

#include "mip/search/saved_search.h"

namespace billhook::io::checkpoint {

inline constexpr std::string_view signature = "BILLHOOK CHECKPOINT\n";
inline constexpr std::uint64_t format_version = 1;
inline constexpr std::size_t version_bytes = 4;
inline constexpr std::size_t checksum_bytes = 4;

// The steps of presolve that decide a value.
enum class StepTag : std::uint8_t { eliminated_column, absorbed_row, merged_columns };

template <typename Given, typename Type>
concept Like = std::is_same_v<std::remove_const_t<Given>, Type>;

void fields(auto& visit, Like<Entry> auto& self) { visit(self.index, self.value); }
void fields(auto& visit, Like<mip::Bound> auto& self) { visit(self.signed_column, self.value); }
void fields(auto& visit, Like<mip::ConditionalBound> auto& self) {
  visit(self.condition, self.consequence);
}
void fields(auto& visit, Like<mip::Problem> auto& self) {
  visit(self.offset, self.cost, self.column_lower, self.column_upper, self.kind, self.row_lower,
        self.row_upper, self.columns, self.conditional_bounds);
}

void fields(auto& visit, Like<mip::presolving::Interval> auto& self) {
  visit(self.lower, self.upper);
}
void fields(auto& visit, Like<mip::presolving::EliminatedColumn> auto& self) {
  visit(self.column, self.pivot, self.side, self.bounds, self.integer, self.singleton);
}
void fields(auto& visit, Like<mip::presolving::AbsorbedRow> auto& self) {
  visit(self.column, self.coefficient, self.limit, self.integer);
}
void fields(auto& visit, Like<mip::presolving::MergedColumns> auto& self) {
  visit(self.kept, self.dropped, self.ratio, self.kept_bounds, self.dropped_bounds,
        self.dropped_integer);
}

void fields(auto& visit, Like<mip::cuts::Cut> auto& self) {
  visit(self.entries, self.upper, self.family);
}
void fields(auto& visit, Like<lp::Basis> auto& self) { visit(self.columns, self.rows); }
void fields(auto& visit, Like<mip::RootLegacy> auto& self) {
  visit(self.is_thorough, self.has_all_cuts, self.first_bound, self.last_bound, self.first_lp_work,
        self.cuts, self.basis, self.heuristics.accounts, self.heuristics.optimism);
}
void fields(auto& visit, Like<mip::Pseudocosts::History> auto& self) {
  visit(self.gains.mean, self.gains.count, self.deductions.mean, self.deductions.count,
        self.failures, self.conflicts);
}

void fields(auto& visit, Like<mip::PathStep> auto& self) {
  visit(self.signed_column, self.is_decision, self.value);
}
void fields(auto& visit, Like<mip::SavedNode> auto& self) {
  auto& child = self.child;
  visit(self.path, child.signed_column, child.value, child.depth, child.bound, child.distance,
        child.penalty);
}
void fields(auto& visit, Like<mip::SavedTree> auto& self) {
  visit(self.closed_share, self.gap_bound, self.solved_nodes, self.work, self.nodes);
}

void fields(auto& visit, Like<mip::SavedSpace> auto& self) {
  visit(self.reductions, self.problem, self.root_bounds, self.root, self.pseudocosts,
        self.forecast.next_look, self.forecast.last_share, self.forecast.has_looked, self.tree);
}
void fields(auto& visit, Like<mip::SavedSearch> auto& self) {
  visit(self.bound, self.root_bound, self.nodes, self.work, self.reformulated, self.solutions,
        self.space);
}

}  // namespace billhook::io::checkpoint
