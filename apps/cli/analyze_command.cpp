#include <memory>

#include "apps/api/log/summary.h"
#include "apps/cli/commands.h"
#include "apps/cli/files.h"
#include "apps/cli/interrupt.h"
#include "apps/lab/analysis_report.h"
#include "mip/model/limit_monitor.h"

namespace billhook::cli {
namespace {

constexpr std::size_t usual_advice_of_a_kind = 5;

struct AnalyzeRequest {
  std::string model;
  mip::Options options;
  std::optional<mip::Sense> sense;
  bool all = false;
  OptionalPath json;
};

ExitCode run_analyze(const AnalyzeRequest& request, Console& console) {
  const auto json_file = OutputPlan(console, {request.model}).open(request.json);
  const mip::Model model = load_model(request.model, console, {request.sense});
  console.print("Model: {}", api::describe_size(model.problem));
  console.print("");

  StopToken stop(&stop_on_interrupt(console));
  const mip::LimitMonitor monitor(stop, request.options.time_limit, infinity);
  const lab::Analysis analysis = lab::analyze(model.problem, request.options, stop);
  const std::vector<lab::Advice> advice = lab::advise(model, analysis, request.options);
  const std::size_t limit = request.all ? inspect::no_row_limit : usual_advice_of_a_kind;
  for (const std::string& line :
       inspect::text_lines(lab::analysis_report(model, analysis, advice, limit))) {
    console.print_line(line);
  }
  if (json_file) json_file->write(lab::format_json(model, analysis, advice));
  return ExitCode::success;
}

}  // namespace

Command analyze_command(Console& console) {
  const auto request = std::make_shared<AnalyzeRequest>();
  Command command{"analyze", "Report a model's structure and numerical risks, with advice",
                  [request, &console] { return run_analyze(*request, console); }};
  command.add_model("MODEL", request->model);
  command.add_file("--json", request->json, "Write the report as JSON; - is standard output");
  command.add_solver_option("time-limit", request->options);
  command.arguments.back().help =
      "For the dependent rows and the root LP; Ctrl-C also ends them [inf]";
  command.add_solver_option("scaling", request->options);
  command.add_solver_option("integrality-tolerance", request->options);
  command.add_switch("--all", request->all, "Show all advice, and not five of each kind");
  command.add_sense(request->sense);
  command.add_quiet(console);
  return command;
}

}  // namespace billhook::cli
