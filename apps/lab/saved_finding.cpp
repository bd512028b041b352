#include "apps/lab/saved_finding.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "apps/lab/repeat_command.h"
#include "apps/lab/stress_report.h"
#include "io/basis_file.h"
#include "io/model_file.h"
#include "lp/system/paths.h"

namespace billhook::lab {
namespace {

constexpr std::size_t longest_saved_name = 40;

// The name follows from the content, so that a later run replaces only what it finds again.
std::string stem_of(const Finding& finding, const mip::Model& model, const RuleSet& rules) {
  std::uint64_t hash =
      std::hash<std::string>()(repeat_command("stress", model.name, "", rules)) + finding.model;
  for (const std::vector<double>* numbers :
       {&model.problem.cost, &model.problem.column_lower, &model.problem.column_upper,
        &model.problem.row_lower, &model.problem.row_upper}) {
    for (const double number : *numbers) hash = Random::mix(hash + std::hash<double>()(number));
  }
  std::string name = model.name.substr(0, std::min(model.name.find('.'), longest_saved_name));
  std::ranges::replace_if(name, std::not_fn(is_plain_in_shell), '_');
  const Trial::Outcome outcome = finding.trial.outcome;
  return fmt::format("{}-{}-{:08x}",
                     outcome == Trial::Outcome::verified ? "stall" : outcome_name(outcome), name,
                     static_cast<std::uint32_t>(hash));
}

}  // namespace

void save_finding(Finding& finding, const RuleSet& rules, const std::string& folder,
                  io::Remarks& remarks) {
  const mip::Model model = finding.lp.model();
  const std::string stem = std::filesystem::path(folder) / stem_of(finding, model, rules);
  // If this fails, opening the first file says why.
  system::create_folder(folder);

  const std::string path = stem + ".mps";
  const std::string basis = finding.lp.start ? stem + ".bas" : "";
  io::write_model(model, io::ModelFormat::mps, io::OutputFile(path), remarks);
  if (finding.lp.start) io::OutputFile(basis).write(io::format_basis(model, *finding.lp.start));
  const bool is_cycle = finding.trial.outcome == Trial::Outcome::cycled;
  finding.command = repeat_command(command_that_shows(is_cycle, rules), path, basis, rules);
  io::OutputFile(stem + ".txt").write(finding.command + "\n");

  if (!is_cycle && finding.trial.outcome != Trial::Outcome::verified) return;
  finding.shrink_command =
      fmt::format("{}{} --output {}", repeat_command("shrink", path, basis, rules),
                  is_cycle ? "" : fmt::format(" --stall {}", finding.trial.pivots.longest_stall),
                  shell_path(stem + "-small.mps"));
}

}  // namespace billhook::lab
