#include <memory>

#include "apps/api/log/summary.h"
#include "apps/cli/commands.h"
#include "apps/cli/files.h"
#include "io/formats/other_readers.h"

namespace billhook::cli {
namespace {

struct ConvertRequest {
  std::string input;
  std::string output;
  // Only `relax` applies.
  mip::Options options;
  std::optional<mip::Sense> sense;
};

ExitCode run_convert(const ConvertRequest& request, Console& console) {
  const io::ModelFormat format = model_format_for(request.output);
  const auto file = OutputPlan(console, {request.input}).open(request.output);
  mip::Model model = load_model(request.input, console, {.sense = request.sense});
  if (request.options.relax) model.problem.relax();
  io::Remarks remarks;
  io::write_model(model, format, *file, remarks);
  io::warn_of_other_readers(model, format, request.output, remarks);
  console.report(remarks);
  console.print("Wrote {}: {}", request.output, api::describe_size(model.problem));
  return ExitCode::success;
}

}  // namespace

Command convert_command(Console& console) {
  const auto request = std::make_shared<ConvertRequest>();
  Command command{"convert", "Rewrite a model as MPS or LP",
                  [request, &console] { return run_convert(*request, console); }};
  command.add_model("IN", request->input);
  command.add_positional("OUT", request->output, "Its extension, .mps or .lp, chooses the format");
  command.add_solver_option("relax", request->options);
  command.add_sense(request->sense);
  command.add_quiet(console);
  return command;
}

}  // namespace billhook::cli
