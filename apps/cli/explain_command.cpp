#include <algorithm>
#include <memory>

#include "apps/api/log/summary.h"
#include "apps/cli/commands.h"
#include "apps/cli/files.h"
#include "apps/cli/interrupt.h"
#include "io/reports/explanation.h"
#include "io/reports/families.h"
#include "io/reports/json_report.h"
#include "mip/explain/explain.h"
#include "mip/model/limit_monitor.h"
#include "mip/model/stop_status.h"

namespace billhook::cli {
namespace {

constexpr double seconds_between_conflict_lines = 1.0;

struct ExplainRequest {
  std::string model;
  mip::Options options;
  std::optional<mip::Sense> sense;
  OptionalPath output;
  OptionalPath json;
};

class ExplainCommand {
 public:
  ExplainCommand(const ExplainRequest& request, Console& console)
      : request_(request), console_(console) {}

  ExitCode run() {
    std::optional<io::ModelFormat> format;
    if (request_.output) format = model_format_for(*request_.output);
    OutputPlan plan(console_, {request_.model});
    const auto output_file = plan.open(request_.output);
    const auto json_file = plan.open(request_.json);

    read_and_explain();
    const mip::Model conflict = io::named_part(model_, explanation_.conflict);
    print_explanation(conflict);
    if (json_file) json_file->write(io::format_json(model_, explanation_, clock_.seconds()));
    if (!output_file || !format) return ExitCode::success;
    if (explanation_.status == mip::Status::infeasible) {
      save_model(conflict, *format, *output_file, console_);
    } else {
      console_.report_problem(
          fmt::format("{}: warning: not written, as there is no conflict", output_file->path()));
    }
    return ExitCode::success;
  }

 private:
  void read_and_explain() {
    const mip::Options& options = request_.options;
    const mip::LimitMonitor monitor(stop_, options.time_limit, options.memory_limit);
    try {
      model_ = load_model(request_.model, console_, {request_.sense, &stop_});
    } catch (const io::ReadingStopped&) {
      explanation_.status = mip::stop_status(stop_).value_or(mip::Status::interrupted);
      return;
    }
    if (options.relax) model_.problem.relax();
    api::print_model(console_, model_);
    double last_line_seconds = -infinity;
    explanation_ = mip::explain(model_.problem, options, stop_, [&](Index size) {
      if (clock_.seconds() < last_line_seconds + seconds_between_conflict_lines) return;
      last_line_seconds = clock_.seconds();
      console_.print("{:8.2f}s   {} sides and bounds conflict", last_line_seconds, size);
    });
  }

  void print_explanation(const mip::Model& conflict) {
    console_.print("");
    if (explanation_.status == mip::Status::optimal) {
      return console_.print("Status      feasible and bounded: there is nothing to explain");
    }
    console_.print("Status      {}", api::describe_status(explanation_.status));
    if (explanation_.status == mip::Status::infeasible) print_conflict(conflict);
    if (explanation_.status == mip::Status::unbounded) print_ray();
  }

  void print_conflict(const mip::Model& conflict) {
    console_.print("Conflict    {}", api::describe_size(conflict.problem));
    if (explanation_.is_irreducible) {
      console_.print("            It is irreducible: without any one of these, the rest can hold.");
    } else {
      console_.print("            It may be reducible: {}.",
                     stop_.requested() ? "this is the smallest that was found before the stop"
                                       : "some parts of it were too hard to decide");
    }
    if (conflict.problem.is_linear_program() && !model_.problem.is_linear_program()) {
      console_.print("            Even the LP relaxation is infeasible.");
    }
    print_families("Rows", conflict.row_names, model_.row_names);
    print_families("Columns", conflict.column_names, model_.column_names);
    console_.print("");
    for (const std::string& line : io::describe_constraints(conflict)) console_.print("  {}", line);
  }

  void print_families(std::string_view label, const std::vector<std::string>& part,
                      const std::vector<std::string>& whole) {
    constexpr std::size_t families_shown = 8;
    const std::vector<io::FamilyCount> all = io::count_families(whole);
    const std::vector<io::FamilyCount> counts = io::count_families(part);
    std::string line;
    for (const auto& [family, count] :
         std::span(counts).first(std::min(counts.size(), families_shown))) {
      line += fmt::format("{}{} of {} {}", line.empty() ? "" : ", ", count,
                          std::ranges::find(all, family, &io::FamilyCount::family)->count, family);
    }
    if (counts.size() > families_shown)
      line += fmt::format(", and {} more families", counts.size() - families_shown);
    if (!line.empty()) console_.print("{:12}{}", label, line);
  }

  void print_ray() {
    if (explanation_.ray.empty()) return console_.print("Ray         none was found");
    console_.print(
        "Ray         Each such step keeps the rows and bounds, and adds {:.6g} to the objective.",
        model_.in_user_sense(dot(explanation_.ray, model_.problem.cost)));
    console_.print("");
    for (const auto& [column, step] : explanation_.ray) {
      console_.print("  {} {:+.12g}", model_.column_names[column], step);
    }
  }

  const ExplainRequest& request_;
  Console& console_;
  const mip::Stopwatch clock_;
  StopToken stop_{&stop_on_interrupt(console_)};
  mip::Model model_;
  mip::Explanation explanation_;
};

}  // namespace

Command explain_command(Console& console) {
  const auto request = std::make_shared<ExplainRequest>();
  Command command{"explain", "Say why a model is infeasible or unbounded",
                  [request, &console] { return ExplainCommand(*request, console).run(); }};
  command.add_model("MODEL", request->model);
  command.add_file("--output", request->output, "Write the infeasible part, as .mps or .lp");
  command.add_file("--json", request->json, "Write the explanation as JSON; - is standard output");
  for (const char* name : {"time-limit", "memory-limit", "threads", "seed", "relax",
                           "feasibility-tolerance", "integrality-tolerance"}) {
    command.add_solver_option(name, request->options);
  }
  command.add_sense(request->sense);
  command.add_quiet(console);
  return command;
}

}  // namespace billhook::cli
