#include <iostream>
#include <memory>

#include "apps/cli/commands.h"
#include "apps/cli/files.h"
#include "apps/inspect/explorer.h"
#include "apps/inspect/node_report.h"
#include "apps/inspect/page.h"
#include "apps/inspect/search_summary.h"
#include "apps/inspect/trace_json.h"
#include "lp/system/standard_streams.h"
#include "mip/model/option_table.h"

namespace billhook::cli {
namespace {

struct InspectRequest {
  std::string trace;
  std::optional<inspect::NodeId> node;
  bool pivots = false;
  bool tableau = false;
  bool all = false;
  bool interactive = false;
  inspect::NodeId page_nodes = inspect::usual_page_nodes;
  // The LP options that were given, which override the recorded ones.
  std::vector<io::trace::Setting> settings;
  mip::Options checked;
  OptionalPath json;
  OptionalPath html;
  OptionalPath write_model;
  OptionalPath write_basis;

  [[nodiscard]] mip::Options options_for(const inspect::Trace& recorded) const {
    mip::Options options = inspect::recorded_options(recorded);
    for (const auto& [name, value] : settings) mip::find_option(name).set(options, value);
    return options;
  }
  [[nodiscard]] std::size_t row_limit() const {
    return all ? inspect::no_row_limit : inspect::usual_row_limit;
  }
};

class InspectCommand {
 public:
  InspectCommand(const InspectRequest& request, Console& console)
      : request_(request), console_(console) {
    if (!request.node &&
        (request.pivots || request.tableau || request.write_model || request.write_basis)) {
      throw UsageError("--pivots, --tableau, --write-model and --write-basis need --node");
    }
    if (request.interactive && request.trace == "-") {
      throw UsageError("standard input cannot hold both the trace and the commands");
    }
    OutputPlan plan(console, {request.trace});
    json_file_ = plan.open(request.json);
    html_file_ = plan.open(request.html);
    model_file_ = plan.open(request.write_model);
    basis_file_ = plan.open(request.write_basis);
  }

  ExitCode run() {
    const inspect::Trace trace = inspect::Trace::open(request_.trace);
    if (!trace.status) {
      console_.report_problem(
          fmt::format("{}: warning: the trace ends before the solve did; it is read up to its last "
                      "whole record",
                      request_.trace));
    }
    if (request_.node) {
      show_node(trace, *request_.node);
    } else {
      if (!request_.interactive) print(inspect::summary_report(trace, request_.row_limit()));
      if (json_file_) json_file_->write(inspect::trace_json(trace));
    }
    if (html_file_) html_file_->write(inspect::format_page(trace, request_.page_nodes));
    return request_.interactive ? converse(trace) : ExitCode::success;
  }

 private:
  void print(const inspect::Report& report) {
    for (const std::string& line : inspect::text_lines(report)) console_.print_line(line);
  }

  void show_node(const inspect::Trace& trace, inspect::NodeId id) {
    const inspect::NodeLp lp(trace, id);
    const inspect::Evaluation evaluation = lp.evaluate();
    std::optional<inspect::Replay> replay;
    if (request_.pivots || request_.tableau) {
      try {
        replay.emplace(lp, request_.options_for(trace), request_.tableau);
      } catch (const std::invalid_argument& error) {
        throw UsageError(error.what());
      }
      inspect::Report report = inspect::replay_report(trace, lp, *replay);
      report.insert(report.begin(), inspect::node_heading(trace, id));
      print(report);
    } else if (!request_.interactive) {
      print(inspect::node_report(trace, id, lp, evaluation, request_.row_limit()));
    }
    io::Remarks remarks;
    if (model_file_) lp.write_model(*model_file_, remarks);
    console_.report(remarks);
    if (basis_file_) lp.write_basis(*basis_file_);
    if (json_file_) {
      json_file_->write(inspect::node_json(trace, id, lp, evaluation, replay ? &*replay : nullptr));
    }
  }

  // A mistake costs a person nothing, but fails a script once all its lines have run.
  ExitCode converse(const inspect::Trace& trace) {
    const bool is_terminal = system::is_terminal(system::StandardStream::input);
    const mip::Options options = request_.options_for(trace);
    inspect::Explorer explorer(trace, request_.node.value_or(0), options, request_.row_limit());
    print({inspect::node_heading(trace, explorer.current())});
    if (is_terminal) console_.print("Type 'help' for the commands.");
    ExitCode code = ExitCode::success;
    std::string line;
    for (std::int64_t number = 1; !explorer.has_quit(); ++number) {
      const auto complain = [&](const std::exception& error) {
        if (is_terminal) return console_.report_problem(error.what());
        console_.report_problem(fmt::format("<stdin>:{}: {}", number, error.what()));
        code = ExitCode::failure;
      };
      console_.print("");
      if (is_terminal) fmt::print(stderr, "node {}> ", explorer.current());
      if (!std::getline(std::cin, line)) break;
      try {
        print(explorer.execute(line));
      } catch (const std::invalid_argument& error) {
        complain(error);
      } catch (const io::FileError& error) {
        complain(error);
      }
    }
    return code;
  }

  const InspectRequest& request_;
  Console& console_;
  std::optional<io::OutputFile> json_file_;
  std::optional<io::OutputFile> html_file_;
  std::optional<io::OutputFile> model_file_;
  std::optional<io::OutputFile> basis_file_;
};

}  // namespace

Command inspect_command(Console& console) {
  const auto request = std::make_shared<InspectRequest>();
  Command command{"inspect", "Show a recorded search, or one node of it",
                  [request, &console] { return InspectCommand(*request, console).run(); }};
  command.add_positional("TRACE", request->trace,
                         "A file from 'solve --trace'; - is standard input");
  const auto add_signed_column = [&](std::string flag, bool& value, std::string help) {
    command.add_switch(std::move(flag), value, std::move(help)).group = "View";
  };
  command.add({.name = "--node",
               .placeholder = "N",
               .group = "View",
               .help = "Show this node instead of the summary; the first root is 0",
               .store = [request](const std::string& text) {
                 request->node = inspect::parse_node_id(text);
               }});
  add_signed_column("--pivots", request->pivots,
                    "Solve the node again from its parent's basis, pivot by pivot");
  add_signed_column("--tableau", request->tableau, "The same, with each tableau of a small LP");
  add_signed_column("--all", request->all, "Cut no table short");
  add_signed_column("-i,--interactive", request->interactive, "Take commands from standard input");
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
  command.add_quiet(console);
  return command;
}

}  // namespace billhook::cli
