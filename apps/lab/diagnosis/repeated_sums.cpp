// Rows that spell out nearly the same long sum again and again, where a running total would do.

#include "apps/lab/diagnosis/suspicions.h"

namespace billhook::lab::diagnosis {
namespace {

constexpr Index shortest_repeated_sum = 8;
// Running totals must leave no more than this share of the entries, and save that of the LP's work.
constexpr double most_entries_left = 0.3;
constexpr double least_lp_saving = 0.2;
constexpr std::string_view sums_subject = "Repeated sums";

// Both lines are in ascending order.
std::vector<Entry> difference(SparseLine line, SparseLine subtracted) {
  std::vector<Entry> terms;
  auto other = subtracted.begin();
  for (auto [column, value] : line) {
    for (; other != subtracted.end() && other->index < column; ++other)
      terms.push_back({other->index, -other->value});
    if (other != subtracted.end() && other->index == column) value -= (other++)->value;
    if (value != 0.0) terms.push_back({column, value});
  }
  for (; other != subtracted.end(); ++other) terms.push_back({other->index, -other->value});
  return terms;
}

// For each row, an earlier one of its family from which it differs in few entries, or no_index.
// The last such rows to hold its first and its last column are tried.
std::vector<Index> find_predecessors(const Laboratory& laboratory) {
  const SparseMatrix& rows = laboratory.rows;
  const mip::Problem& problem = laboratory.problem;
  std::vector<Index> predecessors(rows.size(), no_index);
  std::vector<Index> last_row(problem.column_count(), no_index);
  const std::vector<Index>& family_of = laboratory.families.rows.places;
  for (const inspect::Family& family : laboratory.families.rows.all) {
    for (const Index row : family.members) {
      if (!is_finite(problem.row_lower[row]) && !is_finite(problem.row_upper[row])) continue;
      Index shortest = rows.length(row) < shortest_repeated_sum ? 0 : rows.length(row) / 2;
      for (int end = 0; end < 2 && shortest > 0; ++end) {
        const Index earlier = last_row[(end == 0 ? rows[row].front() : rows[row].back()).index];
        if (earlier == no_index || family_of[earlier] != family_of[row]) continue;
        const Index length = size_of(difference(rows[row], rows[earlier]));
        if (length >= shortest) continue;
        shortest = length;
        predecessors[row] = earlier;
      }
      for (const Entry& entry : rows[row]) last_row[entry.index] = row;
    }
  }
  return predecessors;
}

// A row in a chain gets a column for its activity, and becomes the equation that defines it.
mip::Problem with_running_totals(const Laboratory& laboratory,
                                 const std::vector<Index>& predecessors) {
  const SparseMatrix& rows = laboratory.rows;
  mip::Problem problem = laboratory.problem;
  std::vector<Index> totals(rows.size(), no_index);
  for (Index row = 0; row < rows.size(); ++row) {
    if (predecessors[row] == no_index) continue;
    for (const Index member : {predecessors[row], row}) {
      if (totals[member] != no_index) continue;
      totals[member] = problem.column_count();
      problem.cost.push_back(0.0);
      problem.kind.push_back(mip::ColumnKind::continuous);
      problem.column_lower.push_back(std::exchange(problem.row_lower[member], 0.0));
      problem.column_upper.push_back(std::exchange(problem.row_upper[member], 0.0));
    }
  }
  SparseMatrix shortened;
  for (Index row = 0; row < rows.size(); ++row) {
    const Index earlier = predecessors[row];
    if (totals[row] != no_index) shortened.push(totals[row], -1.0);
    if (earlier != no_index) shortened.push(totals[earlier], 1.0);
    shortened.append(difference(rows[row], earlier == no_index ? SparseLine() : rows[earlier]));
  }
  problem.columns.assign_transpose(shortened, problem.column_count());
  return problem;
}

}  // namespace

bool test_repeated_sums(Laboratory& laboratory) {
  if (laboratory.budget.is_spent()) return false;
  const std::vector<Index> predecessors = find_predecessors(laboratory);
  FamilyTally repeated(laboratory.families.rows);
  for (Index row = 0; row < size_of(predecessors); ++row) {
    if (predecessors[row] != no_index) repeated.add(row, laboratory.rows.length(row));
  }
  const Index entries = laboratory.rows.nonzeros();
  if (repeated.total() <= (1.0 - most_entries_left) * entries) return false;
  const mip::Problem shortened = with_running_totals(laboratory, predecessors);
  if (shortened.columns.nonzeros() > most_entries_left * entries) return false;

  const LpRun given = laboratory.solve_lp(laboratory.problem);
  const LpRun changed = laboratory.solve_lp(shortened);
  Finding finding{.kind = "slow_lp",
                  .title = fmt::format("Long sums are repeated in {}", repeated.patterns()),
                  .evidence = {fmt::format("With running totals the model has {} entries, not {}.",
                                           shortened.columns.nonzeros(), entries)}};
  if (changed.is_optimal && given.work > 0) {
    const double ratio = static_cast<double>(changed.work) / static_cast<double>(given.work);
    finding.effect = std::max(1.0 - ratio, 0.0);
    finding.evidence.push_back(
        fmt::format("The relaxation then takes {:.2f} times the work.", ratio));
  }
  laboratory.try_remedy(shortened, "With running totals", finding);
  if (finding.effect < least_lp_saving) {
    laboratory.note(sums_subject, fmt::format("Running totals would shorten {}, but were not seen "
                                              "to save work.",
                                              repeated.patterns()));
    return false;
  }
  repeated.name_leaders(finding);
  finding.is_flaw = true;
  finding.advice = fmt::format(
      "Give the sum in each row of {} a column of its own, such as a stock or a level, and write "
      "it "
      "as the one before plus what has changed.",
      repeated.patterns());
  laboratory.findings.push_back(std::move(finding));
  return true;
}

}  // namespace billhook::lab::diagnosis
