#include "mip/exact/node_prover.h"

#include <algorithm>
#include <cassert>

#include "mip/exact/root_cuts.h"
#include "mip/model/stop_status.h"

namespace billhook::mip::exact {
namespace {

// Of a typical scaled cost. It outweighs the errors of the duals, and hardly lowers a bound.
constexpr double cost_shading = 1e-9;
// Relative to the cutoff: an LP that ends this near may tie with it, which only rationals can tell.
constexpr double tie_width = 1e-7;
constexpr double cutoff_margin = 1e-9;
constexpr double seems_whole = 1e-7;
constexpr double seems_whole_in_tie = 1e-13;
constexpr int longest_pause = 15;
constexpr int coarse_bits = 20;
// Beyond it, doubles cannot hold both bounds of a branching.
constexpr double largest_branch_value = 0x1p52;
constexpr double largest_fixed_value = 1e6;

// The user's pivot rules are for studying an LP, and some of them cycle.
lp::Settings settings_of_nodes(const Options& options) {
  return {.seed = static_cast<std::uint64_t>(options.seed)};
}

lp::Problem without_cuts(const ExactModel& model) {
  lp::Problem problem = model.rounded;
  problem.row_lower.resize(model.rational.row_count);
  problem.row_upper.resize(model.rational.row_count);
  return problem;
}

}  // namespace

class NodeProver::Meter {
 public:
  explicit Meter(NodeProver& prover)
      : prover_(prover), pivots_(prover.solver_.pivots()), work_(total_work()) {
    prover.solver_.limit_iterations(prover.iterations_left_);
  }
  Meter(const Meter&) = delete;
  Meter& operator=(const Meter&) = delete;
  ~Meter() {
    lp::PivotCounts spent = prover_.solver_.pivots();
    spent -= pivots_;
    prover_.pivots_ += spent;
    prover_.iterations_left_ -= spent.iterations;
    prover_.work_ += total_work() - work_;
  }

 private:
  [[nodiscard]] Work total_work() const {
    return prover_.solver_.work() + prover_.domain_.work() + prover_.safe_bound_.work();
  }

