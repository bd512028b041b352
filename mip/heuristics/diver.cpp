#include "mip/heuristics/diver.h"

#include <algorithm>
#include <array>

namespace billhook::mip {
namespace {

constexpr std::array<std::string_view, dive_rule_count> dive_names = {
    "fractional dive", "lock dive", "vector-length dive", "guided dive", "upward dive"};

// Columns that can be rounded at the end without harm, and implied integers, go after the others.
constexpr double roundable_delay = 1e6;
constexpr double implied_integer_delay = 1e7;
// One step rounds at most this part of the fractional columns, so that the LP still steers.
constexpr Index fewest_steps_to_round_all = 4;
// Lets length and distance order the columns that cost nothing.
constexpr double least_ranked_cost = 1e-6;
// The noise makes dives from similar nodes take different paths.
constexpr double greatest_rank_noise = 1.01;

}  // namespace

bool round_by_locks(const SearchSpace& space, const lp::Solver& lp,
                    std::span<const Fractional> fractionals, Incumbent& incumbent) {
  const auto rounded = [&](const Fractional& item) {
    const bool may_rise = space.locks(SignedColumn::positive(item.column)) == 0;
    const bool may_fall = space.locks(SignedColumn::negative(item.column)) == 0;
    if (!may_rise && !may_fall) return infinity;
    const bool rises = may_rise && (!may_fall || space.problem.cost[item.column] < 0.0);
    return round_down(item.value) + (rises ? 1.0 : 0.0);
  };
  double objective = lp.objective();
  for (const Fractional& item : fractionals) {
    const double value = rounded(item);
    if (value == infinity) return false;
    objective += space.problem.cost[item.column] * (value - item.value);
  }
  if (objective > incumbent.cutoff()) return false;
  std::vector<double> values(lp.values().begin(), lp.values().end());
  for (const Fractional& item : fractionals) values[item.column] = rounded(item);
  return incumbent.offer(values, "rounding") == Incumbent::Verdict::improved;
}

Diver::Diver(const SearchSpace& space, std::uint64_t stream)
    : space_(space), random_(static_cast<std::uint64_t>(space.options.seed), stream) {}

TechniqueRecord Diver::dive(DiveRule rule, Relaxation& relaxation, Incumbent& incumbent,
                            Work limit) {
  if (rule == DiveRule::guided && !incumbent.best()) rule = DiveRule::fractional;
  const Stopwatch stopwatch;
  const Work start = relaxation.work();
  relaxation.save(start_);
  const bool improved = descend(rule, relaxation, incumbent, limit);
  relaxation.restore(start_);
  return {"heuristics",
          dive_names[static_cast<std::size_t>(rule)],
          1,
          stopwatch.seconds(),
          relaxation.work() - start,
          improved ? 1 : 0};
}

bool Diver::descend(DiveRule rule, Relaxation& relaxation, Incumbent& incumbent, Work limit) {
  const Work start = relaxation.work();
  bool improved = false;
  lp::Status status = relaxation.solve({.cutoff = incumbent.cutoff(), .work = limit});
  for (Work steps = 1; status == lp::Status::optimal; ++steps) {
    if (relaxation.lp.objective() > incumbent.cutoff()) break;
    relaxation.find_fractionals(space_.options.integrality_tolerance, fractionals_);
    if (fractionals_.empty()) {
      return incumbent.offer(relaxation.lp.values(), dive_names[static_cast<std::size_t>(rule)]) ==
                 Incumbent::Verdict::improved ||
             improved;
    }
    improved = round_by_locks(space_, relaxation.lp, fractionals_, incumbent) || improved;
    const Work used = relaxation.work() - start;
    if (used >= limit) break;

    relaxation.find_reduced_cost_bounds(incumbent.cutoff(), bounds_);
    for (const Bound& bound : bounds_) relaxation.domain.tighten(bound);
    if (!relaxation.domain.propagate()) break;

    roundings_.clear();
    for (const Fractional& candidate : fractionals_) {
      roundings_.push_back(round(rule, candidate, incumbent));
    }
    const Work affordable_steps = 1 + (limit - used) / (1 + used / steps);
    const auto count =
        static_cast<Index>(std::min<Work>(1 + size_of(roundings_) / affordable_steps,
                                          1 + size_of(roundings_) / fewest_steps_to_round_all));
    std::partial_sort(roundings_.begin(), roundings_.begin() + count, roundings_.end(),
                      [](const auto& left, const auto& right) { return left.rank < right.rank; });
    status = step(relaxation, count, incumbent.cutoff(), start + limit);
  }
  return improved;
}

// Makes the first `count` roundings. If that fails it makes the first alone, and then its opposite.
lp::Status Diver::step(Relaxation& relaxation, Index count, double cutoff, Work end) {
  Domain& domain = relaxation.domain;
  const auto solve = [&] {
    return domain.propagate()
               ? relaxation.solve({.cutoff = cutoff, .work = end - relaxation.work()})
               : lp::Status::infeasible;
  };
  const auto has_failed = [](lp::Status status) {
    return status == lp::Status::infeasible || status == lp::Status::cutoff;
  };
  relaxation.save(last_);
  const Bound first = roundings_.front().bound;
  if (count > 1) {
    for (const Rounding& rounding : std::span(roundings_).first(count)) {
      const Index mark = domain.mark();
      domain.tighten(rounding.bound);
      if (domain.propagate()) continue;
      domain.backtrack(mark);
      domain.tighten(rounding.bound.negated());
      if (!domain.propagate()) break;
    }
    if (const lp::Status status = solve(); !has_failed(status)) return status;
    relaxation.restore(last_);
  }
  domain.tighten(first);
  if (const lp::Status status = solve(); !has_failed(status)) return status;
  relaxation.restore(last_);
  domain.tighten(first.negated());
  return solve();
}

Diver::Rounding Diver::round(DiveRule rule, const Fractional& candidate,
                             const Incumbent& incumbent) {
  const Index column = candidate.column;
  const double fraction = candidate.fraction();
  const Index up_locks = space_.locks(SignedColumn::positive(column));
  const Index down_locks = space_.locks(SignedColumn::negative(column));
  const double cost = space_.problem.cost[column];
  bool up = fraction >= 0.5;
  const auto distance = [&] { return up ? 1.0 - fraction : fraction; };
  double rank = 0.0;
  switch (rule) {
    case DiveRule::fractional:
      rank = distance();
      break;
    case DiveRule::locks:
      if (up_locks != down_locks) up = up_locks < down_locks;
      // A column that may always go one way is rounded the other way, or not at all.
      if (std::min(up_locks, down_locks) == 0) up = !up;
      rank = (up ? up_locks : down_locks) + distance();
      break;
    case DiveRule::vector_length:
      up = cost >= 0.0;
      rank = (std::abs(cost) + least_ranked_cost) * distance() /
             (1.0 + space_.problem.columns.length(column));
      break;
    case DiveRule::guided:
      up = incumbent.best()->values[column] > candidate.value;
      rank = distance();
      break;
    case DiveRule::upward:
      up = up || space_.problem.is_binary(column);
      rank = distance();
      break;
  }
  rank *= random_.uniform(1.0, greatest_rank_noise);
  const bool harmless = (up ? up_locks : down_locks) == 0;
  if (harmless && rule != DiveRule::upward) rank += roundable_delay;
  if (space_.problem.kind[column] == ColumnKind::implied_integer) rank += implied_integer_delay;
  return {up ? candidate.up() : candidate.down(), rank};
}

}  // namespace billhook::mip
