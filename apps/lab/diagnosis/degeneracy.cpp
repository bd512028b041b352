// Pivots that gain nothing, and whether costs that break the ties spare them.

#include "apps/lab/diagnosis/suspicions.h"
#include "lp/support/random.h"

namespace billhook::lab::diagnosis {
namespace {

constexpr double suspect_degenerate_share = 0.4;
constexpr std::int64_t least_degenerate_pivots = 25;
// Degeneracy is in a model's nature from these shares of its nonbasic and its basic variables.
constexpr double inherent_tied_share = 0.15;
constexpr double inherent_crowded_share = 0.6;
// It is costly if breaking ties spares this share of the relaxation's pivots, or if degenerate LPs
// take that share of a slow search.
constexpr double least_pivot_saving = 0.3;
constexpr double costly_lp_share = 0.5;
// Relative to the mean size of the costs.
constexpr double tie_breaking_size = 0.01;
constexpr std::string_view degeneracy_subject = "Degeneracy";

double degenerate_share(const lp::PivotCounts& pivots) {
  return static_cast<double>(pivots.degenerate) /
         static_cast<double>(std::max<std::int64_t>(pivots.iterations, 1));
}

bool is_degenerate(const lp::PivotCounts& pivots) {
  return pivots.degenerate >= least_degenerate_pivots &&
         degenerate_share(pivots) >= suspect_degenerate_share;
}

// Each cost moves so as to favour a finite bound, which keeps the problem bounded.
mip::Problem with_ties_broken(mip::Problem problem) {
  double sum = 0.0;
  Index count = 0;
  for (const double cost : problem.cost) {
    sum += std::abs(cost);
    count += cost != 0.0 ? 1 : 0;
  }
  const double size = tie_breaking_size * (count > 0 ? sum / count : 1.0);
  Random random;
  for (Index column = 0; column < problem.column_count(); ++column) {
    const double sign = is_finite(problem.column_lower[column])   ? 1.0
                        : is_finite(problem.column_upper[column]) ? -1.0
                                                                  : 0.0;
    problem.cost[column] += sign * size * random.uniform();
  }
  return problem;
}

// A variable is a column or a row. Gives the patterns of the larger group.
std::string locate(const Laboratory& laboratory, const std::vector<Index>& variables, Index whole,
                   std::string_view what, Finding& finding) {
  FamilyTally columns(laboratory.families.columns);
  FamilyTally rows(laboratory.families.rows);
  const Index column_count = laboratory.problem.column_count();
  for (const Index variable : variables)
    variable < column_count ? columns.add(variable) : rows.add(variable - column_count);
  if (variables.empty()) return {};
  const FamilyTally& larger = columns.total() >= rows.total() ? columns : rows;
  larger.name_leaders(finding);
  finding.evidence.push_back(fmt::format("At the relaxation's optimum, {} of {} {}, most in {}.",
                                         variables.size(), whole, what, larger.shares()));
  return larger.patterns();
}

void report_degeneracy(Laboratory& laboratory, bool ties_are_to_blame, Finding finding) {
  const RootBasis& root = laboratory.root;
  const std::string tied = locate(laboratory, root.dual_degenerate, root.movable_count,
                                  "nonbasic variables have no reduced cost", finding);
  const std::string crowded =
      locate(laboratory, root.primal_degenerate, laboratory.problem.row_count(),
             "basic variables sit at a bound", finding);
  const std::string& place = tied.empty() ? crowded : tied;
  finding.title =
      place.empty() ? "The LPs are degenerate" : fmt::format("The LPs are degenerate in {}", place);
  finding.advice =
      ties_are_to_blame
          ? fmt::format("Give {} small costs that differ, if any preference among them is real.",
                        tied.empty() ? "the columns" : tied)
          : "Drop rows that others imply, or try --method interior; 'billhook stress' compares the "
            "pivot rules.";
  laboratory.findings.push_back(std::move(finding));
}

// Columns without a cost tie in most MIPs, and no modeller would change that.
bool has_tied_costs(const Laboratory& laboratory) {
  const mip::Problem& problem = laboratory.problem;
  const bool is_lp = problem.is_linear_program();
  const auto tied = std::ranges::count_if(laboratory.root.dual_degenerate, [&](Index variable) {
    return variable < problem.column_count() && (is_lp || problem.cost[variable] != 0.0);
  });
  return static_cast<double>(tied) > inherent_tied_share * laboratory.root.movable_count;
}

}  // namespace

void test_degeneracy(Laboratory& laboratory) {
  const mip::Problem& problem = laboratory.problem;
  const Run& first = laboratory.first;
  const lp::PivotCounts& pivots = first.result.pivots;
  const std::string extent =
      fmt::format("{} of the search's {} gained nothing.", whole_percent(degenerate_share(pivots)),
                  inspect::count_of(pivots.iterations, "pivot"));
  const bool has_ties = has_tied_costs(laboratory);
  if (!laboratory.relaxation.is_optimal || (!is_degenerate(pivots) && !has_ties))
    return laboratory.note(degeneracy_subject, extent);

  Finding finding{.kind = "degeneracy", .evidence = {extent}};
  const LpRun given = laboratory.solve_lp(problem);
  const LpRun changed =
      is_degenerate(given.pivots) ? laboratory.solve_lp(with_ties_broken(problem)) : LpRun();
  double saving = 0.0;
  if (changed.is_optimal) {
    saving = std::max(1.0 - static_cast<double>(changed.pivots.iterations) /
                                static_cast<double>(given.pivots.iterations),
                      0.0);
    finding.evidence.push_back(fmt::format(
        "The relaxation takes {}{} pivots, {} of them degenerate; with costs that break the ties "
        "it takes {}, {} of them degenerate.",
        given.is_optimal ? "" : "over ", given.pivots.iterations,
        whole_percent(degenerate_share(given.pivots)), changed.pivots.iterations,
        whole_percent(degenerate_share(changed.pivots))));
  }
  const double lp_share =
      std::min(first.share_of(first.first_lp_work() + first.work_of("search", "node LPs")), 1.0);
  const bool ties_are_to_blame =
      changed.is_optimal && !is_degenerate(changed.pivots) &&
      (has_ties || (saving >= least_pivot_saving && given.work >= noticeable_work));
  const bool is_crowded =
      problem.is_linear_program() &&
      size_of(laboratory.root.primal_degenerate) > inherent_crowded_share * problem.row_count();
  const bool is_costly = first.is_slow() && lp_share >= costly_lp_share;
  if (!ties_are_to_blame && !(is_degenerate(pivots) && (is_crowded || is_costly)))
    return laboratory.note(degeneracy_subject, finding.evidence.back());
  finding.effect = lp_share * saving;
  report_degeneracy(laboratory, ties_are_to_blame, std::move(finding));
}

}  // namespace billhook::lab::diagnosis