  NodeProver& prover_;
  lp::PivotCounts pivots_;
  Work work_;
};

NodeProver::NodeProver(const SolveContext& context, const ExactModel& model, StepLog& log,
                       BestSolution best)
    : context_(context),
      model_(model),
      log_(log),
      best_(std::move(best)),
      domain_(model, log),
      solver_(without_cuts(model), settings_of_nodes(context.options), context.stop),
      safe_bound_(model),
      brancher_(model.column_count()) {}

void NodeProver::prepare_root(ExactModel& model, const std::optional<lp::Basis>& start) {
  assert(&model == &model_ && domain_.depth() == 0);
  const Meter meter(*this);
  // A conflict is found again by the LP.
  domain_.propagate();
  pass_bounds_to_lp();
  shade_costs();
  if (start) solver_.set_basis(*start);
  if (solver_.solve_by(lp::Method::dual, {}, context_.stop) == lp::Status::optimal &&
      context_.options.cuts && model.has_moderate_numbers) {
    work_ += add_root_cuts(context_, best_.cutoff(), model, solver_, domain_, log_);
  }
}

// A reduced cost of zero comes out a little to either side, and one of them may have no bound. So
// the LP is solved with costs that push such a column that way, which the true costs then do not.
void NodeProver::shade_costs() {
  const lp::ScaledProblem& scaled = solver_.state().problem;
  std::vector<double> costs = model_.rounded.cost;
  for (Index column = 0; column < model_.column_count(); ++column) {
    const auto openness = [](double lower, double upper) {
      return (is_finite(lower) ? 1 : 0) - (is_finite(upper) ? 1 : 0);
    };
    int direction =
        openness(model_.rounded.column_lower[column], model_.rounded.column_upper[column]);
    if (direction == 0) direction = openness(domain_.lower(column), domain_.upper(column));
    const double typical = scaled.typical_cost / (scaled.cost_scale * scaled.scale[column]);
    costs[column] -= direction * cost_shading * (typical + 0.01 * std::abs(costs[column]));
  }
  solver_.set_costs(costs, 0.0);
}

void NodeProver::pass_bounds_to_lp() {
  for (; passed_ < domain_.trail_size(); ++passed_) {
    const Index column = domain_.column_at(passed_);
    if (!model_.is_integer[column]) continue;
    solver_.set_column_bounds(column, domain_.lower(column), domain_.upper(column));
  }
}

void NodeProver::descend(const Branch& branch, double objective,
                         std::shared_ptr<const Argument> bound) {
  domain_.assume(branch.split());
  last_branch_ = branch;
  parent_objective_ = objective;
  parent_bound_ = std::move(bound);
}

void NodeProver::restore(lp::Solver::SavedState& saved, Index trail_size) {
  assert(trail_size <= domain_.trail_size());
  solver_.restore(saved);
  passed_ = trail_size;
}

void NodeProver::imitate(const NodeProver& other) {
  solver_ = other.solver_;
  domain_ = other.domain_;
  domain_.log_to(log_);
  brancher_.learn_from(other.brancher_);
}

double NodeProver::lp_cutoff() const {
  return best_.cutoff() + cutoff_margin * std::abs(best_.cutoff());
}

std::vector<Entry> NodeProver::multipliers_after(lp::Status status) const {
  const bool is_optimal = status == lp::Status::optimal;
  const std::vector<double> evidence =
      is_optimal ? std::vector<double>() : solver_.farkas_multipliers();
  const double cost_scale = solver_.state().problem.cost_scale;
  std::vector<Entry> multipliers;
  for (Index row = 0; row < solver_.row_count(); ++row) {
    const double value = is_optimal ? solver_.dual(row) : evidence[row] / cost_scale;
    if (value != 0.0) multipliers.push_back({row, value});
  }
  return multipliers;
}

// Every digit of a multiplier is repeated in the certificate for each column of its row.
std::vector<Entry> NodeProver::coarsened(std::vector<Entry> multipliers) const {
  const lp::ScaledProblem& scaled = solver_.state().problem;
  double largest = 0.0;
  for (const auto& [row, value] : multipliers) {
    largest = std::max(largest, std::abs(value) * scaled.scale[scaled.logical(row)]);
  }
  if (!is_moderate(largest)) return multipliers;
  const double unit = std::ldexp(1.0, std::ilogb(largest) - coarse_bits);
  for (auto& [row, value] : multipliers) {
    const double grid = unit / scaled.scale[scaled.logical(row)];
    value = round_nearest(value / grid) * grid;
  }
  return multipliers;
}

StepId NodeProver::try_to_close(Step::Claim claim, std::vector<Entry> multipliers) {
  const bool is_goal = claim == Step::Claim::goal;
  const std::span<const double> target = is_goal ? model_.rounded.cost : std::span<const double>();
  const double needed = is_goal ? best_.cutoff() : std::numeric_limits<double>::min();
  Argument argument;
  if (coarse_credit_ > 0) {
    argument = safe_bound_.argue(domain_, target, coarsened(multipliers));
    coarse_credit_ += argument.value >= needed ? 2 : -1;
  }
  if (argument.value < needed)
    argument = safe_bound_.argue(domain_, target, std::move(multipliers));
  if (argument.value < needed) return no_step;
  argument.weaken_to(needed);
  Step step = argument.cite(model_, domain_);
  step.claim = claim;
  return log_.add(step);
}

// Farkas's multipliers have no shading to keep their errors off infinite bounds. The parent's duals
// have, and enough of the former added to them raise the bound past the cutoff.
StepId NodeProver::close_infeasible() {
  const std::vector<Entry> farkas = multipliers_after(lp::Status::infeasible);
  const StepId proof = try_to_close(Step::Claim::contradiction, farkas);
  if (proof != no_step || !best_.exists() || !parent_bound_ || !parent_bound_->fractions.empty()) {
    return proof;
  }
  const double violation = safe_bound_.argue(domain_, {}, farkas).estimate;
  const double weight = 2.0 * (lp_cutoff() - parent_bound_->value) / violation;
  if (!(weight > 0.0 && is_moderate(weight))) return no_step;
  std::vector<Entry> sum(solver_.row_count());
  for (Index row = 0; row < size_of(sum); ++row) sum[row].index = row;
  for (const auto& [row, value] : parent_bound_->multipliers) sum[row].value = value;
  for (const auto& [row, value] : farkas) sum[row].value += weight * value;
  return try_to_close(Step::Claim::goal, std::move(sum));
}

// Reduced-cost fixing, as one split for all columns: either each stays at its bound, or their
// moves add up to 1 at least. So one step proves them all.
void NodeProver::find_fixing(Outcome& outcome) const {
  const double gap = best_.cutoff() - outcome.bound.value;
  if (!is_finite(gap)) return;
  outcome.fixing_weight = gap * (1.0 + 0x1p-20);
  for (Index side = 0; side < 2 * model_.column_count(); ++side) {
    const Index column = side / 2;
    if (!(safe_bound_.least_rate(side) > outcome.fixing_weight) || !model_.is_integer[column] ||
        domain_.position(side) != no_index || domain_.lower(column) == domain_.upper(column) ||
        std::abs(domain_.bound(side)) > largest_fixed_value || column == outcome.branch->side / 2) {
      continue;
    }
    outcome.fixing.entries.push_back({column, side % 2 == 0 ? -1.0 : 1.0});
    outcome.fixing.side -= domain_.bound(side);
  }
}

NodeProver::Outcome NodeProver::solve(lp::Solver::SavedState& saved) {
  const Meter meter(*this);
  if (const std::optional<Entry> conflict = domain_.propagate()) {
    const StepId proof = try_to_close(Step::Claim::contradiction, {*conflict});
    if (proof != no_step) return {proof};
  }
  pass_bounds_to_lp();
  lp::Status status = solver_.solve({.cutoff = lp_cutoff()});
  const bool has_objective = status == lp::Status::optimal || status == lp::Status::cutoff;
  if (last_branch_ && has_objective) {
    brancher_.learn(*last_branch_, solver_.objective() - parent_objective_);
  }
  if (status == lp::Status::cutoff) {
    const StepId proof = try_to_close(Step::Claim::goal, multipliers_after(status));
    if (proof != no_step) return {proof};
    status = solver_.solve();
  }
  if (status == lp::Status::stopped) return {.halt = stop_status(context_.stop)};
  if (status == lp::Status::limit_reached) return {.halt = Status::iteration_limit};
  if (status == lp::Status::infeasible) {
    if (const StepId proof = close_infeasible(); proof != no_step) return {proof};
  }
  if (status != lp::Status::optimal) return solve_in_rationals(saved);

  return close_or_branch(saved);
}

NodeProver::Outcome NodeProver::close_or_branch(lp::Solver::SavedState& saved) {
  const double objective = solver_.objective();
  Outcome outcome{.bound = safe_bound_.argue(domain_, model_.rounded.cost,
                                             multipliers_after(lp::Status::optimal)),
                  .objective = objective};
  if (outcome.bound.value >= best_.cutoff()) {
    return {try_to_close(Step::Claim::goal, std::move(outcome.bound.multipliers))};
  }
  // Cuts with rounded coefficients leave many an LP a hair below a tie, where rationals are wasted.
  const bool seems_tied =
      best_.exists() && objective >= best_.cutoff() - tie_width * std::abs(best_.cutoff());
  if (seems_tied && ties_to_skip_-- == 0) {
    outcome = solve_in_rationals(saved);
    ties_to_skip_ = tie_pause_ = outcome.branch ? std::min(2 * tie_pause_ + 3, longest_pause) : 0;
    return outcome;
  }
  solver_.save(saved);
  const double tolerance = seems_tied ? seems_whole_in_tie : seems_whole;
  outcome.branch = brancher_.choose(model_, domain_, lp_cutoff(), tolerance, solver_, saved);
  if (!outcome.branch) return solve_in_rationals(saved);
  find_fixing(outcome);
  return outcome;
}

NodeProver::Outcome NodeProver::solve_in_rationals(lp::Solver::SavedState& saved) {
  const Stopwatch stopwatch;
  if (!rational_lp_) rational_lp_.emplace(model_);
  for (Index column = 0; column < model_.column_count(); ++column) {
    if (!model_.is_integer[column]) continue;
    rational_lp_->set_integer_bounds(column, domain_.lower(column), domain_.upper(column));
  }
  const lp::RationalAnswer answer =
      rational_lp_->solve(solver_.basis(), {.iterations = iterations_left_}, context_.stop);
  solver_.charge(answer.work, answer.pivots);
  ++rational_solves_.calls;
  rational_solves_.work += answer.work;
  rational_solves_.seconds += stopwatch.seconds();
  if (answer.status == lp::Status::unbounded) return {.halt = Status::unbounded};
  if (answer.status == lp::Status::limit_reached) return {.halt = Status::iteration_limit};
  const bool is_optimal = answer.status == lp::Status::optimal;
  if (!is_optimal && answer.status != lp::Status::infeasible) {
    return {.halt = stop_status(context_.stop).value_or(Status::numerical_trouble)};
  }

  Outcome outcome{.bound = rational_lp_->argument_of(answer, domain_),
                  .objective = answer.rounded_objective};
  if (is_optimal) best_.offer(answer.point);
  if (!is_optimal || (best_.exists() && Rational(answer.objective) >= best_.exact_cutoff())) {
    ++rational_solves_.yield;
    Step step = outcome.bound.cite(model_, domain_);
    step.claim = is_optimal ? Step::Claim::goal : Step::Claim::contradiction;
    return {log_.add(step)};
  }

  Rational farthest = 0;
  for (Index column = 0; column < model_.column_count(); ++column) {
    if (!model_.is_integer[column]) continue;
    const Rational value = answer.point[column];
    const Integer above = lp::ceiling_of(value);
    const Rational distance = std::min<Rational>(above - value, value - above + 1);
    if (distance <= farthest || abs(above) >= largest_branch_value) continue;
    farthest = distance;
    const Branch up = {side_of(column, false), above.get_d()};
    outcome.branch = above - value == distance ? up : up.opposite();
  }
  if (!outcome.branch) return {.halt = Status::numerical_trouble};
  solver_.save(saved);
  return outcome;
}

}  // namespace billhook::mip::exact
