#include "mip/heuristics/neighborhood_search.h"

#include <algorithm>
#include <cassert>

namespace billhook::mip {
namespace {

const Tunable<std::int64_t> sub_problem_nodes("sub-mip-nodes", 500, "The node limit of a sub-MIP");
const Tunable<double> neighborhood_growth(
    "sub-mip-growth", 1.3,
    "The factor by which the part left open grows after a sub-MIP was too easy", 1.0);
const Tunable<Work> longest_sub_mip("sub-mip-extension", 3,
                                    "The turns that one sub-MIP may last while it finds solutions",
                                    1);
// The first steps are longer, since the first size is a guess.
constexpr double first_extra_growth = 1.0;
constexpr double least_open_share = 0.001;
constexpr double greatest_open_share = 0.9;

std::string_view name_of(NeighborhoodKind kind) {
  constexpr std::array<std::string_view, neighborhood_kind_count> names = {
      "RENS", "RINS", "region search", "ruin and recreate", "mutation", "window search"};
  return names[static_cast<std::size_t>(kind)];
}

Options sub_problem_options(Options options, Work limit) {
  options.threads = 1;
  options.node_limit = sub_problem_nodes(options.tuning);
  options.iteration_limit = unlimited;
  options.work_limit = limit;
  options.presolve = true;
  options.warm_start = true;
  options.restarts = false;
  options.symmetry = false;
  options.method = lp::Method::automatic;
  return options;
}

}  // namespace

struct NeighborhoodSearch::SubProblem {
  NeighborhoodKind kind;
  Problem problem;
  Options options;
  Work first_limit = 0;
  // It refers to the two above.
  std::unique_ptr<SubMip> search;
  double offered_objective = infinity;
  bool has_improved = false;
};

NeighborhoodSearch::NeighborhoodSearch(const SearchSpace& space, const Domain& root,
                                       SubMipSolver solver, const Sizes& sizes)
    : space_(space),
      root_(root),
      solver_(std::move(solver)),
      random_(static_cast<std::uint64_t>(space.options.seed),
              space.problem.cost.size() + sizes.front().trials),
      sizes_(sizes) {}

NeighborhoodSearch::~NeighborhoodSearch() = default;

void NeighborhoodSearch::start(NeighborhoodKind kind, std::span<const double> point, Work limit,
                               const Pseudocosts& pseudocosts, const Incumbent& incumbent) {
  assert(!is_busy() && (incumbent.best() || !needs_incumbent(kind)));
  const Stopwatch stopwatch;
  // Under the cutoff, most fixings at the incumbent would fail.
  Problem restricted = space_.problem;
  root_.write_integer_bounds(restricted);
  const auto best =
      incumbent.best() ? std::span(incumbent.best()->values) : std::span<const double>();
  const double share = 1.0 - sizes_[static_cast<std::size_t>(kind)].open_share;
  Work work = 30 * space_.pass_work();
  if (kind == NeighborhoodKind::window) {
    fix_outside_window(space_, point, best, share, random_, restricted);
  } else {
    Domain domain(restricted, space_.options.feasibility_tolerance);
    if (domain.propagate()) {
      fix_neighborhood(kind, space_, point, best, share, random_, domain);
      domain.write_integer_bounds(restricted);
    }
    work += domain.work();
  }
  current_ = std::make_unique<SubProblem>(
      SubProblem{kind, std::move(restricted), sub_problem_options(space_.options, limit), limit});
  current_->search = solver_({current_->problem, current_->options, space_.stop, true},
                             incumbent.search_limit(), pseudocosts);
  work_ += work;
  statistics_.add({"heuristics", name_of(kind), 1, stopwatch.seconds(), work});
}

void NeighborhoodSearch::step(Incumbent& incumbent) {
  const Stopwatch stopwatch;
  SubProblem& sub = *current_;
  const Work before = sub.search->work();
  const bool goes_on = sub.search->advance();
  const Work work = sub.search->work() - before;

  const CheckedSolution* const found = sub.search->best_solution();
  if (found != nullptr &&
      std::exchange(sub.offered_objective, found->objective) > found->objective &&
      incumbent.offer(found->original_values, name_of(sub.kind)) == Incumbent::Verdict::improved) {
    sub.has_improved = true;
    // Its root is paid for, and more solutions tend to follow.
    sub.options.work_limit = std::min(sub.search->work() + sub.first_limit,
                                      longest_sub_mip(sub.options.tuning) * sub.first_limit);
  }
  work_ += work;
  statistics_.add({"heuristics", name_of(sub.kind), 0, stopwatch.seconds(), work,
                   !goes_on && sub.has_improved ? 1 : 0});
  if (!goes_on) finish();
}

void NeighborhoodSearch::finish() {
  Size& size = sizes_[static_cast<std::size_t>(current_->kind)];
  const double growth =
      neighborhood_growth(space_.options.tuning) + first_extra_growth / (1.0 + ++size.trials);
  if (!current_->has_improved) {
    size.open_share *= current_->search->is_proved() ? growth : 1.0 / growth;
    size.open_share = std::clamp(size.open_share, least_open_share, greatest_open_share);
  }
  // What was too hard for one kind is no first guess for another.
  for (Size& other : sizes_) {
    if (other.trials == 0) other.open_share = std::min(other.open_share, size.open_share);
  }
  current_.reset();
}

}  // namespace billhook::mip
