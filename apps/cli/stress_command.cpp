#include <filesystem>
#include <memory>

#include "apps/cli/commands.h"
#include "apps/cli/files.h"
#include "apps/cli/interrupt.h"
#include "apps/cli/rule_library.h"
#include "apps/lab/generators/families.h"
#include "apps/lab/saved_finding.h"
#include "apps/lab/stress/hunt.h"
#include "apps/lab/stress_report.h"
#include "io/basis_file.h"
#include "mip/model/limit_monitor.h"
#include "mip/model/option_table.h"
#include "mip/model/statistics.h"

namespace billhook::cli {
namespace {

constexpr double stress_progress_seconds = 2.0;
// Unscaled rules are in the survey too, and absolute tolerances cannot cope with much more.
constexpr double widest_stress_spread = 100.0;

struct StressRequest {
  std::vector<std::string> models;
  mip::Options options = {.node_limit = lab::usual_stress_nodes};
  lab::RuleChoices choices;
  std::vector<std::string> rules;
  lab::HuntPlan plan;
  std::int64_t fallback_after = 0;
  bool saves_stalls = false;
  OptionalPath csv;
  OptionalPath json;
  OptionalPath html;
  OptionalPath read_basis;
  std::string save_folder = "stress-findings";
};

class StressCommand {
 public:
  StressCommand(const StressRequest& request, Console& console)
      : request_(request), console_(console), stop_(&stop_on_interrupt(console_)) {}

  ExitCode run() {
    if (request_.read_basis && request_.models.size() != 1) {
      throw UsageError("--read-basis needs exactly one model");
    }
    std::vector<std::string> inputs = request_.models;
    inputs.insert(inputs.end(), request_.rules.begin(), request_.rules.end());
    if (request_.read_basis) inputs.push_back(*request_.read_basis);
    OutputPlan outputs(console_, inputs);
    // Any run may have findings to save.
    console_.expect_file();
    const auto json_file = outputs.open(request_.json);
    const auto html_file = outputs.open(request_.html);
    const auto csv_file = outputs.open(request_.csv);
    // A file that cannot be read is better found now than after hours of work on the others.
    const std::vector<lab::Subject> subjects =
        request_.models.empty() ? generate_subjects() : load_subjects();
    const lab::HuntPlan plan = make_plan();

    const mip::LimitMonitor monitor(stop_, request_.options.time_limit, infinity);
    lab::StressReport report = lab::hunt(
        subjects, plan, stop_, [this](const std::string& name, std::int64_t lps, bool has_ended) {
          show_progress(name, lps, has_ended);
        });
    console_.print("");
    for (const std::string& line : inspect::text_lines({lab::stress_table(report)}))
      console_.print_line(line);
    const bool saved = save_findings(report);
    console_.print("");
    console_.print("Result      {}", lab::stress_verdict(report));
    if (json_file) json_file->write(lab::format_json(report));
    if (csv_file) lab::write_csv(report, *csv_file);
    if (html_file) html_file->write(lab::format_page(report));
    return report.passed() && saved ? ExitCode::success : ExitCode::failure;
  }

 private:
  // Presolve and cuts would settle most of these at the root.
  [[nodiscard]] std::vector<lab::Subject> generate_subjects() const {
    mip::Options options = request_.options;
    options.presolve = options.cuts = false;
    std::vector<lab::Subject> subjects;
    for (const lab::Family& family : lab::families()) {
      const double spread = std::min(family.usual_spread, widest_stress_spread);
      subjects.push_back({family.generate(family.usual_size, options.seed, spread).model, options});
    }
    return subjects;
  }

  std::vector<lab::Subject> load_subjects() {
    std::vector<lab::Subject> subjects;
    for (const std::string& path : request_.models) {
      subjects.push_back({load_model(path, console_), request_.options});
      lab::Subject& subject = subjects.back();
      subject.model.name = std::filesystem::path(path).filename().string();
      if (!request_.read_basis) continue;
      io::Remarks remarks;
      subject.start = io::read_basis(*request_.read_basis, subject.model, remarks);
      console_.report(remarks);
    }
    return subjects;
  }

