#include "apps/lab/saved_finding.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <filesystem>

#include "apps/lab/stress/rule_sets.h"
#include "apps/lab/stress_report.h"
#include "io/basis_file.h"
#include "io/model_file.h"
#include "lp/system/paths.h"
#include "mip/model/option_table.h"

namespace billhook::lab {
namespace {

constexpr std::size_t longest_saved_name = 40;

bool is_plain_in_shell(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 ||
         std::string_view("-_./").find(letter) != std::string_view::npos;
}

std::string shell_path(const std::string& path) {
  const std::string prefix = path.starts_with('-') ? "./" : "";
  if (std::ranges::all_of(path, is_plain_in_shell)) return prefix + path;
  std::string quoted = prefix + "'";
  for (const char letter : path) quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  return quoted + "'";
}

// The anti-cycling rule is always named, so that `stress` tries these rules alone.
std::string flags_that_repeat(const mip::Options& rules) {
  std::vector<std::string_view> options(rule_options.begin(), rule_options.end());
  options.insert(options.end(),
                 {"seed", "iteration-limit", "feasibility-tolerance", "optimality-tolerance"});
  std::string flags;
  for (const std::string_view option : options) {
    const mip::OptionSpec& spec = mip::find_option(option);
    if (spec.get(rules) == spec.get({}) && option != "anti-cycling") continue;
    flags += fmt::format(" --{} {}", option, spec.get(rules));
  }
  return flags;
}

// The name follows from the content, so that a later run replaces only what it finds again.
std::string stem_of(const Finding& finding, const mip::Model& model, const std::string& flags) {
  std::uint64_t hash = std::hash<std::string>()(model.name + flags) + finding.model;
  for (const std::vector<double>* numbers :
       {&model.problem.cost, &model.problem.column_lower, &model.problem.column_upper,
        &model.problem.row_lower, &model.problem.row_upper}) {
    for (const double number : *numbers) hash = Random::mix(hash + std::hash<double>()(number));
  }
  std::string name = model.name.substr(0, std::min(model.name.find('.'), longest_saved_name));
  std::ranges::replace_if(name, std::not_fn(is_plain_in_shell), '_');
  return fmt::format("{}-{}-{:08x}", outcome_name(finding.outcome), name,
                     static_cast<std::uint32_t>(hash));
}

}  // namespace

std::string save_finding(const Finding& finding, const mip::Options& rules,
                         const std::string& folder, io::Remarks& remarks) {
  const mip::Model model = finding.lp.model();
  const std::string flags = flags_that_repeat(rules);
  const std::string stem = std::filesystem::path(folder) / stem_of(finding, model, flags);
  // If this fails, opening the first file says why.
  system::create_folder(folder);

  io::write_model(model, io::ModelFormat::mps, io::OutputFile(stem + ".mps"), remarks);
  // `solve` shows a cycle's pivots, but would get over any other failure by trying again.
  const bool shows_cycle =
      finding.outcome == Trial::Outcome::cycled && rules.anti_cycling == lp::AntiCycling::none;
  std::string command =
      fmt::format("billhook {} {}{}{}", shows_cycle ? "solve" : "stress", shell_path(stem + ".mps"),
                  shows_cycle ? " --presolve off" : "", flags);
  if (finding.lp.start) {
    io::OutputFile(stem + ".bas").write(io::format_basis(model, *finding.lp.start));
    command += " --read-basis " + shell_path(stem + ".bas");
  }
  io::OutputFile(stem + ".txt").write(command + "\n");
  return command;
}

}  // namespace billhook::lab
