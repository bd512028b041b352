#include <tbb/task_arena.h>

#include <memory>

#include "apps/cli/commands.h"
#include "apps/cli/files.h"
#include "apps/cli/interrupt.h"
#include "apps/lab/learning/fitting.h"
#include "apps/lab/learning_report.h"
#include "apps/lab/stress/hunt.h"
#include "mip/model/limit_monitor.h"
#include "mip/model/statistics.h"

namespace billhook::cli {
namespace {

constexpr std::int64_t usual_learning_nodes = 50;
// One in so many is held out.
constexpr std::size_t held_out_period = 3;

struct LearnRequest {
  std::vector<std::string> models;
  OptionalPath output;
  OptionalPath json;
  std::int64_t rounds = 15;
  mip::Options options = {.node_limit = usual_learning_nodes};
};

struct LearningSets {
  std::vector<lab::NodeLp> training;
  std::vector<lab::NodeLp> held_out;
};

// Whole models are held out, as the nodes of one tree are much alike. A single one has to give its
// last nodes.
LearningSets collect_sets(const LearnRequest& request, const StopToken& stop, Console& console) {
  mip::Options options = request.options;
  options.time_limit = infinity;
  LearningSets sets;
  const std::size_t count = request.models.size();
  for (std::size_t place = 0; place < count; ++place) {
    const bool is_held_out = count > 1 && (count - 1 - place) % held_out_period == 0;
    std::vector<lab::NodeLp>& set = is_held_out ? sets.held_out : sets.training;
    lab::collect_node_lps(load_model(request.models[place], console), options, stop,
                          [&](lab::NodeLp lp) { set.push_back(std::move(lp)); });
  }
  if (count == 1) {
    const auto first = sets.training.end() - size_of(sets.training) / Index{held_out_period};
    sets.held_out.assign(first, sets.training.end());
    sets.training.erase(first, sets.training.end());
  }
  if (sets.held_out.empty()) {
    throw UsageError("learn needs two models or more, or one MIP with a few nodes");
  }
  return sets;
}

ExitCode run_learn(const LearnRequest& request, Console& console) {
  if (!request.output) throw UsageError("learn needs --output");
  OutputPlan plan(console, request.models);
  const auto rule_file = plan.open(request.output);
  const auto json_file = plan.open(request.json);
  const mip::Stopwatch clock;
  const StopToken& interrupt = stop_on_interrupt(console);
  const LearningSets sets = collect_sets(request, interrupt, console);
  console.print("Fitting to {}", inspect::count_of(size_of(sets.training), "LP"));

  tbb::task_arena arena(lab::usable_threads(request.options.threads));
  const lp::PricingWeights weights = arena.execute([&] {
    StopToken stop(&interrupt);
    const mip::LimitMonitor monitor(stop, request.options.time_limit, infinity);
    return lab::fit_pricing(sets.training, request.options, request.rounds, stop,
                            [&](std::int64_t round, double share) {
                              console.print("{:8.2f}s  round {}: {:.3f} of steepest edge's pivots",
                                            clock.seconds(), round, share);
                            });
  });
  rule_file->write(mip::format_pricing_model(weights));

  const lab::Comparison comparison = arena.execute(
      [&] { return lab::compare(sets.held_out, request.options, weights, interrupt); });
  console.print("");
  for (const std::string& line : inspect::text_lines({lab::comparison_table(comparison)})) {
    console.print_line(line);
  }
  console.print("");
  console.print("Result      {}", interrupt.requested()
                                      ? "not known: the comparison was interrupted"
                                      : lab::learning_verdict(comparison));
  if (json_file && !interrupt.requested()) {
    json_file->write(lab::format_json(comparison, sets.training.size()));
  }
  return ExitCode::success;
}

}  // namespace

Command learn_command(Console& console) {
  const auto request = std::make_shared<LearnRequest>();
  Command command{"learn", "Fit a pricing rule to a family of models, and test it on some held out",
                  [request, &console] { return run_learn(*request, console); }};
  command.add({.kind = Argument::Kind::positional_list,
               .name = "MODEL",
               .help = "MPS or LP files; the last is held out, and every third before it",
               .store = [request](const std::string& path) { request->models.push_back(path); }});
  command.add_file("-o,--output", request->output, "Write the rule, for --pricing-model");
  command.add_file("--json", request->json, "Write the report as JSON; - is standard output");
  command.add({.name = "--rounds",
               .placeholder = "N",
               .group = "Limits",
               .help = fmt::format("Rounds of fitting [{}]", request->rounds),
               .store = [request](const std::string& text) {
                 request->rounds = lab::parse_count(text, 0);
               }});
  command.add_solver_option("node-limit", request->options);
  command.arguments.back().help =
      fmt::format("Nodes of each MIP's search [{}]", usual_learning_nodes);
  command.add_solver_option("time-limit", request->options);
  command.arguments.back().help = "For the fitting, which then keeps its best rule so far [inf]";
  for (const char* const option : {"threads", "seed", "relax", "presolve", "cuts", "heuristics"}) {
    command.add_solver_option(option, request->options);
  }
  command.add_quiet(console);
  return command;
}

}  // namespace billhook::cli
