#include "mip/heuristics/neighborhood_search.h"

#include <algorithm>

#include "mip/heuristics/hope.h"
#include "mip/search/branch_and_cut.h"

namespace billhook::mip {
namespace {

constexpr std::array<std::string_view, neighborhood_kind_count> neighborhood_names = {
    "RENS", "RINS", "region search"};

// Of all other work: the share when nothing succeeds, and the extra when everything does.
constexpr double base_neighborhood_share = 0.03;
constexpr double successful_neighborhood_share = 0.5;
constexpr double rate_of_unfinished = 0.1;
// Both fall as failures go on.
constexpr double failures_that_halve_hope = 12.0;
constexpr double success_memory = 0.75;
constexpr std::int64_t sub_problem_nodes = 500;
// A sub-MIP may cost this many root LPs, or a share of all that sub-MIPs have cost so far.
constexpr Work root_lps_per_sub_problem = 10;
constexpr Work least_sub_problem_work = 10'000'000;
constexpr Work share_of_past_work = 8;
// The factor by which the part left open grows after a sub-MIP was too easy.
constexpr double neighborhood_growth = 1.4;
constexpr double least_fixed_share = 0.2;
constexpr double greatest_fixed_share = 0.98;

Options sub_problem_options(Options options) {
  options.threads = 1;
  options.node_limit = sub_problem_nodes;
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
             double cutoff, const Pseudocosts& pseudocosts)
      : kind(neighborhood),
        problem(std::move(restricted)),
        options(sub_problem_options(space.options)),
        search({problem, options, space.stop, true}, observer, {}, cutoff, pseudocosts) {}

  NeighborhoodKind kind;
  Problem problem;
  Options options;
  Observer observer;
  BranchAndCut search;
  double offered_objective = infinity;
  bool has_improved = false;
};

NeighborhoodSearch::NeighborhoodSearch(const SearchSpace& space, const Domain& root,
                                       std::span<const double> root_point, Work root_work)
    : space_(space),
      root_(root),
      root_point_(root_point),
      root_work_(root_work),
      random_(static_cast<std::uint64_t>(space.options.seed), space.problem.cost.size()) {}

NeighborhoodSearch::~NeighborhoodSearch() = default;

double NeighborhoodSearch::deserved_share() const {
  const double hope = hope_after(failures_in_a_row_, failures_that_halve_hope);
  // What has been started is worth finishing before the incumbent moves on.
  const double rate = current_ ? std::max(success_rate_, hope * rate_of_unfinished) : success_rate_;
  return hope * base_neighborhood_share + successful_neighborhood_share * rate;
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
  current_ = std::make_unique<SubProblem>(kind, std::move(restricted), space_,
                                          incumbent.search_limit(), pseudocosts);
}

void NeighborhoodSearch::advance(Incumbent& incumbent) {
  SubProblem& sub = *current_;
  const Work limit = std::max(root_lps_per_sub_problem * root_work_ + least_sub_problem_work,
                              work_ / share_of_past_work);
  const Work before = sub.search.work();
  const bool goes_on = sub.search.advance();
  work_ += sub.search.work() - before;

  const CheckedSolution* const found = sub.search.best_solution();
  if (found != nullptr &&
      std::exchange(sub.offered_objective, found->objective) > found->objective &&
      incumbent.offer(found->original_values,
                      neighborhood_names[static_cast<std::size_t>(sub.kind)]) ==
          Incumbent::Verdict::improved) {
    sub.has_improved = true;
  }
  if (!goes_on || sub.search.work() > limit) finish(sub.search.is_proved());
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
        (1.0 - arm.fixed_share) * (exhausted ? neighborhood_growth : 1.0 / neighborhood_growth);
    arm.fixed_share = std::clamp(1.0 - open_share, least_fixed_share, greatest_fixed_share);
  }
  current_.reset();
}

}  // namespace billhook::mip
