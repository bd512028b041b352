// One line for each LP and rule set.

#include <fmt/core.h>

#include "apps/lab/stress_report.h"
#include "io/text/words.h"
#include "mip/model/option_table.h"

namespace billhook::lab {
namespace {

// A spreadsheet would take a cell that begins with one of these for a formula, quoted or not.
std::string as_csv_text(std::string_view name) {
  const std::string text = io::printable(name);
  const std::size_t first = text.find_first_not_of(' ');
  const bool is_formula = first != std::string::npos && text.find_first_of("=+-@") == first;
  std::string cell = is_formula ? "\"'" : "\"";
  for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
  return cell + '"';
}

}  // namespace

void write_csv(const StressReport& report, const io::OutputFile& file) {
  std::vector<std::string> rule_cells;
  for (const RuleSet& rules : report.rule_sets) {
    std::string& cells = rule_cells.emplace_back();
    for (const std::string_view option : rule_options) {
      cells.append(mip::find_option(option).get(rules.options)).append(",");
    }
    cells += as_csv_text(rules.own.name);
  }
  file.write_pieces([&](const auto& write) {
    constexpr std::size_t piece_bytes = 1U << 16U;
    std::string piece =
        "model,seed,lp,depth,mutations,rows,columns,rule,method,pricing,ratio_test,anti_cycling,"
        "scaling,primal_start,own_rule,outcome,pivots,degenerate_pivots,zero_step_pivots,"
        "longest_stall,perturbations,fallbacks,bland_pivots,escapes,work,error,seconds\n";
    for (const TrialRecord& record : report.records) {
      const Trial& trial = record.trial;
      const lp::PivotCounts& pivots = trial.pivots;
      piece += fmt::format(
          "{},{},{},{},{},{},{},{},{},{},", as_csv_text(report.models[record.model].name),
          record.seed, record.lp, record.depth, record.mutations, record.rows, record.columns,
          record.rule_set, rule_cells[record.rule_set], outcome_name(trial.outcome));
      piece += fmt::format("{},{},{},{},{},{},{},{},{},{:.3g},{:.3g}\n", pivots.iterations,
                           pivots.degenerate, pivots.zero_steps(), pivots.longest_stall,
                           pivots.perturbations, pivots.fallbacks, pivots.bland, pivots.escapes,
                           trial.work, trial.error, trial.seconds);
      if (piece.size() >= piece_bytes) write(std::exchange(piece, ""));
    }
    write(piece);
  });
}

}  // namespace billhook::lab
