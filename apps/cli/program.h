#pragma once

#include <string>
#include <vector>

namespace billhook::cli {

class Team;

// Comes first, before anything opens a file.
void prepare_process();

// Runs the command that the arguments ask for, reports what goes wrong, and gives the exit code.
int run_program(std::vector<std::string> arguments, Team* team = nullptr);

}  // namespace billhook::cli
