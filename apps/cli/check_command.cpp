#include <memory>

#include "apps/cli/commands.h"
#include "apps/cli/files.h"
#include "io/reports/json_report.h"
#include "io/solution_file.h"
#include "io/solutions/solution_check.h"

namespace billhook::cli {
namespace {

constexpr Index violations_shown = 10;

struct CheckRequest {
  std::string model;
  std::string solution;
  // Only `relax` and the tolerances apply.
  mip::Options options;
  OptionalPath json;
};

void print_check(Console& console, const mip::Model& model, const io::SolutionCheck& check) {
  console.print("Solution    {}", check.violations.empty() ? "feasible" : "not feasible");
  console.print("Objective   {:.12g}{}", check.objective,
                check.objective_matches()
                    ? ""
                    : fmt::format(", but the file states {:.12g}", *check.stated_objective));
  console.print("Violation   {:.3g} at worst", check.worst_violation);
  const Index count = size_of(check.violations);
  for (Index rank = 0; rank < std::min(count, violations_shown); ++rank) {
    console.print("  {}", io::describe_violation(model, check.violations[rank]));
  }
  if (count > violations_shown) console.print("  and {} more", count - violations_shown);
  if (check.excused_by_rounding > 0) {
    console.print(
        "Rounding    of the values to the few digits printed explains the miss of {} constraint{}",
        check.excused_by_rounding, check.excused_by_rounding == 1 ? "" : "s");
  }
  if (check.objective_needs_rounding()) {
    console.print(
        "Rounding    of the values to the few digits printed explains the stated objective {:.12g}",
        *check.stated_objective);
  }
  console.print("Check       {}", check.passed() ? "passed" : "failed");
}

ExitCode run_check(const CheckRequest& request, Console& console) {
  if (request.model == "-" && request.solution == "-") {
    throw UsageError("only one file can come from standard input");
  }
  const auto json_file = OutputPlan(console, {request.model, request.solution}).open(request.json);
  mip::Model model = load_model(request.model, console);
  if (request.options.relax) model.problem.relax();
  io::Remarks remarks;
  const io::StatedSolution solution = io::read_solution(request.solution, model, remarks);
  console.report(remarks);

  const io::SolutionCheck check =
      io::check_solution(model, solution,
                         {.feasibility = request.options.feasibility_tolerance,
                          .integrality = request.options.integrality_tolerance});
  print_check(console, model, check);
  if (json_file) json_file->write(io::format_json(model, check));
  return check.passed() ? ExitCode::success : ExitCode::failure;
}

}  // namespace

Command check_command(Console& console) {
  const auto request = std::make_shared<CheckRequest>();
  Command command{"check", "Verify a solution file from any solver",
                  [request, &console] { return run_check(*request, console); }};
  command.add_model("MODEL", request->model);
  command.add_positional("SOLUTION", request->solution,
                         "In MIPLIB's format, or as another solver writes it");
  command.add_file("--json", request->json, "Write the verdict as JSON; - is standard output");
  for (const char* name : {"relax", "feasibility-tolerance", "integrality-tolerance"}) {
    command.add_solver_option(name, request->options);
  }
  command.add_quiet(console);
  return command;
}

}  // namespace billhook::cli
