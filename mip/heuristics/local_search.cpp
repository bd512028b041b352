#include "mip/heuristics/local_search.h"

#include "mip/heuristics/completion.h"

namespace billhook::mip {
namespace {

constexpr std::string_view local_search_name = "local search";
constexpr Work least_passes_between_starts = 1000;
constexpr Work local_completion_passes = 300;

}  // namespace

LocalSearch::LocalSearch(const SearchSpace& space)
    : space_(space),
      random_(static_cast<std::uint64_t>(space.options.seed), space.rows.nonzeros()),
      record_{"heuristics", local_search_name} {}

void LocalSearch::run(Work budget, std::span<const double> point, Incumbent& incumbent) {
  const Stopwatch stopwatch;
  if (record_.work >= next_start_ || incumbent.objective() < known_objective_) {
    if (incumbent.best()) point = incumbent.best()->values;
    jump_.emplace(space_.problem, space_.rows, point, incumbent.search_limit(), random_);
    next_start_ = 2 * record_.work + least_passes_between_starts * space_.pass_work();
  }
  const HeuristicOutcome outcome = jump_->run(budget, budget, space_.stop);
  record_.work += outcome.work + space_.pass_work();
  if (outcome.values) offer(*outcome.values, incumbent);
  known_objective_ = incumbent.objective();
  ++record_.calls;
  record_.seconds += stopwatch.seconds();
}

// Moves of one column at a time seldom leave the continuous ones at their best.
void LocalSearch::offer(const std::vector<double>& values, Incumbent& incumbent) {
  if (incumbent.offer(values, local_search_name) != Incumbent::Verdict::improved) return;
  ++record_.yield;
  if (size_of(space_.integers()) == space_.problem.column_count()) return;
  const HeuristicOutcome completed =
      complete_solution(space_.problem, space_.options, values, nullptr,
                        local_completion_passes * space_.pass_work(), space_.stop);
  record_.work += completed.work;
  if (completed.values &&
      incumbent.offer(*completed.values, local_search_name) == Incumbent::Verdict::improved) {
    next_start_ = 0;
  }
}

}  // namespace billhook::mip
