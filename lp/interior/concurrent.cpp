#include "lp/interior/concurrent.h"

#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <chrono>
#include <optional>

#include "lp/interior/finish_line.h"

namespace billhook::lp {
namespace {

// Most LPs are solved by the dual method within this much work, and never meet the other.
constexpr Work least_head_start = 5'000'000;
constexpr Work head_start_per_nonzero = 50;
// Taking turns, the dual method gets this share of the other's expected work.
constexpr double turn_share = 0.35;
// What the interior-point method's work counts for, given the crossover that is yet to come.
constexpr double crossover_allowance = 1.2;
// Unless it is asked for by name, its factor may have so many nonzeros, or so many for each of the
// matrix.
constexpr double modest_factor = 2e7;
constexpr double modest_fill = 40.0;
constexpr double largest_factor = 2e9;

Work scaled_work(double factor, Work work) {
  return static_cast<Work>(factor * static_cast<double>(work));
}

class Race {
 public:
  Race(ConcurrentMode mode, Solver& solver, const Limits& limits, const StopToken& stop)
      : mode_(mode),
        solver_(solver),
        limits_(limits),
        line_(stop),
        first_work_(solver.work()),
        first_pivots_(solver.pivots()),
        kept_pivots_(first_pivots_) {}
  Race(const Race&) = delete;
  Race& operator=(const Race&) = delete;
  // If an exception ends the race, its tasks must not outlive it.
  ~Race() {
    line_.stop(FinishLine::interior);
    line_.stop(FinishLine::primal);
    try {
      tasks_.wait();
    } catch (...) {  // NOLINT(bugprone-empty-catch): another is already on its way.
    }
  }

  ConcurrentResult run() {
    if (mode_ == ConcurrentMode::interior_first) {
      enter_interior();
      run_interior();
      return conclude_from_interior();
    }
    if (mode_ == ConcurrentMode::all_at_once) {
      primal_.emplace(solver_);
      enter_interior();
    }
    result_.status = run_dual();
    if (mode_ != ConcurrentMode::in_turn && interior_ && !has_task_) run_interior();
    if (primal_ && !has_task_) run_primal();
    tasks_.wait();

    if (line_.winner() == FinishLine::interior) return conclude_from_interior();
    if (line_.winner() == FinishLine::primal) {
      solver_ = std::move(*primal_);
      return {primal_status_, FinishLine::primal};
    }
    if (mode_ == ConcurrentMode::in_turn && interior_) {
      result_.interior = interior_->report();
      solver_.charge(result_.interior.work);
    }
    return result_;
  }

 private:
  [[nodiscard]] Work dual_work() const { return solver_.work() - first_work_; }

  Status run_dual() {
    const ProgressCallback on_progress = [&](std::int64_t iterations, double bound) {
      if (limits_.on_progress != nullptr) (*limits_.on_progress)(iterations, bound);
      line_.report(FinishLine::dual, dual_work());
      look_after_interior();
    };
    Limits limits = limits_;
    limits.on_progress = &on_progress;
    const Status status = solver_.solve_by(Method::dual, limits, line_.token(FinishLine::dual));
    if (status != Status::stopped && status != Status::numerical_trouble)
      line_.finish(FinishLine::dual, dual_work());
    return status;
  }

  void run_primal() {
    const ProgressCallback on_progress = [&](std::int64_t /*iterations*/, double /*bound*/) {
      line_.report(FinishLine::primal, primal_->work() - first_work_);
    };
    primal_status_ = primal_->solve_by(
        Method::primal, {.iterations = limits_.iterations, .on_progress = &on_progress},
        line_.token(FinishLine::primal));
    if (primal_status_ == Status::optimal || primal_status_ == Status::infeasible ||
        primal_status_ == Status::unbounded) {
      line_.finish(FinishLine::primal, primal_->work() - first_work_);
    }
  }

