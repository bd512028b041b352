#include "mip/exact_solve.h"

#include <algorithm>
#include <stdexcept>
#include <string>

#include "mip/exact/exact_search.h"
#include "mip/model/limit_monitor.h"

namespace billhook::mip {
namespace {

const Tunable<double> exact_first_work("exact-first-work", 10.0,
                                       "The billions of work that the ordinary search may spend on "
                                       "a solution for an exact one; 0 skips it");

void require_exact_search_applies(const SolveContext& context, const Hints& hints) {
  const auto refuse_if = [](bool is_present, const char* what) {
    if (is_present) throw std::invalid_argument(std::string("exact precision cannot take ") + what);
  };
  const LogicalConstraints& logical = context.problem.logical;
  refuse_if(!logical.indicators.empty(), "indicator constraints");
  refuse_if(!logical.sets.empty(), "special ordered sets");
  refuse_if(!logical.semi_continuous.empty(), "semi-continuous columns");
  refuse_if(context.has_lazy_rows(), "lazy constraints");
  refuse_if(context.pool.size > 1, "a pool of solutions");
  refuse_if(hints.tracer != nullptr, "a trace of its search");
}

// Nothing that the ordinary search finds is proved, so only its effort is passed on.
class EffortRelay final : public Observer {
 public:
  explicit EffortRelay(Observer& observer) : observer_(observer) {}

  void on_start(const StartReport& report) override { observer_.on_start(report); }
  void on_progress(const Progress& progress) override {
    observer_.on_progress({progress.nodes, progress.open_nodes, progress.iterations});
  }

 private:
  Observer& observer_;
};

// It gets half of each limit.
Result find_guess(const SolveContext& context, Observer& observer, const Hints& hints,
                  const RoughSolve& solve_roughly) {
  Options options = context.options;
  options.precision = Precision::floating_point;
  options.gap = std::min(options.gap, 1e-9);
  options.node_limit /= 2;
  options.iteration_limit /= 2;
  options.work_limit =
      std::min(options.work_limit / 2, static_cast<Work>(1e9 * exact_first_work(options.tuning)));
  if (options.work_limit == 0) return {};
  StopToken stop(&context.stop);
  const LimitMonitor monitor(stop, options.time_limit / 2, infinity);
  Hints unhooked = hints;
  unhooked.hooks = nullptr;
  EffortRelay relay(observer);
  Result guess = solve_roughly({context.problem, options, stop}, relay, unhooked);
  guess.basis.reset();
  return guess;
}

}  // namespace

Result solve_exact_mip(const SolveContext& context, Observer& observer, const Hints& hints,
                       const RoughSolve& solve_roughly) {
  require_exact_search_applies(context, hints);
  observer.on_method("a search in double precision for a solution, and then an exact one");
  const Result guess = find_guess(context, observer, hints, solve_roughly);
  return exact::search(context, observer, guess, hints.decimals, hints.proof);
}

void prove_exact_lp(const SolveContext& context, const Hints& hints, const Result& result) {
  Problem relaxed = context.problem;
  relaxed.relax();
  // A verdict that came within the limits gets its proof, whatever is left of them.
  const bool has_verdict = result.status == Status::optimal ||
                           result.status == Status::infeasible ||
                           result.status == Status::unbounded;
  const Options options{.iteration_limit = has_verdict ? unlimited : 0, .threads = 1};
  const StopToken never;
  Observer silent;
  exact::search({relaxed, options, has_verdict ? never : context.stop}, silent,
                {.basis = result.basis}, hints.decimals, hints.proof);
}

}  // namespace billhook::mip
