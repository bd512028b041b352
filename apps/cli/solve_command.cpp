#include <algorithm>
#include <array>
#include <memory>
#include <new>

#include "apps/api/arguments.h"
#include "apps/api/internals.h"
#include "apps/api/log/summary.h"
#include "apps/cli/allocator.h"
#include "apps/cli/commands.h"
#include "apps/cli/files.h"
#include "apps/cli/interrupt.h"
#include "apps/cli/solution_saver.h"
#include "apps/cli/team.h"
#include "io/basis_file.h"
#include "io/certificate/vipr_writer.h"
#include "io/reports/json_report.h"
#include "io/settings/options_file.h"
#include "io/solution_file.h"
#include "io/trace/trace_writer.h"
#include "lp/network/recognition.h"
#include "mip/model/limit_monitor.h"
#include "mip/model/option_table.h"
#include "mip/model/stop_status.h"
#include "mip/solve.h"

namespace billhook::cli {
namespace {

struct SolveRequest {
  std::string model;
  mip::Options options;
  std::optional<mip::Sense> sense;
  bool verbose = false;
  OptionalPath solution;
  OptionalPath json;
  OptionalPath start;
  OptionalPath read_basis;
  OptionalPath write_basis;
  OptionalPath trace;
  OptionalPath certificate;
  OptionalPath log;
  OptionalPath checkpoint;
  OptionalPath resume;
  OptionalPath options_file;
  // Each stores what a flag has set, to set it again over the file's options.
  std::vector<std::function<void()>> given_options;

  void read_options_file() {
    if (!options_file) return;
    options = {};
    io::read_options(*options_file, options);
    for (const auto& store : given_options) store();
  }
};

// Standard input may be a file that the run also writes.
OptionalPath file_behind(const OptionalPath& input) { return input == "-" ? "/dev/stdin" : input; }

class SolveCommand {
 public:
  SolveCommand(const SolveRequest& request, Console& console, Team* team)
      : request_(request), console_(console), team_(team) {
    if (team_ != nullptr) team_->check(request.options, request.trace.has_value());
    const std::array inputs = {OptionalPath(request.model), request.start, request.read_basis,
                               request.options_file, request.resume};
    if (std::ranges::count(inputs, OptionalPath("-")) > 1) {
      throw UsageError("only one file can come from standard input");
    }
    const OptionalPath start = file_behind(request.start);
    const OptionalPath basis = file_behind(request.read_basis);
    OutputPlan plan(console, {request.model, start.value_or("-"), basis.value_or("-"),
                              request.options_file.value_or("-"), request.resume.value_or("-")});
    if (request.resume && request.trace)
      throw UsageError("a trace needs the whole search, so --trace cannot go with --resume");
    plan.open(request.checkpoint, request.resume);
    solution_file_ = plan.open(request.solution, start);
    json_file_ = plan.open(request.json);
    basis_file_ = plan.open(request.write_basis, basis);
    trace_file_ = plan.open(request.trace);
    certificate_file_ = plan.open(request.certificate);
    if (const auto log = plan.open(request.log)) console.copy_to(log->open_for_appending());
  }

  ExitCode run() {
    console_.print("Billhook {}", BILLHOOK_VERSION);
    std::optional<double> seconds;
    try {
      const AllocationCeiling ceiling(interrupt_, request_.options.memory_limit);
      if (read_input()) seconds = solve();
    } catch (const std::bad_alloc&) {
      if (mip::stop_status(interrupt_) != mip::Status::memory_limit) throw;
      result_ = {.status = mip::Status::memory_limit};
      proof_.model.reset();
    }
    if (!seconds) {
      seconds = clock_.seconds();
      api::print_verdict(console_, model_, result_, *seconds);
    }
    write_files(*seconds);
    return console_.has_lost_copy() ? ExitCode::failure : exit_code_;
  }

