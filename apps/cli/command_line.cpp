#include "apps/cli/command_line.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <sstream>

#include "apps/cli/commands.h"
#include "io/output_file.h"

namespace billhook::cli {
namespace {

constexpr std::size_t help_column = 34;

void store(const Argument& argument, const std::string& text) {
  try {
    argument.store(text);
  } catch (const std::invalid_argument& error) {
    throw UsageError(fmt::format("{}: {}", argument.name, error.what()));
  }
}

CLI::Option* add_option(CLI::App& parser, const Argument& argument) {
  if (argument.kind == Argument::Kind::flag) {
    return parser.add_flag_callback(
        argument.name, [&argument] { store(argument, "on"); }, argument.help);
  }
  const auto store_all = [&argument](const CLI::results_t& values) {
    for (const std::string& text : values) store(argument, text);
    return true;
  };
  CLI::Option* const option = parser.add_option(argument.name, store_all, argument.help);
  if (argument.kind == Argument::Kind::positional) option->required();
  if (argument.kind == Argument::Kind::repeated_value) option->take_all();
  if (argument.kind == Argument::Kind::positional_list) {
    option->expected(0, -1)->allow_extra_args()->take_all();
  }
  return option->type_name(argument.placeholder);
}

void add_arguments(CLI::App& parser, const Command& command) {
  for (const Argument& argument : command.arguments) {
    CLI::Option* const option = add_option(parser, argument);
    if (!argument.group.empty()) option->group(argument.group);
    if (!argument.excludes.empty()) option->excludes(argument.excludes);
  }
}

bool names_a_command(const std::vector<Command>& commands, const std::string& word) {
  return word == "-h" || word == "--help" || word == "--version" ||
         std::any_of(commands.begin(), commands.end(),
                     [&word](const Command& command) { return command.name == word; });
}

// AMPL and Pyomo ask for the version with "-v", and solve with "STUB -AMPL".
void translate_ampl_call(std::vector<std::string>& arguments) {
  if (arguments.size() == 1 && arguments.front() == "-v") arguments.front() = "--version";
  if (std::erase(arguments, "-AMPL") > 0) arguments.insert(arguments.begin(), "ampl");
}

}  // namespace

ExitCode run_command_line(std::vector<std::string> arguments, Console& console, Team* team) {
  CLI::App program("Billhook solves linear and mixed-integer programs.", "billhook");
  program.set_version_flag("--version", "billhook " BILLHOOK_VERSION);
  program.footer(
      "'billhook MODEL' is short for 'billhook solve MODEL'.\n"
      "'billhook COMMAND --help' lists a command's options.");
  program.require_subcommand(1);
  program.option_defaults()->take_last();
  program.get_formatter()->column_width(help_column);
  const std::vector<Command> commands = all_commands(console, team);
  for (const Command& command : commands) program.add_subcommand(command.name, command.summary);

  if (arguments.empty()) {
    fmt::print(stderr, "{}", program.help());
    return ExitCode::wrong_usage;
  }
  translate_ampl_call(arguments);
  if (!names_a_command(commands, arguments.front())) arguments.insert(arguments.begin(), "solve");
  // Setting up every command's arguments would take longer than solving a small model.
  for (const Command& command : commands) {
    if (std::ranges::find(arguments, command.name) == arguments.end()) continue;
    add_arguments(*program.get_subcommand(command.name), command);
  }
  try {
    // CLI11 takes its arguments from the back.
    std::reverse(arguments.begin(), arguments.end());
    program.parse(arguments);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    program.exit(request, text);
    io::OutputFile("-").write(text.str());
    return ExitCode::success;
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  for (const Command& command : commands) {
    if (program.got_subcommand(command.name)) return command.run();
  }
  return ExitCode::wrong_usage;
}

}  // namespace billhook::cli
