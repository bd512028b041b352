#include "apps/lab/diagnosis/diagnosis.h"

#include "apps/lab/diagnosis/suspicions.h"

namespace billhook::lab::diagnosis {
namespace {

// Setting an experiment up cannot be stopped, and the reports take time too. So experiments end
// early: by a share of the limit and by some seconds for each entry, but not before half of it.
constexpr double closing_share = 0.05;
constexpr double closing_seconds_per_entry = 1e-6;

double seconds_for_experiments(const mip::Problem& problem, double limit) {
  const double entries = 1.0 * problem.columns.nonzeros() + problem.row_count();
  return std::max((1.0 - closing_share) * limit - closing_seconds_per_entry * entries, 0.5 * limit);
}

Finding without_optimum(mip::Status status) {
  const bool is_infeasible = status == mip::Status::infeasible;
  const std::string_view kind = is_infeasible ? "infeasible" : "unbounded";
  return {.kind = kind,
          .title = fmt::format("The model is {}", kind),
          .evidence = {"The search proved it."},
          .advice = is_infeasible ? "'billhook explain' finds the rows to blame, and 'billhook "
                                    "repair' the least change that mends them."
                                  : "'billhook explain' shows the columns that grow without end.",
          .effect = 1.0,
          .is_flaw = true};
}

Finding nothing_found(bool was_cut_short) {
  return {.kind = "none",
          .title = was_cut_short ? "Nothing was found before the diagnosis had to stop"
                                 : "Nothing was found",
          .advice = was_cut_short ? "Give it longer, with --time-limit."
                                  : "No experiment gave a reason to change the model."};
}

// Flaws come first, even those that a short trial shows no gain from, since the symptoms may follow
// from them. But such a flaw cannot be why the first LP is slow.
void rank(std::vector<Finding>& findings, bool is_stuck_in_lp) {
  std::ranges::stable_sort(findings, std::greater(), [&](const Finding& finding) {
    return std::pair(finding.is_flaw && (finding.effect > 0.0 || !is_stuck_in_lp), finding.effect);
  });
  for (auto finding = findings.begin(); finding != findings.end(); ++finding) {
    const auto premise =
        std::ranges::find(finding, findings.end(), finding->follows, &Finding::kind);
    if (premise != findings.end()) std::rotate(finding, premise, premise + 1);
  }
}

std::string_view name_trouble(const Laboratory& laboratory, std::optional<double> solution_share) {
  const Run& first = laboratory.first;
  if (!first.is_slow()) return "none";
  if (laboratory.problem.is_linear_program() || 2 * first.first_lp_work() > first.result.work)
    return "lp";
  if (!solution_share) return {};
  const bool is_late = std::ranges::count(laboratory.findings, "late_solution", &Finding::kind) > 0;
  return is_late ? "solution" : "bound";
}

}  // namespace

Diagnosis diagnose(const mip::Model& model, const mip::Options& options, const StopToken& stop) {
  Budget budget(seconds_for_experiments(model.problem, options.time_limit), options.work_limit,
                stop);
  Laboratory laboratory(model, options, budget);
  const mip::Status status = laboratory.first.result.status;
  const bool lacks_optimum = status == mip::Status::infeasible || status == mip::Status::unbounded;
  const bool is_search = !model.problem.is_linear_program() && !lacks_optimum;

  if (lacks_optimum) laboratory.findings.push_back(without_optimum(status));
  if (is_search) {
    test_big_ms(laboratory);
    test_aggregated_rows(laboratory);
    test_pairwise_conflicts(laboratory);
  }
  test_numerics(laboratory);
  // Symmetry also slows a proof that there is no solution.
  if (model.problem.integer_count() > 0 && (is_search || laboratory.first.is_slow()))
    test_symmetry(laboratory);
  const std::optional<double> solution_share =
      is_search ? test_late_solution(laboratory) : std::nullopt;
  if (solution_share) test_weak_bound(laboratory, 1.0 - *solution_share);
  if (!lacks_optimum) {
    if (!test_repeated_sums(laboratory)) test_slow_lp(laboratory);
    test_degeneracy(laboratory);
  }

  Diagnosis diagnosis{.first = laboratory.first,
                      .trouble = name_trouble(laboratory, solution_share),
                      .tuning = test_settings(laboratory),
                      .was_interrupted = stop.reason() == StopReason::interrupted};
  diagnosis.findings = std::move(laboratory.findings);
  diagnosis.checks = std::move(laboratory.checks);
  rank(diagnosis.findings, diagnosis.trouble == "lp");
  if (diagnosis.findings.empty())
    diagnosis.findings.push_back(
        nothing_found(budget.is_spent() || !diagnosis.first.is_finished()));
  return diagnosis;
}

Diagnosis undiagnosed(mip::Status status) {
  return {.first = {.result = {.status = status}},
          .findings = {nothing_found(true)},
          .checks = {{"Reading", "Stopped before the end of the model."}},
          .was_interrupted = status == mip::Status::interrupted};
}

}  // namespace billhook::lab::diagnosis
