#include "billhook/solver.h"

#include <fmt/core.h>

#include "apps/api/arguments.h"
#include "apps/api/callback_relay.h"
#include "apps/api/checkpoint_keeper.h"
#include "apps/api/file_errors.h"
#include "apps/api/internals.h"
#include "apps/api/log/progress_log.h"
#include "apps/api/log/summary.h"
#include "apps/api/solver_data.h"
#include "io/certificate/vipr_writer.h"
#include "io/output_file.h"
#include "io/settings/options_file.h"
#include "io/trace/trace_writer.h"
#include "mip/explain/objectives.h"
#include "mip/explain/sensitivity.h"
#include "mip/model/solve_context.h"
#include "mip/solve.h"

namespace billhook {
namespace {

class RelayedLog final : public api::ProgressLog {
 public:
  RelayedLog(api::CallbackRelay& relay, const mip::Model& model, const mip::Stopwatch& clock,
             bool verbose, bool shows_short_stalls)
      : ProgressLog(relay, model, clock, verbose, shows_short_stalls),
        relay_(relay),
        solve_clock_(clock) {}

  std::vector<mip::IncumbentRecord> incumbents;

  void on_incumbent(const mip::Progress& progress, std::string_view source) override {
    ProgressLog::on_incumbent(progress, source);
    incumbents.push_back({solve_clock_.seconds(), progress.objective, source});
  }

  void on_progress(const mip::Progress& progress) override {
    ProgressLog::on_progress(progress);
    relay_.report_progress(progress);
  }

