#include <filesystem>
#include <memory>

#include "apps/api/log/summary.h"
#include "apps/cli/commands.h"
#include "apps/cli/files.h"
#include "apps/cli/interrupt.h"
#include "apps/lab/diagnosis_report.h"
#include "mip/model/limit_monitor.h"
#include "mip/model/stop_status.h"

namespace billhook::cli {
namespace {

constexpr std::size_t usual_detail_rows = 5;

struct DiagnoseRequest {
  std::string model;
  mip::Options options = {.time_limit = 60.0};
  std::optional<mip::Sense> sense;
  bool all = false;
  OptionalPath json;
  OptionalPath html;
  OptionalPath better_options;
};

lab::diagnosis::Diagnosis read_and_diagnose(const DiagnoseRequest& request, Console& console,
                                            mip::Model& model) {
  const mip::Stopwatch clock;
  StopToken stop(&stop_on_interrupt(console));
  const mip::LimitMonitor monitor(stop, request.options.time_limit, infinity);
  try {
    model = load_model(request.model, console, {.sense = request.sense, .stop = &stop});
  } catch (const io::ReadingStopped&) {
    return lab::diagnosis::undiagnosed(mip::stop_status(stop).value_or(mip::Status::interrupted));
  }
  console.print("Model: {}", api::describe_size(model.problem));
  console.print("");
  mip::Options options = request.options;
  options.time_limit = std::max(options.time_limit - clock.seconds(), 0.0);
  return lab::diagnosis::diagnose(model, options, stop);
}

ExitCode run_diagnose(const DiagnoseRequest& request, Console& console) {
  OutputPlan plan(console, {request.model});
  const auto json_file = plan.open(request.json);
  const auto page_file = plan.open(request.html);
  const auto options_file = plan.open(request.better_options);

  mip::Model model;
  const lab::diagnosis::Diagnosis diagnosis = read_and_diagnose(request, console, model);
  const std::size_t limit = request.all ? inspect::no_row_limit : usual_detail_rows;
  for (const std::string& line :
       inspect::text_lines(lab::diagnosis_report(model, diagnosis, limit)))
    console.print_line(line);
  if (json_file) json_file->write(lab::format_json(model, diagnosis));
  if (page_file) {
    const std::string name = std::filesystem::path(request.model).filename();
    page_file->write(lab::format_page(model, diagnosis, name == "-" ? "standard input" : name));
  }
  if (options_file) options_file->write(lab::format_options(diagnosis.tuning));
  return ExitCode::success;
}

}  // namespace

Command diagnose_command(Console& console) {
  const auto request = std::make_shared<DiagnoseRequest>();
  Command command{"diagnose", "Find out by experiment why a model is slow, and what to change",
                  [request, &console] { return run_diagnose(*request, console); }};
  command.add_model("MODEL", request->model);
  command.add_file("--json", request->json, "Write the findings as JSON; - is standard output");
  command.add_file("--html", request->html, "Write them as one self-contained page");
  command.add_file("--write-options", request->better_options,
                   "Write the settings that did better, for solve --options");
  command.add_solver_option("time-limit", request->options);
  command.arguments.back().help = "For reading and all experiments together [60]";
  command.add_solver_option("work-limit", request->options);
  command.arguments.back().help =
      "For all experiments together. With --time-limit inf, every run gives the same findings";
  for (const char* name : {"threads", "seed", "gap"})
    command.add_solver_option(name, request->options);
  command.add_switch("--all", request->all, "Show whole tables, and not five rows of each");
  command.add_sense(request->sense);
  command.add_quiet(console);
  return command;
}

}  // namespace billhook::cli
