#include "mip/heuristics/neighborhood_search.h"

#include <algorithm>

#include "mip/heuristics/budget.h"

namespace billhook::mip {
namespace {

constexpr std::array<std::string_view, neighborhood_kind_count> neighborhood_names = {
    "RENS", "RINS", "region search"};

const Tunable<double> base_neighborhood_share(
    "sub-mip-share", 0.03, "Of all other work, what sub-MIPs get when none succeeds");
const Tunable<double> successful_neighborhood_share(
    "sub-mip-reward", 0.5, "The share that they get on top when all succeed");
constexpr double rate_of_unfinished = 0.1;
// Both fall as failures go on.
constexpr double failures_that_halve_budget = 12.0;
constexpr double success_memory = 0.75;
const Tunable<std::int64_t> sub_problem_nodes("sub-mip-nodes", 500, "The node limit of a sub-MIP");
// A sub-MIP may cost this many root LPs, or a share of all that sub-MIPs have cost so far.
constexpr Work root_lps_per_sub_problem = 10;
constexpr Work least_sub_problem_work = 10'000'000;
constexpr Work share_of_past_work = 8;
const Tunable<double> neighborhood_growth(
    "sub-mip-growth", 1.4,
    "The factor by which the part left open grows after a sub-MIP was too easy", 1.0);
constexpr double least_fixed_share = 0.2;
constexpr double greatest_fixed_share = 0.98;

Options sub_problem_options(Options options) {
  options.threads = 1;
  options.node_limit = sub_problem_nodes(options.tuning);
  options.iteration_limit = unlimited;
  options.presolve = true;
  options.warm_start = true;
  options.restarts = false;
  options.symmetry = false;
  options.method = lp::Method::automatic;
  return options;
}

}  // namespace

struct NeighborhoodSearch::SubProblem {
  SubProblem(NeighborhoodKind neighborhood, Problem restricted, const SearchSpace& space,
             const SubMipSolver& solver, double cutoff, const Pseudocosts& pseudocosts)
      : kind(neighborhood),
        problem(std::move(restricted)),
        options(sub_problem_options(space.options)),
        search(solver({problem, options, space.stop, true}, cutoff, pseudocosts)) {}

  NeighborhoodKind kind;
  Problem problem;
  Options options;
  std::unique_ptr<SubMip> search;
  double offered_objective = infinity;
  bool has_improved = false;
};

NeighborhoodSearch::NeighborhoodSearch(const SearchSpace& space, const Domain& root,
                                       std::span<const double> root_point, Work root_work,
                                       SubMipSolver solver)
    : space_(space),
      root_(root),
      root_point_(root_point),
      root_work_(root_work),
      solver_(std::move(solver)),
      random_(static_cast<std::uint64_t>(space.options.seed), space.problem.cost.size()) {}

NeighborhoodSearch::~NeighborhoodSearch() = default;

double NeighborhoodSearch::deserved_share() const {
  const double budget_share = budget_share_after(failures_in_a_row_, failures_that_halve_budget);
  // What has been started is worth finishing before the incumbent moves on.
  const double rate =
      current_ ? std::max(success_rate_, budget_share * rate_of_unfinished) : success_rate_;
  return budget_share * base_neighborhood_share(space_.options.tuning) +
         successful_neighborhood_share(space_.options.tuning) * rate;
}

void NeighborhoodSearch::step(std::span<const double> point, const Pseudocosts& pseudocosts,
                              Incumbent& incumbent) {
  const Stopwatch stopwatch;
  const Work before = work_;
  if (!current_) start(point, pseudocosts, incumbent);
  const std::string_view name = neighborhood_names[static_cast<std::size_t>(current_->kind)];
  advance(incumbent);
  statistics_.add({"heuristics", name, 0, stopwatch.seconds(), work_ - before});
}

// The kind with the best optimistic guess at its chance of success.
NeighborhoodKind NeighborhoodSearch::choose_kind(const Incumbent& incumbent) const {
  if (!incumbent.best()) return NeighborhoodKind::rens;
  if (root_point_.empty()) return NeighborhoodKind::region;
  const auto promise = [](const Arm& arm) { return (arm.successes + 1.0) / (arm.calls + 1.0); };
  const auto* const best = std::max_element(
      arms_.begin(), arms_.end(),
      [&](const Arm& left, const Arm& right) { return promise(left) < promise(right); });
  return static_cast<NeighborhoodKind>(best - arms_.begin());
}

void NeighborhoodSearch::start(std::span<const double> point, const Pseudocosts& pseudocosts,
                               const Incumbent& incumbent) {
  const NeighborhoodKind kind = choose_kind(incumbent);
  Arm& arm = arms_[static_cast<std::size_t>(kind)];
  if (point.empty() || arm.calls == 0.0) point = root_point_;
  ++arm.calls;
  statistics_.add({"heuristics", neighborhood_names[static_cast<std::size_t>(kind)], 1});

  // Under the cutoff, most fixings at the incumbent would fail.
  Problem restricted = space_.problem;
  root_.write_integer_bounds(restricted);
  Domain domain(restricted, space_.options.feasibility_tolerance);
  if (domain.propagate()) {
    const auto best =
        incumbent.best() ? std::span(incumbent.best()->values) : std::span<const double>();
    fix_neighborhood(kind, space_, point, best, arm.fixed_share, random_, domain);
    domain.write_integer_bounds(restricted);
  }
  work_ += domain.work() + 20 * Work{restricted.columns.nonzeros()} + 10'000;
  current_ = std::make_unique<SubProblem>(kind, std::move(restricted), space_, solver_,
                                          incumbent.search_limit(), pseudocosts);
}

void NeighborhoodSearch::advance(Incumbent& incumbent) {
  SubProblem& sub = *current_;
  const Work limit = std::max(root_lps_per_sub_problem * root_work_ + least_sub_problem_work,
                              work_ / share_of_past_work);
  const Work before = sub.search->work();
  const bool goes_on = sub.search->advance();
  work_ += sub.search->work() - before;

  const CheckedSolution* const found = sub.search->best_solution();
  if (found != nullptr &&
      std::exchange(sub.offered_objective, found->objective) > found->objective &&
      incumbent.offer(found->original_values,
                      neighborhood_names[static_cast<std::size_t>(sub.kind)]) ==
          Incumbent::Verdict::improved) {
    sub.has_improved = true;
  }
  if (!goes_on || sub.search->work() > limit) finish(sub.search->is_proved());
}

void NeighborhoodSearch::finish(bool exhausted) {
  const auto kind = static_cast<std::size_t>(current_->kind);
  const double success = current_->has_improved ? 1.0 : 0.0;
  Arm& arm = arms_[kind];
  arm.successes += success;
  failures_in_a_row_ = current_->has_improved ? 0 : failures_in_a_row_ + 1;
  success_rate_ = success_memory * success_rate_ + (1.0 - success_memory) * success;
  if (current_->has_improved) {
    statistics_.add({.family = "heuristics", .name = neighborhood_names[kind], .yield = 1});
  } else {
    const double open_share =
        (1.0 - arm.fixed_share) * (exhausted ? neighborhood_growth(space_.options.tuning)
                                             : 1.0 / neighborhood_growth(space_.options.tuning));
    arm.fixed_share = std::clamp(1.0 - open_share, least_fixed_share, greatest_fixed_share);
  }
  current_.reset();
}

}  // namespace billhook::mip