  // Without a thread of its own, the interior-point method interrupts the dual one when that has
  // spent enough for each next step to be worth its price.
  void look_after_interior() {
    if (!interior_) {
      const Work nonzeros = solver_.state().problem.rows.nonzeros();
      if (dual_work() < least_head_start + head_start_per_nonzero * nonzeros) return;
      enter_interior();
    }
    const auto is_due = [&] {
      return dual_work() >= scaled_work(turn_share, interior_->expected_work()) &&
             dual_work() + interior_->expected_work() < limits_.work;
    };
    if (has_task_ || has_run_interior_ || !is_due() || !analyze_interior() || !is_due()) return;
    if (mode_ == ConcurrentMode::in_turn) note_dual_effort();
    run_interior();
  }

  void note_dual_effort() {
    handicap_ = dual_work();
    kept_pivots_ = solver_.pivots();
  }

  void enter_interior() {
    interior_.emplace(solver_.state().problem, line_.token(FinishLine::interior));
    note_dual_effort();
    has_task_ = (mode_ == ConcurrentMode::interior_joins || mode_ == ConcurrentMode::all_at_once) &&
                tbb::this_task_arena::max_concurrency() > 1;
    if (!has_task_) return;
    tasks_.run([this] { run_interior(); });
    if (primal_) tasks_.run([this] { run_primal(); });
  }

  bool analyze_interior() {
    if (!is_analyzed_) {
      const double nonzeros = solver_.state().problem.rows.nonzeros();
      is_analyzed_ = interior_->analyze(mode_ == ConcurrentMode::interior_first
                                            ? largest_factor
                                            : std::max(modest_factor, modest_fill * nonzeros));
    }
    return *is_analyzed_;
  }

  void run_interior() {
    const auto start = std::chrono::steady_clock::now();
    if (std::exchange(has_run_interior_, true) || !analyze_interior()) return;
    const auto counted = [&](Work work) {
      return handicap_ + scaled_work(crossover_allowance, work);
    };
    interior_->run([&](Work work) { line_.report(FinishLine::interior, counted(work)); });
    result_.interior_seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    if (!interior_->report().has_point()) return;
    // While the dual method waits for its turn, no work counts.
    line_.finish(FinishLine::interior,
                 mode_ == ConcurrentMode::in_turn ? 0 : counted(interior_->report().work));
  }

  // How far the dual method got depends on the clock, so nothing of that may remain.
  ConcurrentResult conclude_from_interior() {
    result_.interior = interior_->report();
    NearOptimum point = interior_->take_point();
    interior_.reset();
    if (mode_ != ConcurrentMode::interior_first) {
      solver_.start_afresh();
      solver_.charge(first_work_ + handicap_ - solver_.work(), kept_pivots_);
    }
    solver_.charge(result_.interior.work);
    const auto limits_left = [&] {
      Limits limits = limits_;
      limits.iterations -= solver_.pivots().iterations - first_pivots_.iterations;
      limits.work -= solver_.work() - first_work_;
      return limits;
    };
    if (result_.interior.has_point()) {
      result_.winner = FinishLine::interior;
      result_.status = solver_.solve_from(std::move(point), limits_left());
      result_.crossover_pivots = solver_.pivots().iterations - kept_pivots_.iterations;
    } else {
      result_.status = solver_.solve(limits_left());
    }
    return result_;
  }

  const ConcurrentMode mode_;
  Solver& solver_;
  const Limits limits_;
  FinishLine line_;
  const Work first_work_;
  const PivotCounts first_pivots_;
  // What the dual method had spent when the interior-point method began.
  Work handicap_ = 0;
  PivotCounts kept_pivots_;

  std::optional<InteriorMethod> interior_;
  std::optional<bool> is_analyzed_;
  bool has_run_interior_ = false;
  bool has_task_ = false;
  std::optional<Solver> primal_;
  Status primal_status_ = Status::stopped;
  ConcurrentResult result_;
  tbb::task_group tasks_;
};

}  // namespace

ConcurrentResult solve_concurrently(ConcurrentMode mode, Solver& solver, const Limits& limits,
                                    const StopToken& stop) {
  return Race(mode, solver, limits, stop).run();
}

}  // namespace billhook::lp
