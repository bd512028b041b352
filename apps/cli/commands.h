#pragma once

#include <vector>

#include "apps/cli/command.h"

namespace billhook::cli {

class Team;

// `team` may be null.
Command solve_command(Console& console, Team* team);
Command check_command(Console& console);
Command verify_command(Console& console);
Command inspect_command(Console& console);
Command diagnose_command(Console& console);
Command explain_command(Console& console);
Command repair_command(Console& console);
Command convert_command(Console& console);
Command generate_command(Console& console);
Command stress_command(Console& console);
Command shrink_command(Console& console);
Command learn_command(Console& console);
Command analyze_command(Console& console);
Command ampl_command(Console& console);
Command manual_command(Console& console);

// In the order of the help.
inline std::vector<Command> all_commands(Console& console, Team* team = nullptr) {
  std::vector<Command> commands;
  commands.push_back(solve_command(console, team));
  commands.push_back(check_command(console));
  commands.push_back(verify_command(console));
  commands.push_back(inspect_command(console));
  commands.push_back(diagnose_command(console));
  commands.push_back(explain_command(console));
  commands.push_back(repair_command(console));
  commands.push_back(convert_command(console));
  commands.push_back(generate_command(console));
  commands.push_back(stress_command(console));
  commands.push_back(shrink_command(console));
  commands.push_back(learn_command(console));
  commands.push_back(analyze_command(console));
  commands.push_back(ampl_command(console));
  commands.push_back(manual_command(console));
  return commands;
}

}  // namespace billhook::cli
