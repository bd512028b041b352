#include <algorithm>
#include <charconv>
#include <memory>

#include "apps/api/log/summary.h"
#include "apps/cli/commands.h"
#include "apps/cli/files.h"
#include "apps/cli/interrupt.h"
#include "apps/lab/generators/families.h"
#include "apps/lab/generators/shipping_model.h"

namespace billhook::cli {
namespace {

// Beyond this, two factors together could carry a coefficient to what files call infinite.
constexpr double greatest_spread = 1e8;

constexpr std::string_view shipping_family = "shipping";

struct GenerateRequest {
  std::string family;
  std::optional<std::string> size;
  std::optional<std::string> spread;
  // Only `seed` applies.
  mip::Options options;
  OptionalPath from;
  OptionalPath output;
  OptionalPath json;
};

template <typename Number>
Number number_between(std::string_view flag, const std::string& text, Number least, Number most) {
  Number value = 0;
  const char* const last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, value);
  if (error == std::errc() && end == last && value >= least && value <= most) return value;
  throw UsageError(
      fmt::format("{}: expected a number from {} to {}, not '{}'", flag, least, most, text));
}

const lab::Family& find_family(const std::string& name) {
  std::string known;
  for (const lab::Family& family : lab::families()) {
    if (family.name == name) return family;
    known += fmt::format("{}{}", known.empty() ? "" : ", ", family.name);
  }
  throw UsageError(
      fmt::format("there is no family '{}'; there are {}, {}", name, known, shipping_family));
}

lab::Generated generate_model(const GenerateRequest& request, Console& console) {
  const lab::Family& family = find_family(request.family);
  const auto seed = static_cast<std::uint64_t>(request.options.seed);
  const double spread = request.spread
                            ? number_between("--spread", *request.spread, 1.0, greatest_spread)
                            : family.usual_spread;
  if (!request.from) {
    const Index size = request.size ? number_between("--size", *request.size, family.least_size,
                                                     family.greatest_size)
                                    : family.usual_size;
    return family.generate(size, seed, spread);
  }
  if (family.usual_spread == 1.0) throw UsageError("--from goes with the family ill-scaled");
  mip::Model model = load_model(*request.from, console);
  if (!model.problem.logical.empty()) {
    throw UsageError(
        "--from takes no model with indicators, ordered sets or semi-continuous columns");
  }
  lab::rescale(model.problem, spread, seed);
  return {std::move(model)};
}

std::string describe_as_json(const lab::WrittenSize& size, std::optional<double> optimum) {
  return fmt::format("{{\"rows\": {}, \"columns\": {}, \"nonzeros\": {}, \"optimum\": {}}}\n",
                     size.rows, size.columns, size.nonzeros,
                     optimum ? fmt::format("{}", *optimum) : "null");
}

lab::WrittenSize stream_shipping_model(const GenerateRequest& request, io::ModelFormat format,
                                       const io::OutputFile& file, Console& console) {
  if (format != io::ModelFormat::mps || request.from || request.spread) {
    throw UsageError("shipping is written as MPS, and takes neither --from nor --spread");
  }
  const Index stores =
      request.size ? number_between("--size", *request.size, 1, lab::greatest_shipping_stores)
                   : lab::usual_shipping_stores;
  const StopToken& interrupt = stop_on_interrupt(console);
  lab::WrittenSize size;
  file.write_pieces([&](const auto& append) {
    size = lab::write_shipping_model(stores, request.options.seed, [&](std::string_view piece) {
      if (interrupt.requested()) throw io::FileError(file.path() + ": interrupted");
      append(piece);
    });
  });
  return size;
}

ExitCode run_generate(const GenerateRequest& request, Console& console) {
  const std::string path = request.output.value_or("-");
  const auto format = path == "-" ? io::ModelFormat::mps : model_format_for(path);
  OutputPlan plan(console, {request.from.value_or("-")});
  const auto file = plan.open(path);
  const auto json_file = plan.open(request.json);

  if (file && request.family == shipping_family) {
    const lab::WrittenSize size = stream_shipping_model(request, format, *file, console);
    console.print("Wrote {}: {} rows, {} columns, {} nonzeros", path, size.rows, size.columns,
                  size.nonzeros);
    if (json_file) json_file->write(describe_as_json(size, std::nullopt));
    return ExitCode::success;
  }
  const lab::Generated generated = generate_model(request, console);
  const mip::Problem& problem = generated.model.problem;
  if (file) save_model(generated.model, format, *file, console);
  console.print("Wrote {}: {}", path, api::describe_size(problem));
  if (generated.optimum) console.print("Optimum {:.16g}", *generated.optimum);
  const lab::WrittenSize size{problem.row_count(), problem.column_count(),
                              problem.columns.nonzeros()};
  if (json_file) json_file->write(describe_as_json(size, generated.optimum));
  return ExitCode::success;
}

}  // namespace

Command generate_command(Console& console) {
  const auto request = std::make_shared<GenerateRequest>();
  Command command{"generate", "Write a degenerate or ill-scaled model",
                  [request, &console] { return run_generate(*request, console); }};
  std::string help = "One of these, each with what its size counts:";
  for (const lab::Family& family : lab::families()) {
    help += fmt::format("\n{:16}{} [{}]", family.name, family.summary, family.usual_size);
  }
  help += fmt::format("\n{:16}A retailer's multi-product shipping LP; stores [{}]", shipping_family,
                      lab::usual_shipping_stores);
  command.add_positional("FAMILY", request->family, help);
  command.add_file("-o,--output", request->output, "Ends in .mps or .lp [MPS on standard output]");
  command.add_file("--json", request->json, "Write the size and the optimum as JSON");
  command.add_file("--from", request->from, "For ill-scaled: the model to copy");
  command.add({.name = "--size",
               .placeholder = "N",
               .group = "Run",
               .help = "See the family",
               .store = [request](const std::string& text) { request->size = text; },
               .excludes = "--from"});
  command.add({.name = "--spread",
               .placeholder = "S",
               .group = "Run",
               .help = "Rescale rows and continuous columns by 1/S to S [1; ill-scaled 1e6]",
               .store = [request](const std::string& text) { request->spread = text; }});
  command.add_solver_option("seed", request->options);
  command.add_quiet(console);
  return command;
}

}  // namespace billhook::cli
