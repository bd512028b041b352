#include <algorithm>
#include <memory>

#include "apps/api/log/progress_log.h"
#include "apps/api/log/summary.h"
#include "apps/cli/commands.h"
#include "apps/cli/files.h"
#include "apps/cli/interrupt.h"
#include "io/formats/stated_limits.h"
#include "io/reports/json_report.h"
#include "io/text/glob.h"
#include "io/text/words.h"
#include "mip/explain/feasibility_repair.h"
#include "mip/model/limit_monitor.h"
#include "mip/model/stop_status.h"

namespace billhook::cli {
namespace {

struct RepairRequest {
  std::string model;
  std::vector<std::string> rows;
  std::vector<std::string> columns;
  mip::Options options = {.gap = 0.0};
  OptionalPath output;
  OptionalPath json;
};

// A pattern that matches nothing is more likely a slip than a wish.
std::vector<Index> select_names(const std::vector<std::string>& patterns,
                                const std::vector<std::string>& names, std::string_view what) {
  for (const std::string& pattern : patterns) {
    if (std::ranges::none_of(
            names, [&](const std::string& name) { return io::matches_glob(pattern, name); })) {
      throw UsageError(fmt::format("no {} matches {}", what, io::quote(pattern)));
    }
  }
  std::vector<Index> chosen;
  for (Index index = 0; index < size_of(names); ++index) {
    if (std::ranges::any_of(patterns, [&](const std::string& pattern) {
          return io::matches_glob(pattern, names[index]);
        })) {
      chosen.push_back(index);
    }
  }
  return chosen;
}

class RepairCommand {
 public:
  RepairCommand(const RepairRequest& request, Console& console)
      : request_(request), console_(console) {}

  ExitCode run() {
    std::optional<io::ModelFormat> format;
    if (request_.output) format = model_format_for(*request_.output);
    OutputPlan plan(console_, {request_.model});
    const auto output_file = plan.open(request_.output);
    const auto json_file = plan.open(request_.json);

    read_and_repair();
    print_repair();
    if (json_file) json_file->write(io::format_json(model_, repair_, clock_.seconds()));
    if (!output_file || !format) return ExitCode::success;
    if (repair_.has_moves()) {
      repair_.apply_to(model_.problem);
      save_model(model_, *format, *output_file, console_);
    } else {
      console_.report_problem(
          fmt::format("{}: warning: not written, as no repair was found", output_file->path()));
    }
    return ExitCode::success;
  }

 private:
  void read_and_repair() {
    const mip::Options& options = request_.options;
    const mip::LimitMonitor monitor(stop_, options.time_limit, options.memory_limit);
    try {
      model_ = load_model(request_.model, console_, {.stop = &stop_});
    } catch (const io::ReadingStopped&) {
      repair_.status = mip::stop_status(stop_).value_or(mip::Status::interrupted);
      return;
    }
    const bool takes_all =
        request_.rows.empty() && request_.columns.empty() && !model_.row_names.empty();
    const std::vector<Index> rows = select_names(
        takes_all ? std::vector<std::string>{"*"} : request_.rows, model_.row_names, "row");
    const std::vector<Index> columns =
        select_names(request_.columns, model_.column_names, "column");
    if (options.relax) model_.problem.relax();
    api::print_model(console_, model_);
    // Its objective, the total move, is minimised whatever the model's sense.
    const mip::Model elastic;
    api::ProgressLog log(console_, elastic, clock_, false, false);
    repair_ = mip::find_least_repair(model_.problem, rows, columns, options, stop_, log);
    log.flush();
  }

  void print_repair() {
    console_.print("");
    console_.print("Status      {}{}", api::describe_status(repair_.status),
                   repair_.status == mip::Status::infeasible
                       ? ": no move of these sides and bounds is enough"
                       : "");
    if (!repair_.has_moves()) return;
    if (repair_.total == 0.0)
      return console_.print("Total       0: the model is feasible as it is");
    console_.print("Total       {:.10g}{}", repair_.total,
                   repair_.status == mip::Status::optimal
                       ? ""
                       : fmt::format("; no less than {:.12g} will do", repair_.bound));
    console_.print("");
    const io::StatedLimits stated(model_.problem);
    for (const auto& [row, amount] : repair_.row_moves)
      print_move(model_.row_names[row], "side", stated.sides(row), amount);
    for (const auto& [column, amount] : repair_.column_moves)
      print_move(model_.column_names[column], "bound", stated.bounds(column), amount);
  }

  void print_move(const std::string& name, std::string_view what, io::StatedLimits::Range range,
                  double amount) {
    const double old = amount < 0.0 ? range.lower : range.upper;
    console_.print("  {}: the {} {} moves from {:.10g} to {:.10g} ({:+.10g})", name,
                   amount < 0.0 ? "lower" : "upper", what, old, old + amount, amount);
  }

  const RepairRequest& request_;
  Console& console_;
  const mip::Stopwatch clock_;
  StopToken stop_{&stop_on_interrupt(console_)};
  mip::Model model_;
  mip::FeasibilityRepair repair_;
};

}  // namespace

Command repair_command(Console& console) {
  const auto request = std::make_shared<RepairRequest>();
  Command command{"repair", "Find the least move of sides and bounds that makes a model feasible",
                  [request, &console] { return RepairCommand(*request, console).run(); }};
  command.add_model("MODEL", request->model);
  const auto add_patterns = [&](std::string flag, std::vector<std::string>& patterns,
                                std::string help) {
    command.add(
        {.kind = Argument::Kind::repeated_value,
         .name = std::move(flag),
         .placeholder = "GLOB",
         .group = "What may move",
         .help = std::move(help),
         .store = [&patterns](const std::string& pattern) { patterns.push_back(pattern); }});
  };
  add_patterns(
      "--rows", request->rows,
      "The sides of these rows; may be repeated. Without this or --columns, those of all rows");
  add_patterns("--columns", request->columns, "The bounds of these columns; may be repeated");
  command.add_file("--output", request->output, "Write the repaired model, as .mps or .lp");
  command.add_file("--json", request->json, "Write the repair as JSON; - is standard output");
  for (const char* name :
       {"time-limit", "node-limit", "work-limit", "memory-limit", "gap", "threads", "seed", "relax",
        "feasibility-tolerance", "integrality-tolerance"}) {
    command.add_solver_option(name, request->options);
  }
  command.add_quiet(console);
  return command;
}

}  // namespace billhook::cli
