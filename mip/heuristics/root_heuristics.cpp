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

constexpr std::array root_dive_order = {DiveRule::vector_length, DiveRule::fractional,
                                        DiveRule::locks, DiveRule::guided};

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
    if (incumbent.best()) return;
    run("fix and propagate", incumbent, [&] {
      return fix_and_propagate(
          space_.problem, space_.options, domain, nullptr, {}, rule,
          std::min(fixing_passes(space_.options.tuning) * space_.pass_work(), greatest_fixing_work),
          random_, space_.stop);
    });
  }
}

void RootHeuristics::run_with_lp(Relaxation relaxation, Incumbent& incumbent, Work limit) {
  if (!space_.context.is_nested) {
    run("fix and propagate", incumbent, [&] {
      return fix_and_propagate(space_.problem, space_.options, relaxation.domain, &relaxation.lp,
                               relaxation.lp.values(), FixingRule::guide,
                               std::min(fixing_passes(space_.options.tuning) * space_.pass_work(),
                                        greatest_fixing_work) +
                                   limit / 4,
                               random_, space_.stop);
    });
  }
  const TechniqueRecord record =
      diver_.dive(root_dive_order[dives_++ % root_dive_order.size()], relaxation, incumbent, limit);
  work_ += record.work;
  statistics_.add(record);
}

void RootHeuristics::polish(Incumbent& incumbent) {
  run("local improvement", incumbent, [&] {
    return improve_locally(space_.problem, space_.rows, incumbent.best()->values,
                           polishing_passes(space_.options.tuning) * space_.pass_work(), random_,
                           space_.stop);
  });
}

}  // namespace billhook::mip
