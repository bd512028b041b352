#include "apps/cli/manual.h"

#include <algorithm>

#include "mip/model/option_table.h"

namespace billhook::cli {
namespace {

bool is_positional(const Argument& argument) {
  return argument.kind == Argument::Kind::positional ||
         argument.kind == Argument::Kind::positional_list;
}

std::string with_each(std::string_view text, char old, std::string_view replacement) {
  std::string result;
  for (const char character : text) {
    result += character == old ? replacement : std::string_view(&character, 1);
  }
  return result;
}

// Such as "-q, --quiet" or "--json FILE".
std::string usage_of(const Argument& argument) {
  return with_each(argument.name, ',', ", ") +
         (argument.placeholder.empty() ? "" : " " + argument.placeholder);
}

std::string synopsis_of(const Command& command) {
  std::string text = "billhook " + command.name;
  for (const Argument& argument : command.arguments) {
    if (argument.kind == Argument::Kind::positional) text += " " + argument.name;
    if (argument.kind == Argument::Kind::positional_list) text += " [" + argument.name + "...]";
  }
  return text + (std::ranges::all_of(command.arguments, is_positional) ? "" : " [OPTIONS]");
}

// The mark at the front keeps a leading point or quote from being a request.
std::string roff(std::string_view text) {
  return "\\&" + with_each(with_each(text, '\\', "\\e"), '-', "\\-");
}

std::string table_cell(std::string_view text) {
  return with_each(with_each(text, '|', "\\|"), '\n', "<br>");
}

const mip::OptionSpec* solver_option_of(const Argument& argument) {
  for (const mip::OptionSpec& spec : mip::option_table()) {
    if (argument.name == fmt::format("--{}", spec.name) && argument.help.starts_with(spec.help)) {
      return &spec;
    }
  }
  return nullptr;
}

std::string allowed_values(const mip::OptionSpec& spec) {
  if (spec.placeholder.empty()) return "a flag; in the APIs `on`, `off`";
  if (spec.get({}).empty()) return std::string(spec.placeholder);
  if (spec.placeholder.find('|') != std::string_view::npos) {
    return "`" + with_each(spec.placeholder, '|', "`, `") + "`";
  }
  return fmt::format("{}, from {:g} {}", spec.placeholder, spec.least,
                     is_finite(spec.greatest) ? fmt::format("to {:g}", spec.greatest) : "up");
}

std::string solver_options_reference() {
  std::string text;
  std::string_view group;
  for (const mip::OptionSpec& spec : mip::option_table()) {
    if (spec.group != group) {
      group = spec.group;
      text += fmt::format(
          "\n### {}\n\n| Option | Values | Default | Meaning |\n|---|---|---|---|\n", group);
    }
    const std::string usual = spec.get({});
    text += fmt::format("| `{}` | {} | {} | {} |\n", spec.name, allowed_values(spec),
                        usual.empty() ? "" : "`" + usual + "`", table_cell(spec.help));
  }
  return text;
}

std::string command_reference(const Command& command) {
  std::string text = fmt::format("\n### {}\n\n`{}`\n\n{}.\n\n| Argument | Meaning |\n|---|---|\n",
                                 command.name, synopsis_of(command), command.summary);
  std::string shared;
  std::size_t shared_count = 0;
  for (const Argument& argument : command.arguments) {
    if (solver_option_of(argument) == nullptr) {
      text +=
          fmt::format("| `{}` | {} |\n", table_cell(usage_of(argument)), table_cell(argument.help));
    } else {
      shared += fmt::format("{}`{}`", shared_count++ == 0 ? "" : ", ", argument.name);
    }
  }
  if (shared_count == mip::option_table().size()) shared = "All others";
  if (shared_count > 0) text += fmt::format("| {} | See [above](#solver-options) |\n", shared);
  return text;
}

// One arm of the shell's `case` on the command: what may follow the word before.
std::string completion_arm(const Command& command) {
  std::string flags = "--help";
  std::string values;
  for (const Argument& argument : command.arguments) {
    if (is_positional(argument)) continue;
    flags += fmt::format(" {}", with_each(argument.name, ',', " "));
    if (argument.placeholder.find('|') == std::string::npos) continue;
    values += fmt::format("        {}) choices='{}' ;;\n", with_each(argument.name, ',', "|"),
                          with_each(argument.placeholder, '|', " "));
  }
  return fmt::format("    {})\n      flags='{}'\n      case $previous in\n{}      esac ;;\n",
                     command.name, flags, values);
}

}  // namespace

std::string format_man_page(std::span<const Command> commands) {
  std::string text = R"(.TH BILLHOOK 1 "" "Billhook )" BILLHOOK_VERSION R"("
.SH NAME
billhook \- solve linear and mixed-integer programs
.SH SYNOPSIS
.nf
billhook MODEL [OPTIONS]
)";
  for (const Command& command : commands) text += roff(synopsis_of(command)) + '\n';
  text += "billhook \\-\\-help | \\-\\-version\n.fi\n.SH COMMANDS\nDefaults stand in brackets.\n";
  for (const Command& command : commands) {
    text += fmt::format(".SS {}\n{}.\n", command.name, roff(command.summary));
    for (const Argument& argument : command.arguments) {
      text += fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(usage_of(argument)), roff(argument.help));
    }
  }
  return text + R"(.SH EXIT STATUS
.TP
0
The command did its job, whatever the model's status.
.TP
1
Bad input, a file that cannot be written, or a failed check.
.TP
2
Wrong usage.
)";
}

std::string format_bash_completion(std::span<const Command> commands) {
  std::string names;
  std::string arms;
  for (const Command& command : commands) {
    names += command.name + ' ';
    arms += completion_arm(command);
  }
  return fmt::format(R"(# Completion of billhook for bash, and for zsh after bashcompinit.
_billhook() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}}
  local commands='{}' command=solve flags='' choices=''
  [[ " $commands" == *" ${{COMP_WORDS[1]}} "* ]] && command=${{COMP_WORDS[1]}}
  case $command in
{}  esac
  [[ -z $choices && $word == -* ]] && choices=$flags
  ((COMP_CWORD == 1)) && choices="$commands --version $choices"
  # Where nothing matches, the shell offers files.
  COMPREPLY=($(compgen -W "$choices" -- "$word"))
}}
complete -o default -F _billhook billhook
)",
                     names, arms);
}

std::string format_options_reference(std::span<const Command> commands) {
  std::string text = R"(<!-- Generated. To renew it: ./dev run manual markdown > docs/options.md -->
# Options

## Solver options

Each has one name everywhere: `--time-limit 60` on the command line, `time_limit=60` in Python, PuLP,
Pyomo and AMPL, and `"time-limit"` in C++ and C. The APIs take hyphens and underscores alike.
)" + solver_options_reference() +
                     "\n## Commands\n";
  for (const Command& command : commands) text += command_reference(command);
  return text;
}

}  // namespace billhook::cli
