#include "apps/lab/repeat_command.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "mip/model/option_table.h"

namespace billhook::lab {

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

std::string_view command_that_shows(bool is_cycle, const RuleSet& rules) {
  const bool ends_solve = is_cycle && rules.options.anti_cycling == lp::AntiCycling::none;
  return ends_solve && !rules.own.make ? "solve" : "stress";
}

std::string repeat_command(std::string_view command, const std::string& model,
                           const std::string& basis, const RuleSet& rules) {
  std::string line = fmt::format("billhook {} {}{}", command, shell_path(model),
                                 command == "solve" ? " --presolve off" : "");
  std::vector<std::string_view> options(rule_options.begin(), rule_options.end());
  options.insert(options.end(), {"seed", "iteration-limit", "feasibility-tolerance",
                                 "optimality-tolerance", "tune", "pricing-model"});
  for (const std::string_view option : options) {
    const mip::OptionSpec& spec = mip::find_option(option);
    // The anti-cycling rule is always named, so that `stress` tries these rules alone.
    if (spec.get(rules.options) == spec.get({}) && option != "anti-cycling") continue;
    const std::string value = spec.get(rules.options);
    line += fmt::format(" --{} {}", option, option == "pricing-model" ? shell_path(value) : value);
  }
  if (rules.own.make) line += " --rule " + shell_path(rules.own.name);
  if (basis.empty()) return line;
  return line + (command == "shrink" ? " --basis " : " --read-basis ") + shell_path(basis);
}

}  // namespace billhook::lab
