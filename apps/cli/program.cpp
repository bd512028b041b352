#include "apps/cli/program.h"

#include <new>

#include "apps/cli/command_line.h"
#include "billhook/model.h"
#include "lp/system/signals.h"
#include "lp/system/standard_streams.h"

namespace billhook::cli {

void prepare_process() {
  system::occupy_closed_standard_streams();
  system::ignore_signals_of_failed_writes();
}

int run_program(std::vector<std::string> arguments, Team* team) {
  Console console;
  ExitCode code = ExitCode::failure;
  try {
    const ExitCode outcome = run_command_line(std::move(arguments), console, team);
    console.check_standard_output();
    code = outcome;
  } catch (const io::FileError& error) {
    console.report_problem(error.what());
  } catch (const FileError& error) {
    console.report_problem(error.what());
  } catch (const UsageError& error) {
    console.report_problem(fmt::format("billhook: {}", error.what()));
    console.report_problem("Run with --help for the commands and their options.");
    code = ExitCode::wrong_usage;
  } catch (const std::invalid_argument& error) {
    console.report_problem(fmt::format("billhook: {}", error.what()));
    code = ExitCode::wrong_usage;
  } catch (const std::bad_alloc&) {
    console.report_problem(
        "billhook: out of memory. With --memory-limit, a solve stops in time and keeps its best "
        "solution.");
  } catch (const std::exception& error) {
    console.report_problem(fmt::format("billhook: internal error: {}", error.what()));
  }
  return static_cast<int>(code);
}

}  // namespace billhook::cli
