#include "apps/cli/inspect_request.h"

#include <algorithm>
#include <array>

#include "apps/inspect/explorer.h"
#include "apps/inspect/replay.h"
#include "mip/model/option_table.h"

namespace billhook::cli {
namespace {

void add_solving_arguments(Command& command, InspectRequest& request) {
  constexpr const char* group = "Solving on";
  command
      .add_switch("--solve", request.solve,
                  "Solve the model below the node, with the changes given")
      .group = group;
  const auto add_change = [&](std::string flag, std::string placeholder, inspect::Change::Kind kind,
                              std::string help) {
    command.add({.kind = Argument::Kind::repeated_value,
                 .name = std::move(flag),
                 .placeholder = std::move(placeholder),
                 .group = group,
                 .help = std::move(help),
                 .store = [&request, kind](const std::string& text) {
                   request.changes.push_back({kind, text});
                 }});
  };
  using enum inspect::Change::Kind;
  add_change("--bound", "LIMIT", bound, "Set a bound of a column or a family, as in 'x <= 3'");
  add_change("--row", "LIMIT", row,
             "Set a side, as in 'cap >= 2' or 'cap free', or add 'x + 2 y <= 1'");
  add_change("--option", "NAME=VALUE", option, "Set an option of solve, as in cuts=off");
  command.add_file("--trace", request.new_trace, "Record that search too");
  command.arguments.back().group = group;
}

}  // namespace

void InspectRequest::check() const {
  const auto refuse_if = [](bool is_wrong, const char* why) {
    if (is_wrong) throw UsageError(why);
  };
  refuse_if(!node && (pivots || tableau || write_model || write_basis || solve),
            "--pivots, --tableau, --solve, --write-model and --write-basis need --node");
  refuse_if(std::ranges::count(
                std::array{pivots || tableau, solve, open, find.has_value(), compare.has_value()},
                true) > 1,
            "only one of --pivots, --solve, --open, --find and --compare can be given");
  refuse_if(node && (find || compare),
            "--find and --compare are of whole traces, and take no --node");
  refuse_if(!solve && (!changes.empty() || new_trace),
            "--bound, --row, --option and --trace need --solve");
  refuse_if((solve && write_basis) || (open && (write_basis || write_model)),
            "--write-basis cannot go with --solve or --open, nor --write-model with --open");
  refuse_if(incumbent && (!write_solution || solve),
            "--incumbent needs --write-solution, and no --solve");
  refuse_if(std::ranges::count(std::array{trace == "-", compare == "-", interactive}, true) > 1,
            "standard input cannot hold both the trace and the commands, or two traces");
}

mip::Options InspectRequest::options_for(const inspect::Trace& recorded) const {
  mip::Options options = inspect::recorded_options(recorded);
  for (const auto& [name, value] : settings) mip::find_option(name).set(options, value);
  return options;
}

void add_inspect_arguments(Command& command, const std::shared_ptr<InspectRequest>& request) {
  command.add_positional("TRACE", request->trace,
                         "A file from 'solve --trace'; - is standard input");
  const auto add_view_switch = [&](std::string flag, bool& value, std::string help) {
    command.add_switch(std::move(flag), value, std::move(help)).group = "View";
  };
  command.add({.name = "--node",
               .placeholder = "N",
               .group = "View",
               .help = "Show this node instead of the summary; the first root is 0",
               .store = [request](const std::string& text) {
                 request->node = inspect::parse_node_id(text);
               }});
  add_view_switch("--pivots", request->pivots,
                  "Solve the node again from its parent's basis, pivot by pivot");
  add_view_switch("--tableau", request->tableau, "The same, with each tableau of a small LP");
  add_view_switch("--open", request->open,
                  "Show the open nodes that hold the bound: at the end, or after --node");
  command.add({.name = "--find",
               .placeholder = "NAME",
               .group = "View",
               .help = "Look up a column, a row, a cut or a family across the tree",
               .store = [request](const std::string& text) { request->find = text; }});
  command.add_file("--compare", request->compare, "Set this search beside that of another trace");
  command.arguments.back().group = "View";
  add_view_switch("--all", request->all, "Cut no table short");
  add_view_switch("-i,--interactive", request->interactive, "Take commands from standard input");
  command.add_file("--json", request->json, "Write the nodes as JSON; - is standard output");
  command.add_file("--html", request->html, "Write a page that shows the tree in a browser");
  command.add(
      {.name = "--html-nodes",
       .placeholder = "N",
       .group = "Files",
       .help = fmt::format("About how many nodes the page may hold [{}]", request->page_nodes),
       .store = [request](const std::string& text) {
         mip::Options parsed;
         mip::find_option("node-limit").set(parsed, text);
         request->page_nodes = parsed.node_limit;
       }});
  command.add_file("--write-model", request->write_model, "Write the node's last LP, as MPS or LP");
  command.add_file("--write-basis", request->write_basis, "Write its final basis");
  command.add_file("--write-solution", request->write_solution,
                   "Write an incumbent, or the solution of --solve");
  command.add({.name = "--incumbent",
               .placeholder = "N",
               .group = "Files",
               .help = "Which incumbent to write, from 1 [the last]",
               .store = [request](const std::string& text) {
                 request->incumbent = inspect::parse_incumbent_number(text);
               }});
  add_solving_arguments(command, *request);
  const auto add_lp_option = [&](const mip::OptionSpec& spec) {
    command.add_solver_option(spec.name, request->checked);
    Argument& argument = command.arguments.back();
    argument.group = "LP";
    if (spec.name != "iteration-limit") argument.help = fmt::format("{} [as recorded]", spec.help);
    argument.store = [request, &spec, check = argument.store](const std::string& text) {
      check(text);
      request->settings.push_back({std::string(spec.name), text});
    };
  };
  for (const mip::OptionSpec& spec : mip::option_table()) {
    if (spec.group == "LP") add_lp_option(spec);
  }
  for (const std::string_view name :
       {"feasibility-tolerance", "optimality-tolerance", "warm-start", "iteration-limit", "seed"}) {
    add_lp_option(mip::find_option(name));
  }
}

}  // namespace billhook::cli