 private:
  // False if a limit or a signal came first.
  bool read_input() {
    StopToken stop(&interrupt_);
    const mip::LimitMonitor monitor(stop, request_.options.time_limit,
                                    request_.options.memory_limit);
    try {
      const bool is_exact = request_.options.precision == mip::Precision::exact;
      lp::DecimalTable* const decimals = is_exact ? &decimals_ : nullptr;
      const auto show = [this](std::int64_t lines) {
        console_.print("Read        {} lines in {:.1f} s", lines, clock_.seconds());
      };
      model_ = load_model(
          request_.model, console_,
          {.sense = request_.sense, .stop = &stop, .decimals = decimals, .progress = {show}});
      hints_.decimals = decimals;
      if (request_.options.relax) model_.problem.relax();
      check_lp_options();
      if (team_ != nullptr) team_->check(model_);
      io::Remarks remarks;
      if (request_.start) hints_.start = io::read_start(*request_.start, model_, remarks, &stop);
      if (request_.read_basis) {
        hints_.basis = io::read_basis(*request_.read_basis, model_, remarks, &stop);
      }
      console_.report(remarks);
    } catch (const io::ReadingStopped&) {
      console_.print("Stopped while reading");
      result_.status = mip::stop_status(stop).value_or(mip::Status::interrupted);
      return false;
    }
    return true;
  }

  void check_lp_options() {
    api::require_compatible(model_, request_.options, request_.trace.has_value(), false);
    if (request_.options.method != lp::Method::network) return;
    const lp::NetworkRows network = lp::find_network_rows(model_.problem);
    const auto misfit = std::ranges::find(network.factor, 0.0);
    if (misfit == network.factor.end()) return;
    console_.report_problem(fmt::format(
        "{}: warning: not a network, as row '{}' does not fit ({} in all); the general simplex "
        "will finish",
        request_.model, model_.row_names[misfit - network.factor.begin()], network.side_row_count));
  }

  // Gives the seconds of the whole run.
  double solve() {
    std::optional<io::trace::TraceWriter> trace;
    if (trace_file_) {
      hints_.tracer = &trace.emplace(model_, request_.options, trace_file_->open_for_appending());
      if (hints_.basis) trace->record_start(*hints_.basis);
    }
    if (certificate_file_) hints_.proof = &proof_;
    if (team_ != nullptr) team_->take_over(request_.options, hints_, console_);
    Solver solver;
    Internals::settings(solver) = {
        .options = request_.options,
        .hints = hints_,
        .verbose = request_.verbose,
        .checkpoint = request_.checkpoint.value_or(""),
        .resume = request_.resume.value_or(""),
        .on_unwritten_file = [this](const std::string& problem) { fail(problem); },
        .clock = clock_,
        .stop = &interrupt_};
    solver.on_log([this](const std::string& line) { console_.print_line(line); });
    std::optional<SolutionSaver> saver;
    if (solution_file_ && solution_file_->is_regular() && !model_.problem.is_linear_program()) {
      saver.emplace(*solution_file_, model_, solver);
    }
    const Result result = solver.solve(Internals::share(shared_model_));
    result_ = Internals::unwrap(result);
    if (trace) attempt([&] { trace->finish(result_); });
    return result.seconds();
  }

  void write_files(double seconds) {
    if (solution_file_) write_solution();
    io::RunRecord run{request_.model, BILLHOOK_VERSION, request_.options, seconds};
    if (team_ != nullptr) run.nodes_by_rank = team_->nodes_by_rank(result_.nodes);
    if (json_file_) write(*json_file_, io::format_json(model_, result_, run));
    if (certificate_file_) write_certificate();
    if (!basis_file_) return;
    if (result_.basis) return write(*basis_file_, io::format_basis(model_, *result_.basis));
    console_.report_problem(fmt::format(
        "{}: warning: not written, as there is no basis{}", basis_file_->path(),
        model_.problem.is_linear_program() ? "" : "; --relax gives that of the relaxation"));
  }

