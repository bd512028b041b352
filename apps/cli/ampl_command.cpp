#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <memory>

#include "apps/api/internals.h"
#include "apps/cli/commands.h"
#include "apps/cli/files.h"
#include "apps/cli/interrupt.h"
#include "io/formats/ampl/reader.h"
#include "io/formats/ampl/sol_writer.h"
#include "io/text/words.h"

namespace billhook::cli {
namespace {

struct AmplRequest {
  std::string stub;
  std::string options;
};

double ampl_level(const std::string& name, const std::string& value) {
  const std::optional<double> level = io::parse_number(value);
  if (level && *level >= 0.0 && *level == std::floor(*level)) return *level;
  throw UsageError(fmt::format("{}: expected a whole number from 0 up, not '{}'", name, value));
}

// AMPL allows "name=value", "name = value" and "name value". Gives whether the log is wanted.
bool set_ampl_options(Solver& solver, std::string text) {
  std::ranges::replace(text, '=', ' ');
  io::Words words;
  io::split_words(text, words);
  bool wants_log = true;
  for (std::size_t place = 0; place < words.size(); place += 2) {
    const std::string name(words[place]);
    const std::string value(place + 1 < words.size() ? words[place + 1] : "");
    if (name == "outlev") {
      wants_log = ampl_level(name, value) > 0.0;
    } else if (name == "wantsol") {
      // It is meant for a call without -AMPL. With that, a solver always writes the .sol file.
      ampl_level(name, value);
    } else {
      solver.set_option(name, value);
    }
  }
  return wants_log;
}

ExitCode run_ampl(const AmplRequest& request, Console& console) {
  Solver solver;
  api::SolveSettings& settings = Internals::settings(solver);
  // The time limit includes reading.
  settings.clock.emplace();
  const char* const from_environment = std::getenv("billhook_options");
  const std::string options =
      (from_environment == nullptr ? "" : from_environment) + request.options;
  if (!set_ampl_options(solver, options)) console.be_quiet();

  const std::string stub =
      request.stub.substr(0, request.stub.size() - (request.stub.ends_with(".nl") ? 3 : 0));
  io::Remarks remarks;
  io::NlFile file = io::read_nl(stub + ".nl", remarks);
  console.report(remarks);
  const io::OutputFile output(stub + ".sol");
  console.expect_file();

  Model model = Internals::wrap(std::move(file.model));
  for (const auto& [column, priority] : file.priorities) {
    constexpr double widest = std::numeric_limits<int>::max();
    model.set_branching_priority(column, static_cast<int>(std::clamp(priority, -widest, widest)));
  }
  settings.hints.start = std::move(file.start);
  settings.stop = &stop_on_interrupt(console);
  solver.on_log([&console](const std::string& line) { console.print_line(line); });

  const std::string title = fmt::format("Billhook {}", version());
  console.print_line(title);
  const Result result = solver.solve(model);
  output.write(
      io::format_sol(file.header, *Internals::unwrap(model), Internals::unwrap(result), title));
  return ExitCode::success;
}

}  // namespace

Command ampl_command(Console& console) {
  const auto request = std::make_shared<AmplRequest>();
  Command command{"ampl", "Solve for AMPL or Pyomo, which call it as 'billhook STUB -AMPL'",
                  [request, &console] {
                    try {
                      return run_ampl(*request, console);
                    } catch (const std::invalid_argument& error) {
                      // An option is wrong, or does not suit the model.
                      throw UsageError(error.what());
                    }
                  }};
  command.add_positional("STUB", request->stub, "STUB.nl is read, and STUB.sol is written");
  command.add({.kind = Argument::Kind::positional_list,
               .name = "SETTINGS",
               .help = "Solver options as NAME=VALUE, after those in $billhook_options",
               .store = [request](const std::string& text) { request->options += ' ' + text; }});
  return command;
}

}  // namespace billhook::cli
