#include <filesystem>
#include <memory>

#include "apps/cli/commands.h"
#include "apps/cli/files.h"
#include "apps/cli/interrupt.h"
#include "apps/cli/rule_library.h"
#include "apps/lab/repeat_command.h"
#include "apps/lab/shrink_report.h"
#include "apps/lab/stress/rule_sets.h"
#include "apps/lab/stress/trial.h"
#include "io/basis_file.h"
#include "io/formats/lp/writer.h"
#include "io/formats/mps/writer.h"
#include "mip/model/limit_monitor.h"
#include "mip/model/option_table.h"

namespace billhook::cli {
namespace {

struct ShrinkRequest {
  std::string model;
  OptionalPath basis;
  OptionalPath output;
  OptionalPath json;
  OptionalPath rule;
  std::int64_t stall_length = 0;
  mip::Options options = {.anti_cycling = lp::AntiCycling::none};
};

lab::Specimen read_specimen(const ShrinkRequest& request, const mip::Model& model,
                            Console& console) {
  if (!request.basis) return lab::Specimen::of(model, nullptr);
  io::Remarks remarks;
  const lp::Basis start = io::read_basis(*request.basis, model, remarks);
  console.report(remarks);
  return lab::Specimen::of(model, &start);
}

// The LP format splits such a row in two, and the basis would no longer fit.
bool has_ranged_row(const lp::Problem& problem) {
  for (Index row = 0; row < problem.row_count(); ++row) {
    const double range = problem.row_upper[row] - problem.row_lower[row];
    if (range > 0.0 && range < infinity) return true;
  }
  return false;
}

// The basis has to use the names that the model's file does.
mip::Model with_written_names(mip::Model model, io::ModelFormat format) {
  io::PortableNames names = io::make_portable_names(
      model, format == io::ModelFormat::mps ? io::respell_for_mps : io::respell_for_lp);
  model.column_names = std::move(names.columns);
  model.row_names = std::move(names.rows);
  return model;
}

void print_shrunk(const mip::Model& given, const lab::Shrunk& shrunk, const lab::Symptom& symptom,
                  const std::string& command, Console& console) {
  using inspect::count_of;
  const inspect::Report tableaux = lab::tableau_report(shrunk);
  for (const std::string& line : inspect::text_lines(tableaux)) console.print_line(line);
  if (!tableaux.empty()) console.print("");
  console.print("Given       {}, {}", count_of(given.problem.row_count(), "row"),
                count_of(given.problem.column_count(), "column"));
  console.print("Shrunk      {}, {}, after {}{}", count_of(size_of(shrunk.specimen.rows), "row"),
                count_of(size_of(shrunk.specimen.columns), "column"),
                count_of(shrunk.trials, "trial"), shrunk.is_complete ? "" : "; stopped early");
  console.print("{}       {} of the {} method", symptom.is_cycle() ? "Cycle" : "Stall",
                count_of(size_of(shrunk.episode.pivots), "pivot"),
                shrunk.episode.is_dual ? "dual" : "primal");
  console.print("Verdict     {}", lab::exact_verdict(shrunk, symptom));
  console.print("Repeat      {}", command);
}

ExitCode run_shrink(const ShrinkRequest& request, Console& console) {
  if (!request.output) throw UsageError("shrink needs --output");
  const io::ModelFormat format = model_format_for(*request.output);
  const std::string basis_path = std::filesystem::path(*request.output).replace_extension(".bas");
  std::vector<std::string> inputs = {request.model};
  if (request.basis) inputs.push_back(*request.basis);
  OutputPlan plan(console, inputs);
  const auto model_file = plan.open(request.output);
  const auto basis_file = plan.open(basis_path);
  const auto json_file = plan.open(request.json);

  StopToken stop(&stop_on_interrupt(console));
  const mip::LimitMonitor monitor(stop, request.options.time_limit, infinity);
  const mip::Model given = load_model(request.model, console);
  if (format == io::ModelFormat::lp && has_ranged_row(given.problem)) {
    throw UsageError("the LP format cannot hold this model's ranged rows; write an .mps file");
  }
  const lab::RuleSet rules{request.options,
                           request.rule ? load_rule(*request.rule) : lab::OwnRule()};
  const lab::Symptom symptom{rules, request.stall_length};
  const std::optional<lab::Shrunk> shrunk =
      lab::shrink(read_specimen(request, given, console), symptom,
                  lab::pivot_limit(given.problem, request.options), stop);
  if (!shrunk) {
    const std::string sought = symptom.is_cycle()
                                   ? "repeated basis"
                                   : "stall of " + inspect::count_of(symptom.stall_length, "pivot");
    console.report_problem(fmt::format(
        "{}: the simplex met no {} {}", request.model, sought,
        stop.requested() ? "before it was stopped" : "under " + lab::describe_rules(rules)));
    return ExitCode::failure;
  }

  const mip::Model model = shrunk->specimen.model();
  save_model(model, format, *model_file, console);
  basis_file->write(io::format_basis(with_written_names(model, format), shrunk->specimen.basis()));
  const std::string command = lab::repeat_command(
      lab::command_that_shows(symptom.is_cycle(), rules), *request.output, basis_path, rules);
  print_shrunk(given, *shrunk, symptom, command, console);
  if (json_file) json_file->write(lab::format_json(given, *shrunk, symptom, command));
  return ExitCode::success;
}

}  // namespace

Command shrink_command(Console& console) {
  const auto request = std::make_shared<ShrinkRequest>();
  Command command{"shrink", "Make a small LP that still cycles or stalls, and check it exactly",
                  [request, &console] { return run_shrink(*request, console); }};
  command.add_model("MODEL", request->model);
  command.add_file("--basis,--read-basis", request->basis, "Start from this basis");
  command.add_file("-o,--output", request->output,
                   "Write the small LP, as .mps or .lp, and its basis beside it as .bas");
  command.add_file("--json", request->json, "Write the report as JSON; - is standard output");
  command.add_file("--rule", request->rule, "A shared library with a pivot rule of your own");
  command.add({.name = "--stall",
               .placeholder = "N",
               .group = "LP",
               .help = "Keep this many degenerate pivots in a row, instead of a cycle",
               .store = [request](const std::string& text) {
                 request->stall_length = lab::parse_count(text, 1);
               }});
  for (const std::string_view option : lab::rule_options) {
    command.add_solver_option(option, request->options);
  }
  command.add_solver_option("time-limit", request->options);
  command.arguments.back().help = "Then the smallest LP so far is written [inf]";
  command.add_solver_option("iteration-limit", request->options);
  command.arguments.back().help =
      "Pivots for the given LP [100000, and 100 for each row and column]";
  for (const char* const option :
       {"seed", "feasibility-tolerance", "optimality-tolerance", "tune", "pricing-model"}) {
    command.add_solver_option(option, request->options);
  }
  command.add_quiet(console);
  return command;
}

}  // namespace billhook::cli
