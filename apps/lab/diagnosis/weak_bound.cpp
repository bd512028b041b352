// Where a bound that is slow to rise comes from, when no stronger form of its rows is known.

#include <map>

#include "apps/lab/diagnosis/fractions.h"
#include "apps/lab/diagnosis/suspicions.h"
#include "mip/cuts/cut_loop.h"

namespace billhook::lab::diagnosis {
namespace {

constexpr double cutting_share = 0.04;
constexpr double least_bound_share = 0.4;
// Rows that give less than this share of the gap add nothing to the bound.
constexpr double idle_share = 0.02;
// Flaws that close this share of the gap leave nothing more to locate.
constexpr double explaining_share = 0.5;
constexpr double small_gap = 0.05;
constexpr std::string_view weak_subject = "Weak bound";

// By duality the bound is the sum of each row's dual times its side, and the like for bounds.
void add_duals(const Laboratory& laboratory, Finding& finding) {
  const mip::Problem& problem = laboratory.problem;
  FamilyTally carriers(laboratory.families.rows);
  for (Index row = 0; row < problem.row_count(); ++row) {
    const double dual = laboratory.relaxation.solution.duals[row];
    const double side = dual > 0.0 ? problem.row_lower[row] : problem.row_upper[row];
    if (dual != 0.0 && is_finite(side)) carriers.add(row, std::abs(dual * side));
  }
  finding.evidence.push_back(
      carriers.empty() ? "No row's dual carries the LP bound: it rests on column bounds."
                       : fmt::format("The duals of {} carry the LP bound.", carriers.shares()));
}

// Solves the relaxation without the rows. True if they add nothing to the bound.
bool add_worth_of_rows(Laboratory& laboratory, const FamilyTally& rows, Finding& finding) {
  if (rows.empty()) return false;
  lp::Problem without = laboratory.problem;
  for (const FamilyTally::Share& leader : rows.leaders()) {
    for (const Index row : leader.family->members) {
      without.row_lower[row] = -infinity;
      without.row_upper[row] = infinity;
    }
  }
  const LpRun run = laboratory.solve_lp(without, &laboratory.relaxation.solution.basis);
  if (!run.is_optimal) return false;
  const bool is_idle =
      laboratory.closed_share({run.objective, laboratory.relaxation.objective}) < idle_share;
  finding.evidence.push_back(fmt::format(
      "Without {} the LP bound is {}{}.", rows.patterns(), laboratory.objective_text(run.objective),
      is_idle ? ": they add next to nothing until branched on" : ""));
  return is_idle;
}

// A cut does not remember its rows. It is credited to those that have most of its columns.
void credit_rows(const Laboratory& laboratory, const lp::Row& cut, double credit,
                 FamilyTally& sources) {
  std::map<Index, Index> shared;
  Index most = 0;
  for (const Entry& term : cut.entries) {
    for (const Entry& entry : laboratory.problem.columns[term.index])
      most = std::max(most, ++shared[entry.index]);
  }
  std::erase_if(shared, [&](const auto& row) { return row.second < most; });
  for (const auto& [row, count] : shared) sources.add(row, credit / size_of(shared));
}

// Each cut earns its last dual times its violation at the relaxation's optimum.
void add_cuts(Laboratory& laboratory, Finding& finding) {
  if (laboratory.budget.is_spent() || !laboratory.problem.logical.empty()) return;
  Allowance allowance(laboratory.budget, cutting_share);
  const mip::Problem& problem = laboratory.problem;
  const lp::Solution& optimum = laboratory.relaxation.solution;
  lp::Solver solver = laboratory.warm_solver(problem, &optimum.basis, allowance);
  if (Laboratory::solve(solver, allowance) != lp::Status::optimal) return;
  mip::Domain domain(problem, laboratory.options.feasibility_tolerance);
  mip::CutLoop loop(problem, {}, allowance.stop());
  BoundGain gain{solver.objective(), solver.objective()};
  std::vector<std::pair<lp::Row, double>> credits;
  for (bool goes_on = true; goes_on && !allowance.is_spent();) {
    const Work before = solver.work() + loop.work();
    const mip::RoundOutcome outcome = loop.run_round(solver, domain, infinity);
    allowance.charge(solver.work() + loop.work() - before);
    goes_on = outcome == mip::RoundOutcome::progressing;
    if (!goes_on && outcome != mip::RoundOutcome::finished) break;
    gain.after = solver.objective();
    credits.clear();
    for (Index place = 0; place < size_of(loop.cuts()); ++place) {
      const lp::Row& cut = loop.cuts()[place];
      const double credit = std::abs(solver.dual(problem.row_count() + place)) *
                            (dot(cut.entries, optimum.values) - cut.upper);
      if (credit > 0.0) credits.emplace_back(cut, credit);
    }
  }
  const double closed = laboratory.closed_share(gain);
  if (closed < idle_share) return;
  FamilyTally sources(laboratory.families.rows);
  for (const auto& [cut, credit] : credits) {
    if (!laboratory.budget.is_spent()) credit_rows(laboratory, cut, credit, sources);
  }
  if (sources.empty()) return;
  finding.evidence.push_back(
      fmt::format("Cuts close {} of the gap; the useful ones lie on the columns of {}.",
                  whole_percent(closed), sources.shares()));
}

std::string describe_bounds(const Laboratory& laboratory) {
  const mip::Result& result = laboratory.first.result;
  std::vector<std::string> stages;
  const auto add = [&](double bound, std::string_view when) {
    if (is_finite(bound))
      stages.push_back(fmt::format("{} {}", laboratory.objective_text(bound), when));
  };
  add(laboratory.relaxation.objective, "as written");
  add(result.root_bound.value_or(-infinity), "at the first branching");
  add(result.bound, "after " + inspect::count_of(result.nodes, "node"));
  return fmt::format("The bound is {}; the best solution is {}{}.", listed(stages),
                     laboratory.objective_text(result.objective),
                     laboratory.first.is_finished() ? "" : ", and better ones may exist");
}

}  // namespace

void test_weak_bound(Laboratory& laboratory, double bound_share) {
  const Run& first = laboratory.first;
  if (!first.is_slow() || !first.result.has_solution()) return;
  if (first.is_finished() && bound_share < least_bound_share) return;
  for (const Finding& flaw : laboratory.findings) {
    if (!flaw.bound) continue;
    const BoundGain so_far{laboratory.relaxation.objective, flaw.bound->after};
    if (laboratory.closed_share(so_far) >= explaining_share) return;
  }
  if (!laboratory.relaxation.is_optimal) return laboratory.note(weak_subject, no_relaxation);

  const double written_gap =
      mip::relative_gap(first.result.objective, laboratory.relaxation.objective);
  if (first.is_finished() && written_gap < small_gap) {
    return laboratory.note(weak_subject, fmt::format("The LP bound is within {} of the optimum.",
                                                     inspect::percent(written_gap, 1.0)));
  }

  // Work that went into the first LP is not the bound's fault.
  const double lp_share = first.share_of(first.first_lp_work());
  Finding finding{.kind = "weak_bound",
                  .evidence = {describe_bounds(laboratory)},
                  .effect = bound_share * std::max(1.0 - lp_share, 0.0)};
  const Fractions fractions = find_fractions(laboratory);
  fractions.add_to(finding);
  add_duals(laboratory, finding);
  const bool is_idle = add_worth_of_rows(laboratory, fractions.rows, finding);
  add_cuts(laboratory, finding);

  const std::string culprits =
      fractions.rows.empty() ? fractions.columns.patterns() : fractions.rows.patterns();
  finding.title =
      culprits.empty() ? "The bound is weak" : fmt::format("The bound is weak in {}", culprits);
  const std::string_view them = culprits.empty() ? "the model" : std::string_view(culprits);
  finding.advice = is_idle
                       ? fmt::format(
                             "The relaxation escapes {} by fractions. Add rows that state their "
                             "joint effect without those columns, such as the total load of a "
                             "resource, or choose columns that say more, such as one for each time "
                             "or position.",
                             them)
                       : fmt::format(
                             "Look for a tighter formulation of {}: rows for single terms or "
                             "commodities in place of sums, or columns that stand for whole "
                             "decisions.",
                             them);
  const double gap = mip::relative_gap(first.result.objective, first.result.bound);
  if (!first.is_finished() && gap < small_gap) {
    finding.advice += fmt::format(" If {} is near enough, --gap ends the search there.",
                                  inspect::percent(gap, 1.0));
  }
  laboratory.findings.push_back(std::move(finding));
}

}  // namespace billhook::lab::diagnosis