  void write_certificate() {
    if (proof_.model) {
      return attempt([&] { io::write_certificate(model_, proof_, *certificate_file_); });
    }
    console_.report_problem(fmt::format(
        "{}: warning: not written, as the run ended without a proof", certificate_file_->path()));
  }

  void write_solution() {
    const std::string content = io::format_solution(model_, result_);
    const OptionalPath start = file_behind(request_.start);
    if (!content.empty() || !start || !solution_file_->replaces(*start)) {
      return write(*solution_file_, content);
    }
    console_.report_problem(
        fmt::format("{}: warning: left as it is, as it holds the start and no solution was found",
                    solution_file_->path()));
  }

  void write(const io::OutputFile& file, std::string_view content) {
    attempt([&] { file.write(content); });
  }

  // One file that fails must not cost the user the others.
  void attempt(const std::function<void()>& write_file) {
    try {
      write_file();
    } catch (const io::FileError& error) {
      fail(error.what());
    }
  }

  void fail(const std::string& problem) {
    console_.report_problem(problem);
    exit_code_ = ExitCode::failure;
  }

  const SolveRequest& request_;
  Console& console_;
  Team* team_;
  const mip::Stopwatch clock_;
  StopToken& interrupt_ = stop_on_interrupt(console_);
  std::optional<io::OutputFile> solution_file_;
  std::optional<io::OutputFile> json_file_;
  std::optional<io::OutputFile> basis_file_;
  std::optional<io::OutputFile> trace_file_;
  std::optional<io::OutputFile> certificate_file_;
  const std::shared_ptr<mip::Model> shared_model_ = std::make_shared<mip::Model>();
  mip::Model& model_ = *shared_model_;
  lp::DecimalTable decimals_;
  mip::exact::Proof proof_;
  mip::Hints hints_;
  mip::Result result_;
  ExitCode exit_code_ = ExitCode::success;
};

}  // namespace

Command solve_command(Console& console, Team* team) {
  const auto request = std::make_shared<SolveRequest>();
  Command command{"solve", "Solve a model (the default command)", [request, &console, team] {
                    request->read_options_file();
                    if (request->certificate) request->options.precision = mip::Precision::exact;
                    return SolveCommand(*request, console, team).run();
                  }};
  command.add_model("MODEL", request->model);
  command.add_file("--solution", request->solution, "Write the solution, in MIPLIB's format");
  command.add_file("--json", request->json, "Write the result as JSON; - is standard output");
  command.add_file("--start", request->start, "Start from this solution, whole or partial");
  command.add_file("--read-basis", request->read_basis, "Start from this MPS basis");
  command.add_file("--write-basis", request->write_basis, "Write the final basis of an LP");
  command.add_file("--trace", request->trace, "Record the search, for 'billhook inspect'");
  command.add_file("--checkpoint", request->checkpoint,
                   "Save the search, at intervals and at every stop");
  command.add_file("--resume", request->resume, "Go on from this checkpoint");
  command.add_file("--certificate", request->certificate,
                   "Solve exactly, and write a VIPR proof for 'billhook verify'");
  command.add_file("--options", request->options_file,
                   "Read options from this TOML file; flags override it");
  command.add_file("--log", request->log, "Write a copy of the log, also with --quiet");
  for (const mip::OptionSpec& spec : mip::option_table()) {
    command.add_solver_option(spec.name, request->options);
    Argument::Store& store = command.arguments.back().store;
    store = [&given = request->given_options, store](const std::string& text) {
      store(text);
      given.emplace_back([store, text] { store(text); });
    };
  }
  command.add_sense(request->sense);
  command.add_quiet(console);
  command
      .add_switch("-v,--verbose", request->verbose,
                  "End with each technique's calls, time and yield")
      .excludes = "--quiet";
  return command;
}

}  // namespace billhook::cli
