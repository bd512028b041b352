#include <iostream>
#include <memory>

#include "apps/api/internals.h"
#include "apps/cli/commands.h"
#include "apps/cli/files.h"
#include "apps/cli/inspect_request.h"
#include "apps/cli/interrupt.h"
#include "apps/inspect/explorer.h"
#include "apps/inspect/incumbents.h"
#include "apps/inspect/node_report.h"
#include "apps/inspect/page.h"
#include "apps/inspect/search_summary.h"
#include "apps/inspect/trace_comparison.h"
#include "apps/inspect/trace_json.h"
#include "io/reports/json_report.h"
#include "io/solution_file.h"
#include "lp/system/standard_streams.h"

namespace billhook::cli {
namespace {

class InspectCommand {
 public:
  InspectCommand(const InspectRequest& request, Console& console)
      : request_(request), console_(console) {
    request.check();
    OutputPlan plan(console, {request.trace, request.compare.value_or("-")});
    json_file_ = plan.open(request.json);
    html_file_ = plan.open(request.html);
    model_file_ = plan.open(request.write_model);
    basis_file_ = plan.open(request.write_basis);
    solution_file_ = plan.open(request.write_solution);
    plan.open(request.new_trace);
  }

  ExitCode run() {
    const inspect::Trace trace = open_trace(request_.trace);
    if (solution_file_ && !request_.solve)
      solution_file_->write(inspect::format_incumbent(trace, request_.incumbent));
    try {
      show(trace);
    } catch (const std::invalid_argument& error) {
      throw UsageError(error.what());
    }
    return request_.interactive ? converse(trace) : ExitCode::success;
  }

 private:
  inspect::Trace open_trace(const std::string& path) {
    inspect::Trace trace = inspect::Trace::open(path);
    if (!trace.status) {
      console_.report_problem(
          fmt::format("{}: warning: the trace ends before the solve did; it is read up to its last "
                      "whole record",
                      path));
    }
    return trace;
  }

  void show(const inspect::Trace& trace) {
    const bool is_of_part = request_.node || request_.find || request_.open;
    if (is_of_part) show_part(trace);
    const bool wants_summary = !is_of_part && !request_.interactive && !solution_file_;
    if (!wants_summary && !html_file_ && !request_.compare && (is_of_part || !json_file_)) return;

    const inspect::Survey survey(trace);
    inspect::Report comparison;
    if (request_.compare) {
      comparison = show_comparison(survey, *request_.compare);
    } else {
      if (wants_summary) print(inspect::summary_report(survey, request_.row_limit()));
      if (json_file_ && !is_of_part) json_file_->write(inspect::trace_json(survey));
    }
    if (!html_file_) return;
    inspect::Report summary = inspect::summary_report(survey, inspect::usual_row_limit);
    summary.insert(summary.begin() + 1, comparison.begin(), comparison.end());
    html_file_->write(inspect::format_page(survey, summary, request_.page_nodes));
  }

  void show_part(const inspect::Trace& trace) {
    const inspect::TraceFamilies families(trace);
    if (request_.find) {
      const inspect::Lookup lookup(trace, families, *request_.find);
      print(inspect::lookup_report(trace, lookup, request_.row_limit()));
      if (json_file_) json_file_->write(inspect::lookup_json(trace, lookup));
    } else if (request_.open) {
      const std::vector<inspect::OpenChild> open = inspect::open_children(trace, request_.node);
      print({inspect::open_section(trace, families, open, request_.row_limit())});
      if (json_file_) json_file_->write(inspect::open_json(trace, open));
    } else if (request_.node) {
      request_.solve ? solve_on(trace, families, *request_.node)
                     : show_node(trace, families, *request_.node);
    }
  }

  inspect::Report show_comparison(const inspect::Survey& survey, const std::string& path) {
    const inspect::Trace other_trace = open_trace(path);
    const inspect::Survey other(other_trace);
    inspect::Report report = inspect::compare_traces(survey, other, request_.row_limit());
    print(report);
    if (json_file_) json_file_->write(inspect::comparison_json(survey, other));
    return report;
  }

  void solve_on(const inspect::Trace& trace, const inspect::TraceFamilies& families,
                inspect::NodeId id) {
    inspect::Subproblem below(trace, families, id, request_.options_for(trace));
    for (const inspect::Change& change : request_.changes) below.apply(change);
    if (model_file_) {
      save_model(below.model,
                 io::format_of_extension(model_file_->path()).value_or(io::ModelFormat::mps),
                 *model_file_, console_);
    }
    const mip::Stopwatch clock;
    const mip::Result result = solve(below, request_.new_trace);
    print({below.verdict(result)});
    if (solution_file_) solution_file_->write(io::format_solution(below.model, result));
    if (json_file_) {
      json_file_->write(io::format_json(
          below.model, result, {trace.name(), BILLHOOK_VERSION, below.options, clock.seconds()}));
    }
  }

  mip::Result solve(const inspect::Subproblem& below, const OptionalPath& new_trace) {
    print({below.description()});
    console_.print("");
    StopToken& interrupt = stop_on_interrupt(console_);
    interrupt.reset();
    Solver solver;
    Internals::settings(solver) = {
        .options = below.options, .trace = new_trace.value_or(""), .stop = &interrupt};
    solver.on_log([this](const std::string& line) { console_.print_line(line); });
    mip::Result result = Internals::unwrap(solver.solve(Internals::wrap(below.model)));
    console_.print("");
    return result;
  }

  void print(const inspect::Report& report) {
    for (const std::string& line : inspect::text_lines(report)) console_.print_line(line);
  }

  void show_node(const inspect::Trace& trace, const inspect::TraceFamilies& families,
                 inspect::NodeId id) {
    const inspect::NodeLp lp(trace, id);
    const inspect::Evaluation evaluation = lp.evaluate();
    std::optional<inspect::Replay> replay;
    if (request_.pivots || request_.tableau) {
      replay.emplace(lp, request_.options_for(trace), request_.tableau);
      inspect::Report report = inspect::replay_report(trace, lp, *replay);
      report.insert(report.begin(), inspect::node_heading(trace, id));
      print(report);
    } else if (!request_.interactive) {
      print(inspect::node_report(trace, families, id, lp, evaluation, request_.row_limit()));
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
    inspect::Explorer explorer(
        trace, request_.node.value_or(0), options, request_.row_limit(),
        [this](const inspect::Subproblem& below) { return solve(below, {}); });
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
  std::optional<io::OutputFile> solution_file_;
};

}  // namespace

Command inspect_command(Console& console) {
  const auto request = std::make_shared<InspectRequest>();
  Command command{"inspect", "Show a recorded search, or one node of it",
                  [request, &console] { return InspectCommand(*request, console).run(); }};
  add_inspect_arguments(command, request);
  command.add_quiet(console);
  return command;
}

}  // namespace billhook::cli
