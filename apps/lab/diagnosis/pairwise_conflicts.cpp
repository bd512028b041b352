// Rows x + y <= 1, where one row for a whole clique would forbid the point of all halves.

#include <iterator>
#include <set>

#include "apps/lab/diagnosis/stronger_rows.h"
#include "apps/lab/diagnosis/suspicions.h"

namespace billhook::lab::diagnosis {
namespace {

constexpr double clique_share = 0.02;
constexpr std::string_view conflict_subject = "Pairwise conflicts";

bool is_conflict(const mip::Problem& problem, Index row, SparseLine entries) {
  if (entries.size() != 2 || entries[0].value != entries[1].value) return false;
  const double value = entries[0].value;
  return problem.is_binary(entries[0].index) && problem.is_binary(entries[1].index) &&
         (value > 0.0 ? problem.row_upper : problem.row_lower)[row] == value &&
         problem.row_lower[row] != problem.row_upper[row];
}

class CliqueCover {
 public:
  explicit CliqueCover(Laboratory& laboratory)
      : laboratory_(laboratory), neighbours_(laboratory.problem.column_count()) {
    for (Index row = 0; row < laboratory.rows.size(); ++row) {
      const SparseLine entries = laboratory.rows[row];
      if (!is_conflict(laboratory.problem, row, entries)) continue;
      conflicts_.push_back(row);
      neighbours_[entries[0].index].push_back(entries[1].index);
      neighbours_[entries[1].index].push_back(entries[0].index);
    }
    for (std::vector<Index>& list : neighbours_) {
      std::ranges::sort(list);
      list.erase(std::unique(list.begin(), list.end()), list.end());
    }
  }

  // A maximal clique for each conflict that lies in none yet, if it has three members or more.
  StrongerRows cover() {
    Allowance allowance(laboratory_.budget, clique_share);
    StrongerRows stronger;
    std::set<std::pair<Index, Index>> covered;
    for (const Index row : conflicts_) {
      if (allowance.is_spent()) break;
      const SparseLine pair = laboratory_.rows[row];
      if (covered.contains({pair[0].index, pair[1].index})) continue;
      const std::vector<Index> clique = grow(pair[0].index, pair[1].index, allowance);
      if (clique.size() == 2) continue;
      lp::Row& added = stronger.rows.emplace_back(lp::Row{.upper = 1.0});
      stronger.origins.push_back(row);
      for (const Index member : clique) {
        for (const Entry& earlier : added.entries) covered.emplace(earlier.index, member);
        added.entries.push_back({member, 1.0});
      }
    }
    return stronger;
  }

 private:
  // Greedily, by the values of the relaxation. The members come out in ascending order.
  std::vector<Index> grow(Index first, Index next, Allowance& allowance) const {
    const std::vector<double>& values = laboratory_.tightened_relaxation.solution.values;
    std::vector<Index> clique = {first};
    for (std::vector<Index> candidates = neighbours_[first]; !candidates.empty();) {
      if (clique.size() > 1)
        next = std::ranges::max(candidates, {}, [&](Index column) { return values[column]; });
      clique.push_back(next);
      std::vector<Index> common;
      std::ranges::set_intersection(candidates, neighbours_[next], std::back_inserter(common));
      allowance.charge(size_of(candidates) + size_of(neighbours_[next]));
      candidates = std::move(common);
    }
    std::ranges::sort(clique);
    return clique;
  }

  Laboratory& laboratory_;
  std::vector<Index> conflicts_;
  std::vector<std::vector<Index>> neighbours_;
};

}  // namespace

void test_pairwise_conflicts(Laboratory& laboratory) {
  if (laboratory.budget.is_spent()) return laboratory.note(conflict_subject, no_time_left);
  if (!laboratory.tightened_relaxation.is_optimal)
    return laboratory.note(conflict_subject, no_relaxation);
  const StrongerRows stronger = CliqueCover(laboratory).cover();
  if (stronger.rows.empty())
    return laboratory.note(conflict_subject, "None were found that form a clique.");
  std::optional<Strengthening> found = try_stronger_rows(laboratory, conflict_subject, stronger);
  if (!found) return;

  Finding& finding = found->finding;
  FamilyTally members(laboratory.families.columns);
  for (const lp::Row& row : stronger.rows) {
    for (const Entry& entry : row.entries) members.add(entry.index);
  }
  members.name_leaders(finding);
  finding.title = fmt::format("The bound is weak because {} forbid only pairs", found->patterns);
  finding.evidence.insert(
      finding.evidence.begin(),
      fmt::format("Each forbids one pair, so the relaxation may take half of all {} in a clique.",
                  members.patterns()));
  finding.advice = fmt::format(
      "Replace {} by one row for each set of columns that all exclude each other. For example, {}.",
      found->patterns, found->example);
  laboratory.findings.push_back(std::move(finding));
}

}  // namespace billhook::lab::diagnosis
