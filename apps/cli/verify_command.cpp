#include <memory>

#include "apps/cli/commands.h"
#include "apps/cli/files.h"
#include "io/reports/json_text.h"
#include "io/verifier/verifier.h"

namespace billhook::cli {
namespace {

struct VerifyRequest {
  std::string model;
  std::string certificate;
  // Only `relax` applies.
  mip::Options options;
  std::optional<mip::Sense> sense;
  OptionalPath json;
};

const char* proved_status(const io::verifier::Verdict& verdict) {
  if (verdict.is_infeasible) return "infeasible";
  return verdict.is_optimal() ? "optimal" : "range";
}

std::string verification_as_json(const io::verifier::Verdict& verdict, const std::string& fault) {
  std::string json = fmt::format("{{\n  \"passed\": {}", fault.empty());
  const auto add = [&json](const char* key, const std::string& text) {
    json += fmt::format(",\n  \"{}\": {}", key, text.empty() ? "null" : "");
    if (!text.empty()) io::append_json_string(json, text);
  };
  add("error", fault);
  add("status", fault.empty() ? proved_status(verdict) : "");
  add("exact_objective", verdict.objective);
  add("exact_bound", verdict.bound);
  return json + fmt::format(",\n  \"steps\": {}\n}}\n", verdict.steps);
}

void print_verification(Console& console, const io::verifier::Verdict& verdict) {
  console.print("Proved      {}", proved_status(verdict));
  if (!verdict.is_infeasible) {
    console.print("Objective   {}", verdict.objective.empty() ? "no solution" : verdict.objective);
    console.print("Bound       {}", verdict.bound.empty() ? "none" : verdict.bound);
  }
  console.print("Steps       {}", verdict.steps);
}

ExitCode run_verify(const VerifyRequest& request, Console& console) {
  if (request.model == "-" && request.certificate == "-") {
    throw UsageError("only one file can come from standard input");
  }
  const auto json_file =
      OutputPlan(console, {request.model, request.certificate}).open(request.json);
  lp::DecimalTable decimals;
  mip::Model model =
      load_model(request.model, console, {.sense = request.sense, .decimals = &decimals});
  if (request.options.relax) model.problem.relax();

  io::verifier::Verdict verdict;
  std::string fault;
  try {
    verdict = io::verifier::verify(model, decimals, request.certificate);
    print_verification(console, verdict);
  } catch (const io::FileError& error) {
    fault = error.what();
    console.report_problem(fault);
  }
  console.print("Check       {}", fault.empty() ? "passed" : "failed");
  if (json_file) json_file->write(verification_as_json(verdict, fault));
  return fault.empty() ? ExitCode::success : ExitCode::failure;
}

}  // namespace

Command verify_command(Console& console) {
  const auto request = std::make_shared<VerifyRequest>();
  Command command{"verify", "Check a certificate of optimality or infeasibility, in rationals",
                  [request, &console] { return run_verify(*request, console); }};
  command.add_model("MODEL", request->model);
  command.add_positional("CERTIFICATE", request->certificate, "In the VIPR 1.0 format");
  command.add_file("--json", request->json, "Write the verdict as JSON; - is standard output");
  command.add_solver_option("relax", request->options);
  command.add_sense(request->sense);
  command.add_quiet(console);
  return command;
}

}  // namespace billhook::cli
