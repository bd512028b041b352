#include <filesystem>
#include <memory>

#include "apps/cli/commands.h"
#include "apps/cli/files.h"
#include "apps/cli/interrupt.h"
#include "apps/lab/generators/families.h"
#include "apps/lab/saved_finding.h"
#include "apps/lab/stress/rule_sets.h"
#include "apps/lab/stress_report.h"
#include "io/basis_file.h"
#include "mip/model/limit_monitor.h"
#include "mip/model/option_table.h"
#include "mip/model/statistics.h"

namespace billhook::cli {
namespace {

constexpr std::int64_t usual_stress_nodes = 1000;
constexpr double stress_progress_seconds = 2.0;
// Unscaled rules are in the survey too, and absolute tolerances cannot cope with much more.
constexpr double widest_stress_spread = 100.0;

struct StressRequest {
  std::vector<std::string> models;
  mip::Options options = {.node_limit = usual_stress_nodes};
  lab::RuleChoices choices;
  OptionalPath json;
  OptionalPath html;
  OptionalPath read_basis;
  std::string save_folder = "stress-findings";
};

class StressCommand {
 public:
  StressCommand(const StressRequest& request, Console& console)
      : request_(request),
        console_(console),
        stop_(&stop_on_interrupt(console_)),
        test_(lab::make_rule_sets(request.choices, request.options), request.options.threads, stop_,
              [this](const lab::StressReport& report) { show_progress(report); }) {}

  ExitCode run() {
    if (request_.read_basis && request_.models.size() != 1) {
      throw UsageError("--read-basis needs exactly one model");
    }
    std::vector<std::string> inputs = request_.models;
    if (request_.read_basis) inputs.push_back(*request_.read_basis);
    OutputPlan plan(console_, inputs);
    // Any run may have findings to save.
    console_.expect_file();
    const auto json_file = plan.open(request_.json);
    const auto html_file = plan.open(request_.html);
    // A file that cannot be read is better found now than after hours of work on the others.
    std::vector<mip::Model> models;
    for (const std::string& path : request_.models) {
      models.push_back(load_model(path, console_));
      models.back().name = std::filesystem::path(path).filename().string();
    }

    const mip::LimitMonitor monitor(stop_, request_.options.time_limit, infinity);
    if (models.empty()) test_families();
    for (const mip::Model& model : models) test_model(model, request_.options);

    lab::StressReport report = test_.report();
    console_.print("");
    for (const std::string& line : inspect::text_lines({lab::stress_table(report)}))
      console_.print_line(line);
    const bool saved = save_findings(report);
    console_.print("");
    console_.print("Result      {}", lab::stress_verdict(report));
    if (json_file) json_file->write(lab::format_json(report));
    if (html_file) html_file->write(lab::format_page(report));
    return report.passed() && saved ? ExitCode::success : ExitCode::failure;
  }

 private:
  // Presolve and cuts would settle most of these at the root.
  void test_families() {
    mip::Options options = request_.options;
    options.presolve = options.cuts = false;
    for (const lab::Family& family : lab::families()) {
      const double spread = std::min(family.usual_spread, widest_stress_spread);
      test_model(family.generate(family.usual_size, options.seed, spread).model, options);
    }
  }

  void test_model(const mip::Model& model, mip::Options options) {
    if (stop_.requested()) return;
    test_.begin_model(model.name);
    if (request_.read_basis) {
      io::Remarks remarks;
      lab::NodeLp node = lab::root_lp_of(model);
      node.start = io::read_basis(*request_.read_basis, model, remarks);
      console_.report(remarks);
      test_.add(std::move(node));
    } else {
      // The limits on time and pivots belong to the whole test and to each trial.
      options.time_limit = infinity;
      options.iteration_limit = unlimited;
      lab::collect_node_lps(model, options, stop_,
                            [&](lab::NodeLp node) { test_.add(std::move(node)); });
    }
    test_.flush();
    print_progress(test_.report(), "");
  }

  void show_progress(const lab::StressReport& report) {
    if (clock_.seconds() >= next_line_seconds_) print_progress(report, " so far");
  }

  void print_progress(const lab::StressReport& report, std::string_view remark) {
    const auto& [name, tallies] = report.models.back();
    const std::int64_t count = tallies.front().lps;
    console_.print("{:8.2f}s  {}: {}{}", clock_.seconds(), name, inspect::count_of(count, "LP"),
                   remark);
    next_line_seconds_ = clock_.seconds() + stress_progress_seconds;
  }

  // A folder that cannot be written must not cost the user the report.
  bool save_findings(lab::StressReport& report) {
    if (!report.findings.empty()) console_.print("");
    try {
      for (lab::Finding& finding : report.findings) {
        io::Remarks remarks;
        finding.command = lab::save_finding(finding, report.rule_sets[finding.rule_set],
                                            request_.save_folder, remarks);
        console_.report(remarks);
        console_.print("Finding     {}", lab::describe_finding(report, finding));
        console_.print("            {}", finding.command);
      }
    } catch (const std::runtime_error& error) {
      console_.report_problem(error.what());
      return false;
    }
    return true;
  }

  const StressRequest& request_;
  Console& console_;
  const mip::Stopwatch clock_;
  StopToken stop_;
  lab::StressRun test_;
  double next_line_seconds_ = stress_progress_seconds;
};

}  // namespace

Command stress_command(Console& console) {
  const auto request = std::make_shared<StressRequest>();
  Command command{"stress",
                  "Compare pivot rules on the node LPs of a search, and check each answer",
                  [request, &console] { return StressCommand(*request, console).run(); }};
  command.add({.kind = Argument::Kind::positional_list,
               .name = "MODEL",
               .help = "MPS or LP files; without any, the families of 'generate'",
               .store = [request](const std::string& path) { request->models.push_back(path); }});
  for (std::size_t place = 0; place < lab::rule_options.size(); ++place) {
    const mip::OptionSpec& spec = mip::find_option(lab::rule_options[place]);
    command.add(
        {.name = fmt::format("--{}", spec.name),
         .placeholder = "LIST",
         .group = "Rules, of which every combination is tried",
         .help = fmt::format("all, or some of {} between commas", lab::rule_choices(spec.name)),
         .store = [request, place, &spec](const std::string& text) {
           request->choices[place] = lab::parse_rule_values(spec.name, text);
         }});
  }
  command.add_file("--json", request->json, "Write the report as JSON; - is standard output");
  command.add_file("--html", request->html, "Write the report as a page with plots");
  command.add_file("--read-basis", request->read_basis,
                   "Test only the model's LP, from this basis");
  command.add({.name = "--save",
               .placeholder = "FOLDER",
               .group = "Files",
               .help = "Where LPs that cycle or fail are saved [stress-findings]",
               .store = [request](const std::string& path) { request->save_folder = path; }});
  command.add_solver_option("node-limit", request->options);
  command.arguments.back().help =
      fmt::format("Nodes of each model's search [{}]", usual_stress_nodes);
  command.add_solver_option("time-limit", request->options);
  command.arguments.back().help = "For the whole test, which then reports as far as it got [inf]";
  command.add_solver_option("iteration-limit", request->options);
  command.arguments.back().help = "Pivots for each LP [100000, and 100 for each row and column]";
  for (const char* const option : {"threads", "seed", "relax", "presolve", "cuts", "heuristics",
                                   "feasibility-tolerance", "optimality-tolerance"}) {
    command.add_solver_option(option, request->options);
  }
  command.add_quiet(console);
  return command;
}

}  // namespace billhook::cli
