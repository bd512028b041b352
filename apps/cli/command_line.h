#pragma once

#include <string>
#include <vector>

#include "apps/cli/command.h"

namespace billhook::cli {

class Team;

// Parses the arguments, without the program's name, and runs the command that they ask for.
ExitCode run_command_line(std::vector<std::string> arguments, Console& console, Team* team);

}  // namespace billhook::cli
