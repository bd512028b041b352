#pragma once

#include <string>
#include <string_view>

#include "apps/lab/stress/rule_sets.h"

namespace billhook::lab {

bool is_plain_in_shell(char letter);

// A line for the shell that runs `solve`, `stress` or `shrink` on a saved LP under these rules.
// `basis` is empty for the slack basis.
std::string repeat_command(std::string_view command, const std::string& model,
                           const std::string& basis, const RuleSet& rules);

// `solve` shows a cycle's pivots, but would get over any other failure by trying again.
std::string_view command_that_shows(bool is_cycle, const RuleSet& rules);

std::string shell_path(const std::string& path);

}  // namespace billhook::lab
