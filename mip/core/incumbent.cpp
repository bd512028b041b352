#include "mip/core/incumbent.h"

#include <algorithm>

namespace billhook::mip {
namespace {

// An LP's objective may be off by this share of the objective's step, beyond its rounding errors.
constexpr double step_share_of_error = 1e-3;

// What tolerances and rounding errors can add to an objective.
double objective_noise(double objective, const SearchSpace& space) {
  constexpr double absolute_noise = 1e-6;
  constexpr double relative_noise = 1e-9;
  return absolute_noise * space.objective_unit() + relative_noise * std::abs(objective);
}

// A smaller gain than this is lost in the accuracy of the LP. Nothing records the bound of what the
// cutoff removes, so this is also the accuracy of a reported bound.
double least_improvement(double objective, const SearchSpace& space) {
  constexpr double least_absolute_gain = 1e-9;
  constexpr double least_relative_gain = 1e-11;
  return least_absolute_gain * space.objective_unit() + least_relative_gain * std::abs(objective);
}

void round_integers(const Problem& problem, std::vector<double>& values) {
  for (Index column = 0; column < problem.column_count(); ++column) {
    if (problem.is_integer(column)) values[column] = round_nearest(values[column]);
  }
}

}  // namespace

Incumbent::Incumbent(const SearchSpace& space, double given_cutoff,
                     std::shared_ptr<const CheckedSolution> best, SolutionPool pool)
    : space_(&space), pool_(std::move(pool)), cutoff_(given_cutoff), search_limit_(given_cutoff) {
  if (best) adopt(std::move(best));
}

Incumbent::Verdict Incumbent::offer(std::span<const double> values, std::string_view source,
                                    Completion completion) {
  const SolveContext& context = space_->context;
  CheckedSolution solution{.values = {values.begin(), values.end()}, .source = source};
  round_integers(space_->problem, solution.values);
  solution.original_values = space_->original_values(solution.values);
  round_integers(context.problem, solution.original_values);
  work_ += 4 * Work{context.problem.columns.nonzeros()} + 20 * Work{context.problem.column_count()};

  if (completion == Completion::best ||
      !is_feasible(context.problem, solution.original_values, context.tolerances())) {
    const lp::Status status = repair(context, completion, solution.original_values, work_);
    // Presolve has chosen some of these integers, within the tolerance, and others may do.
    if (status == lp::Status::infeasible && !space_->is_presolved()) return Verdict::infeasible;
    if (status != lp::Status::optimal) return Verdict::undecided;
  }
  solution.objective = context.problem.objective_at(solution.original_values);
  const bool is_best =
      best_ ? solution.objective <= objective() - least_improvement(objective(), *space_)
            : solution.objective <= cutoff_;
  if (!is_best && !(solution.objective <= cutoff_ && pool_.would_take(solution))) {
    return Verdict::not_better;
  }
  if (context.has_lazy_rows() && !satisfies_lazy_rows(solution.original_values)) {
    return Verdict::undecided;
  }
  const auto shared = std::make_shared<const CheckedSolution>(std::move(solution));
  pool_.add(shared);
  is_best ? adopt(shared) : lower_cutoff();
  return Verdict::improved;
}

// The user is asked only about points that no known row excludes.
bool Incumbent::satisfies_lazy_rows(std::span<const double> original_values) {
  const auto passes = [&] {
    work_ += lazy_rows_.nonzeros();
    return lazy_rows_.violated_by(original_values, space_->options.feasibility_tolerance).empty();
  };
  if (!passes()) return false;
  lazy_rows_.add(space_->context.hooks->find_lazy_rows(original_values));
  return passes();
}

bool Incumbent::merge(const Incumbent& other) {
  lazy_rows_.merge(other.lazy_rows_);
  if (pool_.merge(other.pool_) && best_) lower_cutoff();
  if (other.objective() >= objective()) return false;
  adopt(other.best_);
  return true;
}

void Incumbent::adopt(std::shared_ptr<const CheckedSolution> solution) {
  best_ = std::move(solution);
  lower_cutoff();
}

void Incumbent::lower_cutoff() {
  const Options& options = space_->options;
  if (const double limit = pool_.gap_limit(); limit < infinity) {
    cutoff_ = std::min(cutoff_, limit + objective_noise(limit, *space_));
    search_limit_ = std::min(search_limit_, cutoff_);
  }
  const double value = pool_.is_wanted() ? pool_.objective_to_beat() : best_->objective;
  if (value == infinity) return;
  cutoff_ = std::min(cutoff_, value - least_improvement(value, *space_));

  // The step below the incumbent, with room for the LP's errors.
  const double step = space_->objective_step();
  if (step > 0.0) {
    // An incumbent from before a restart need not lie on the grid.
    const double noise = std::min(0.5 * step, objective_noise(value, *space_));
    const double steps = round_up((value - noise - space_->problem.offset) / step);
    const double below = space_->problem.offset + (steps - 1.0) * step;
    cutoff_ = std::min(cutoff_, below + grid_tolerance(value));
  }
  // Relative to the optimum too, which may be nearer to zero than the incumbent.
  const double gap = options.gap / (1.0 + options.gap) * std::abs(value);
  search_limit_ = std::min(cutoff_, value - std::max(gap, options.absolute_gap));
}

double Incumbent::grid_tolerance(double objective) const {
  const double step = space_->objective_step();
  return std::min(0.5 * step, step_share_of_error * step + objective_noise(objective, *space_));
}

double Incumbent::round_bound(double bound) const {
  const double step = space_->objective_step();
  if (step == 0.0 || !is_finite(bound)) return bound;
  const double offset = space_->problem.offset;
  return std::max(bound, offset + step * round_up((bound - grid_tolerance(bound) - offset) / step));
}

}  // namespace billhook::mip
