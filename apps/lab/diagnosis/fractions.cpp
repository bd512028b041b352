#include "apps/lab/diagnosis/fractions.h"

#include "mip/model/feasibility.h"

namespace billhook::lab::diagnosis {

void Fractions::add_to(Finding& finding) const {
  rows.name_leaders(finding);
  columns.name_leaders(finding);
  if (!columns.empty()) {
    finding.evidence.push_back(
        fmt::format("The relaxation leaves {} undecided, in {}.",
                    inspect::count_of(std::llround(columns.total()), "column"), columns.shares()));
  }
  if (!rows.empty()) {
    finding.evidence.push_back(fmt::format("Deciding a column can break {}, in {}.",
                                           inspect::count_of(std::llround(rows.total()), "row"),
                                           rows.shares()));
  }
}

Fractions find_fractions(const Laboratory& laboratory) {
  using enum mip::Violation::Kind;
  Fractions fractions{FamilyTally(laboratory.families.columns),
                      FamilyTally(laboratory.families.rows)};
  if (!laboratory.relaxation.is_optimal) return fractions;
  const mip::Problem& problem = laboratory.problem;
  const mip::Tolerances tolerances = laboratory.options.tolerances();
  const std::vector<double>& values = laboratory.relaxation.solution.values;
  const std::vector<double> activities = problem.activities_at(values);
  std::vector<bool> is_broken(problem.row_count(), false);
  const auto round_to = [&](Index column, double whole) {
    for (const auto& [place, value] : problem.columns[column]) {
      const double activity = activities[place] + value * (whole - values[column]);
      if (activity < problem.row_lower[place] - tolerances.feasibility ||
          activity > problem.row_upper[place] + tolerances.feasibility) {
        is_broken[place] = true;
      }
    }
  };
  for (const mip::Violation& violation : mip::find_violations(problem, values, tolerances)) {
    const Index index = violation.index;
    if (violation.kind == integrality) {
      round_to(index, round_down(values[index]));
      round_to(index, round_up(values[index]));
    }
    if (violation.kind == integrality || violation.kind == semi_continuous) {
      fractions.columns.add(index);
    } else if (violation.kind == indicator) {
      is_broken[index] = true;
    } else if (violation.kind == special_ordered_set) {
      for (const Entry& member : problem.logical.sets[index].members) {
        if (values[member.index] != 0.0) fractions.columns.add(member.index);
      }
    }
  }
  for (Index place = 0; place < problem.row_count(); ++place) {
    if (is_broken[place]) fractions.rows.add(place);
  }
  return fractions;
}

}  // namespace billhook::lab::diagnosis
