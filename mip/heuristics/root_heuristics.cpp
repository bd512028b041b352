#include "mip/heuristics/root_heuristics.h"

#include <algorithm>
#include <array>

#include "mip/heuristics/completion.h"
#include "mip/heuristics/conflict_search.h"
#include "mip/heuristics/feasibility_jump.h"
#include "mip/heuristics/local_improvement.h"

namespace billhook::mip {
namespace {

const Tunable<Work> jump_passes("jump-passes", 800,
                                "The work of feasibility jump, in passes over the problem");
const Tunable<Work> fixing_passes("fixing-passes", 300,
                                  "The work of fix-and-propagate, in passes over the problem");
const Tunable<Work> conflict_passes(
    "conflict-search-passes", 100,
    "The work of the conflict search before the first LP, in passes over the problem");
const Tunable<Work> polishing_passes(
    "polishing-passes", 20,
    "The work of improving each incumbent by small moves, in passes over the problem");
constexpr Work greatest_jump_work = 80'000'000;
constexpr Work greatest_fixing_work = 30'000'000;

constexpr Work dearest_warm_completion = 1'000'000'000;
constexpr Work longest_dive_before_news = 5'000'000'000;

constexpr std::array root_dive_order = {DiveRule::upward, DiveRule::vector_length,
                                        DiveRule::fractional, DiveRule::locks, DiveRule::guided};

}  // namespace

RootHeuristics::RootHeuristics(const SearchSpace& space)
    : space_(space), random_(static_cast<std::uint64_t>(space.options.seed)), diver_(space, 0) {}

template <typename Heuristic>
void RootHeuristics::run(std::string_view name, Incumbent& incumbent, Heuristic heuristic) {
  const Stopwatch stopwatch;
  const HeuristicOutcome outcome = heuristic();
  const bool improved =
      outcome.values && incumbent.offer(*outcome.values, name) == Incumbent::Verdict::improved;
  work_ += outcome.work;
  statistics_.add({"heuristics", name, 1, stopwatch.seconds(), outcome.work, improved ? 1 : 0});
}

void RootHeuristics::run_without_lp(Domain domain, Incumbent& incumbent) {
  run("feasibility jump", incumbent, [&] {
    return feasibility_jump(
        space_.problem, space_.rows, {}, incumbent.cutoff(),
        std::min(jump_passes(space_.options.tuning) * space_.pass_work(), greatest_jump_work),
        random_, space_.stop);
  });
  if (incumbent.best() && space_.problem.integer_count() < space_.problem.column_count()) {
    run("feasibility jump", incumbent, [&] {
      return complete_solution(space_.problem, space_.options, incumbent.best()->values, nullptr,
                               greatest_fixing_work, space_.stop);
    });
  }
  ConflictSearch conflicts(space_, domain, {});
  conflicts.run(
      std::min(conflict_passes(space_.options.tuning) * space_.pass_work(), greatest_fixing_work),
      incumbent);
  work_ += conflicts.record().work;
  statistics_.add(conflicts.record());
  for (const FixingRule rule : {FixingRule::locks, FixingRule::greedy}) {
    if (!incumbent.best()) fix_by(rule, domain, nullptr, {}, 0, incumbent);
  }
}

void RootHeuristics::fix_by(FixingRule rule, Domain& domain, const lp::Solver* warm_lp,
                            std::span<const double> guide, Work more_work, Incumbent& incumbent) {
  const Work work =
      std::min(fixing_passes(space_.options.tuning) * space_.pass_work(), greatest_fixing_work);
  run("fix and propagate", incumbent, [&] {
    return fix_and_propagate(space_.problem, space_.options, domain, warm_lp, guide, rule,
                             work + more_work, random_, space_.stop);
  });
}

void RootHeuristics::run_with_lp(Relaxation relaxation, Incumbent& incumbent, Work limit) {
  const bool is_first = dives_ == 0;
  const DiveRule rule = root_dive_order[dives_++ % root_dive_order.size()];
  const bool had_solution = incumbent.best() != nullptr;
  // Fixing every integer moves far from the basis, and leaves much for presolve to remove.
  const bool is_dear = relaxation.lp.work() > dearest_warm_completion;
  if (!space_.context.is_nested) {
    fix_by(FixingRule::guide, relaxation.domain, is_dear ? nullptr : &relaxation.lp,
           relaxation.lp.values(), limit / 4, incumbent);
    // A first solution must not wait for a long dive.
    if (!had_solution && incumbent.best() && limit > longest_dive_before_news) return;
  }
  const TechniqueRecord record = diver_.dive(rule, relaxation, incumbent, limit);
  successful_dives_ += record.yield > 0 ? 1 : 0;
  work_ += record.work;
  statistics_.add(record);
  // Its solutions are poor, so it is the last resort.
  if (is_first && !incumbent.best() && !space_.context.is_nested) {
    fix_by(FixingRule::all_open, relaxation.domain, nullptr, {}, limit, incumbent);
  }
}

void RootHeuristics::polish(Incumbent& incumbent) {
  run("local improvement", incumbent, [&] {
    return improve_locally(space_.problem, space_.rows, incumbent.best()->values,
                           polishing_passes(space_.options.tuning) * space_.pass_work(), random_,
                           space_.stop);
  });
}

}  // namespace billhook::mip