  [[nodiscard]] lab::HuntPlan make_plan() const {
    mip::Options base = request_.options;
    lab::RuleChoices choices = request_.choices;
    // Only the trials get this, so that the search still meets its usual LPs.
    if (request_.fallback_after > 0) {
      base.tuning.set(fmt::format("lp-perturbation=0,lp-stall-length={}", request_.fallback_after));
      if (choices == lab::RuleChoices{}) choices.front() = {"auto"};
    }
    std::vector<lab::OwnRule> own;
    own.reserve(request_.rules.size());
    for (const std::string& path : request_.rules) own.push_back(load_rule(path));
    lab::HuntPlan plan = request_.plan;
    plan.rule_sets = lab::make_rule_sets(choices, base, own);
    plan.threads = request_.options.threads;
    plan.keeps_records = request_.csv.has_value();
    return plan;
  }

  void show_progress(const std::string& name, std::int64_t lps, bool has_ended) {
    if (!has_ended && clock_.seconds() < next_line_seconds_) return;
    console_.print("{:8.2f}s  {}: {}{}", clock_.seconds(), name, inspect::count_of(lps, "LP"),
                   has_ended ? "" : " so far");
    next_line_seconds_ = clock_.seconds() + stress_progress_seconds;
  }

  // A folder that cannot be written must not cost the user the report.
  bool save_findings(lab::StressReport& report) {
    if (!report.findings.empty() || request_.saves_stalls) console_.print("");
    try {
      for (lab::Finding& finding : report.findings) save(report, finding, "Finding");
      for (std::optional<lab::Finding>& longest : report.longest_stalls) {
        if (longest && request_.saves_stalls) save(report, *longest, "Longest");
      }
    } catch (const std::runtime_error& error) {
      console_.report_problem(error.what());
      return false;
    }
    return true;
  }

  void save(const lab::StressReport& report, lab::Finding& finding, std::string_view label) {
    io::Remarks remarks;
    lab::save_finding(finding, report.rules_of(finding), request_.save_folder, remarks);
    console_.report(remarks);
    console_.print("{}     {}", label, lab::describe_finding(report, finding));
    console_.print("            {}", finding.command);
    if (!finding.shrink_command.empty()) console_.print("            {}", finding.shrink_command);
  }

  const StressRequest& request_;
  Console& console_;
  const mip::Stopwatch clock_;
  StopToken stop_;
  double next_line_seconds_ = stress_progress_seconds;
};

void add_hunt_arguments(Command& command, StressRequest& request) {
  const auto add_count = [&](std::string flag, std::int64_t& count, std::int64_t least,
                             std::string help) {
    command.add({.name = std::move(flag),
                 .placeholder = "N",
                 .group = "Hunt",
                 .help = std::move(help),
                 .store = [&count, least](const std::string& text) {
                   count = lab::parse_count(text, least);
                 }});
  };
  add_count("--seeds", request.plan.seeds, 1, "Search each model with this many seeds [1]");
  add_count("--mutations", request.plan.mutations, 0,
            "After each search, breed this many LPs from those that stalled longest [0]");
  add_count("--min-depth", request.plan.least_depth, 0, "Test only nodes at least this deep [0]");
  add_count("--fallback-after", request.fallback_after, 1,
            "Make perturbation fail, and fall back to Bland's rule after N degenerate pivots");
  command
      .add_switch("--save-stalls", request.saves_stalls,
                  "Also save the LP on which each rule set stalled longest")
      .group = "Hunt";
  command
      .add_switch("--save-cycles", request.plan.keeps_every_cycle,
                  "Save every LP that cycles, and not only the first of each kind")
      .group = "Hunt";
}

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
  command.add({.kind = Argument::Kind::repeated_value,
               .name = "--rule",
               .placeholder = "FILE",
               .group = "Rules, of which every combination is tried",
               .help = "A shared library with a pivot rule of your own; may be repeated",
               .store = [request](const std::string& path) { request->rules.push_back(path); }});
  add_hunt_arguments(command, *request);
  command.add_file("--csv", request->csv, "Write a line for each LP and rule set");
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
      fmt::format("Nodes of each model's search [{}]", lab::usual_stress_nodes);
  command.add_solver_option("work-limit", request->options);
  command.arguments.back().help = "Counted work of each model's search [inf]";
  command.add_solver_option("time-limit", request->options);
  command.arguments.back().help = "For the whole test, which then reports as far as it got [inf]";
  command.add_solver_option("iteration-limit", request->options);
  command.arguments.back().help = "Pivots for each LP [100000, and 100 for each row and column]";
  for (const char* const option :
       {"threads", "seed", "relax", "presolve", "cuts", "heuristics", "feasibility-tolerance",
        "optimality-tolerance", "tune", "pricing-model"}) {
    command.add_solver_option(option, request->options);
  }
  command.add_quiet(console);
  return command;
}

}  // namespace billhook::cli