 private:
  api::CallbackRelay& relay_;
  const mip::Stopwatch& solve_clock_;
};

// A disk that fills up must not cost the result. Whoever reads the trace sees that it is cut short.
void finish_trace(io::trace::TraceWriter& trace, const mip::Result& result, api::Printer& log) {
  try {
    trace.finish(result);
  } catch (const io::FileError& error) {
    log.print_line(error.what());
  }
}

}  // namespace

std::shared_ptr<const mip::Model> Solver::Data::model_to_solve(const Model& model) const {
  std::shared_ptr<const mip::Model> given = Internals::unwrap(model);
  if (!settings.options.relax || given->problem.is_linear_program()) return given;
  auto relaxed = std::make_shared<mip::Model>(*given);
  relaxed->problem.relax();
  return relaxed;
}

Solver::Solver() : data_(std::make_unique<Data>()) {}
Solver::~Solver() = default;

void Solver::set_option(const std::string& name, const std::string& value) {
  api::set_option(data_->edit().options, name, value);
}
void Solver::set_option(const std::string& name, double value) {
  set_option(name, fmt::format("{}", value));
}
void Solver::read_options(const std::string& path) {
  api::with_public_file_errors(
      [&] { io::read_options(api::checked_path(path), data_->edit().options); });
}
std::string Solver::option(const std::string& name) const {
  return api::get_option(data_->settings.options, name);
}

void Solver::set_start(const std::vector<Term>& values) {
  // The columns are checked against each model as it comes.
  data_->edit().hints.start =
      api::checked_column_values(values, std::numeric_limits<Index>::max(), "a start value");
}
void Solver::set_trace(const std::string& path) { data_->edit().trace = api::checked_path(path); }
void Solver::set_certificate(const std::string& path) {
  data_->edit().certificate = api::checked_path(path);
}

void Solver::set_checkpoint(const std::string& path) {
  data_->edit().checkpoint = api::checked_path(path);
}

void Solver::set_resume(const std::string& path) { data_->edit().resume = api::checked_path(path); }

void Solver::on_log(LineCallback callback) { data_->edit().callbacks.on_log = std::move(callback); }
void Solver::on_progress(ProgressCallback callback) {
  data_->edit().callbacks.on_progress = std::move(callback);
}
void Solver::on_incumbent(IncumbentCallback callback) {
  data_->edit().callbacks.on_incumbent = std::move(callback);
}
void Solver::on_node_lp(NodeLpCallback callback) {
  data_->edit().callbacks.on_node_lp = std::move(callback);
}
void Solver::set_lazy_constraints(LazyCallback callback) {
  data_->edit().callbacks.find_lazy_rows = std::move(callback);
}

void Solver::set_user_cuts(LazyCallback callback) {
  data_->edit().callbacks.find_cuts = std::move(callback);
}

void Solver::cancel() noexcept { data_->gate.stop.request(StopReason::interrupted); }

api::SolveSettings& Internals::settings(Solver& solver) { return solver.data_->edit(); }
StopToken& Internals::stop_token(Solver& solver) { return solver.data_->gate.stop; }

Result Solver::solve(const Model& model) {
  const api::SolveGate::Pass pass(data_->gate);
  const api::SolveSettings& settings = data_->settings;
  const mip::Stopwatch clock = settings.clock.value_or(mip::Stopwatch());
  StopToken& stop = settings.stop != nullptr ? *settings.stop : data_->gate.stop;
  const auto given = data_->model_to_solve(model);
  for (const Entry& entry : settings.hints.start) {
    api::checked_index(entry.index, model.column_count(), "column");
  }
  mip::Options options = settings.options;
  if (!settings.certificate.empty()) options.precision = mip::Precision::exact;
  api::require_compatible(*given, options, !settings.trace.empty(),
                          settings.callbacks.find_lazy_rows != nullptr);

  api::CallbackRelay relay(settings.callbacks, *given, clock, stop);
  mip::UserHooks hooks = relay.hooks();
  hooks.priorities = Internals::priorities(model);
  mip::Hints hints = settings.hints;
  hints.hooks = &hooks;
  api::CheckpointKeeper checkpoints(settings, *given, relay);
  hints.checkpointing = checkpoints.checkpointing();
  std::optional<io::trace::TraceWriter> trace;
  if (!settings.trace.empty()) {
    hints.tracer = &trace.emplace(*given, settings.options, api::with_public_file_errors([&] {
      return io::OutputFile(settings.trace).open_for_appending();
    }));
    if (hints.basis) trace->record_start(*hints.basis);
  }
  mip::exact::Proof proof;
  std::optional<io::OutputFile> certificate;
  if (!settings.certificate.empty()) {
    api::with_public_file_errors([&] { certificate.emplace(settings.certificate); });
    hints.proof = &proof;
  }
  options.relax = false;
  options.cutoff = given->in_user_sense(options.cutoff);
  data_->last.suggest(Internals::history(model), given->problem, options, hints);

  if (settings.callbacks.on_log) api::print_model(relay, *given);
  checkpoints.print_resumed();
  const bool shows_short_stalls =
      settings.verbose || mip::lp_settings_for(options).has_named_rules();
  RelayedLog log(relay, *given, clock, settings.verbose, shows_short_stalls);
  options.time_limit = std::max(0.0, options.time_limit - clock.seconds());
  mip::Result result = given->objectives.empty()
                           ? mip::solve(given->problem, options, stop, log, hints)
                           : mip::solve_objectives(*given, options, stop, log, hints);
  log.flush();
  checkpoints.finish(result);
  // A search that has used up its time still gets its prices.
  if (options.sensitivity) mip::add_sensitivity({given->problem, options, stop}, result);
  data_->last.remember(Internals::history(model), result);
  result.incumbents = std::move(log.incumbents);
  if (trace) finish_trace(*trace, result, relay);
  if (certificate) {
    api::with_public_file_errors([&] { io::write_certificate(*given, proof, *certificate); });
  }
  // An LP has no incumbent until it is solved.
  relay.report_solution({result.nodes, 0, result.pivots.iterations, result.objective, result.bound},
                        result.values);

  const double seconds = clock.seconds();
  if (settings.callbacks.on_log) {
    api::print_verdict(relay, *given, result, seconds, shows_short_stalls);
    if (options.sensitivity) api::print_sensitivity(relay, *given, result);
  }
  if (settings.verbose) api::print_statistics(relay, result.statistics);
  return Internals::wrap(std::move(result), *given, seconds);
}

}  // namespace billhook
