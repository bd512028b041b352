// Whether the search waits for a good solution: it is run again with the best one as its start.

#include "apps/lab/diagnosis/fractions.h"
#include "apps/lab/diagnosis/suspicions.h"

namespace billhook::lab::diagnosis {
namespace {

// A start spares some work in any search. These shares make it the main trouble of a slow search,
// and worth a word about a quicker one.
constexpr double late_share_if_slow = 0.6;
constexpr double late_share_if_quick = 0.85;
constexpr Work least_late_work = 100'000'000;
constexpr double restart_share = 0.1;
constexpr std::string_view late_subject = "Late solutions";

void report_late(Laboratory& laboratory, std::string title, std::string evidence, double effect) {
  Finding finding{.kind = "late_solution",
                  .title = std::move(title),
                  .evidence = {std::move(evidence)},
                  .effect = effect};
  const Fractions fractions = find_fractions(laboratory);
  fractions.add_to(finding);
  finding.advice = "Give a solution, whole or partial, with --start, or try --emphasis solutions.";
  if (!fractions.rows.empty()) {
    finding.advice +=
        fmt::format(" Slack columns with a penalty in {} make solutions easier to find.",
                    fractions.rows.patterns());
  }
  laboratory.findings.push_back(std::move(finding));
}

Run search_from_best(Laboratory& laboratory) {
  const mip::Result& best = laboratory.first.result;
  mip::Hints hints;
  for (Index column = 0; column < size_of(best.values); ++column)
    hints.start.push_back({column, best.values[column]});
  mip::Options options = laboratory.options;
  // With more work than this it could not show that the solution is the trouble.
  options.work_limit =
      static_cast<Work>((1.0 - late_share_if_slow) * static_cast<double>(best.work));
  Allowance allowance(laboratory.budget, restart_share);
  return run_search(laboratory.problem, options, allowance, hints);
}

// Of the gap that was open at three quarters of the search, the share that better solutions have
// closed since.
double share_closed_by_solutions(const Run& run) {
  const mip::Result& result = run.result;
  double earlier = infinity;
  for (const Run::Step& step : run.course) {
    if (4 * step.iterations <= 3 * result.pivots.iterations || !is_finite(earlier))
      earlier = step.objective;
  }
  return earlier > result.bound ? (earlier - result.objective) / (earlier - result.bound) : 0.0;
}

}  // namespace

std::optional<double> test_late_solution(Laboratory& laboratory) {
  const Run& first = laboratory.first;
  const mip::Result& result = first.result;
  if (first.is_finished() && result.work < least_late_work) {
    laboratory.note(late_subject, "The search is too quick for that to matter.");
    return std::nullopt;
  }
  if (!is_finite(result.bound)) {
    laboratory.note(late_subject, "Not tested: the search did not get past its first LP.");
    return std::nullopt;
  }
  if (!result.has_solution()) {
    report_late(laboratory, "The search has found no solution",
                fmt::format("None in {} and {}; the model may also be infeasible.",
                            inspect::count_of(result.nodes, "node"),
                            inspect::count_of(result.pivots.iterations, "pivot")),
                result.nodes > 1 ? 1.0 : 0.5);
    return 1.0;
  }

  double share = first.is_finished() ? 0.0 : share_closed_by_solutions(first);
  std::string evidence = fmt::format(
      "Better solutions closed {} of the gap that was open at three quarters of the search.",
      whole_percent(share));
  if (!laboratory.budget.is_spent()) {
    const Run again = search_from_best(laboratory);
    const double used = first.share_of(again.result.work);
    const std::string start = fmt::format("Started from its best solution, {},",
                                          laboratory.objective_text(result.objective));
    if (again.is_finished()) {
      share = std::max(1.0 - used, 0.0);
      evidence =
          fmt::format("{} the search ended after {} of the work.", start, whole_percent(used));
    } else if (first.is_finished()) {
      evidence = fmt::format("{} the search had not ended after {} of the work.", start,
                             whole_percent(used));
    }
  } else if (first.is_finished()) {
    laboratory.note(late_subject, no_time_left);
    return std::nullopt;
  }
  if (share >= (first.is_slow() ? late_share_if_slow : late_share_if_quick)) {
    report_late(laboratory, "Good solutions come late", std::move(evidence), share);
  } else {
    laboratory.note(late_subject, std::move(evidence));
  }
  return share;
}

}  // namespace billhook::lab::diagnosis
