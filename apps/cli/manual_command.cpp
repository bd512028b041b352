#include <memory>

#include "apps/cli/commands.h"
#include "apps/cli/manual.h"
#include "io/output_file.h"
#include "mip/model/tuning.h"

namespace billhook::cli {
namespace {

std::string format_tuning_constants() {
  std::string text;
  for (const mip::TuningConstant* constant : mip::TuningConstant::all()) {
    text += fmt::format("{}={}\n    {}\n", constant->name, constant->usual_value, constant->reason);
  }
  return text;
}

std::string format_manual(const std::string& format, Console& console) {
  const std::vector<Command> commands = all_commands(console);
  if (format == "man") return format_man_page(commands);
  if (format == "markdown") return format_options_reference(commands);
  if (format == "bash") return format_bash_completion(commands);
  if (format == "tuning") return format_tuning_constants();
  throw UsageError(fmt::format("FORMAT: expected man, markdown, bash or tuning, not '{}'", format));
}

}  // namespace

Command manual_command(Console& console) {
  const auto format = std::make_shared<std::string>();
  Command command{"manual", "Print the manual, or the shell completion", [format, &console] {
                    io::OutputFile("-").write(format_manual(*format, console));
                    return ExitCode::success;
                  }};
  command.add_positional("FORMAT", *format,
                         "man, markdown or bash; or tuning, for the constants of --tune");
  return command;
}

}  // namespace billhook::cli
