#include "lp/rules/dual_ratio_test.h"

#include <algorithm>
#include <bit>
#include <cassert>

#include "lp/support/lanes.h"

namespace billhook::lp {
namespace {

// The share of the dual tolerance that one step may use up.
constexpr double harris_share = 0.5;
// A longer step is not worth a pivot below this share of the best one passed.
constexpr double acceptable_pivot_share = 0.1;
// Bland's rule passes over pivots this much smaller than the largest among the ties.
constexpr double bland_pivot_share = 1e-4;
constexpr double step_growth = 2.0;

struct RatioRule {
  double least_pivot;
  double allowance;

  // Stores the ratio, and gives the longest step that leaves the reduced cost within the allowance.
  template <typename Place, typename Value>
  Value apply(Place at, double* ratios, Value rate, Value room) const {
    const auto breaks = rate > least_pivot;
    const Value inverse = 1.0 / lanes::larger(rate, at.all(least_pivot));
    const Value ratio = lanes::larger(room, at.all(0.0)) * inverse;
    const Value stored = breaks ? ratio : at.all(infinity);
    at.store(ratios, stored);
    return stored + allowance * inverse;
  }
};

BILLHOOK_VECTORIZED
double compute_dense_ratios(std::span<const double> row, const Iterate& iterate, double side,
                            RatioRule rule, double* ratios) {
  const double* const direction = iterate.direction.data();
  const double* const reduced_cost = iterate.reduced_cost.data();
  return lanes::minimum(size_of(row), [=](auto at) {
    return rule.apply(at, ratios, side * at(row.data()) * at(direction),
                      at(reduced_cost) * at(direction));
  });
}

BILLHOOK_VECTORIZED
double compute_packed_ratios(std::span<const double> rates, const double* rooms, RatioRule rule,
                             double* ratios) {
  return lanes::minimum(
      size_of(rates), [=](auto at) { return rule.apply(at, ratios, at(rates.data()), at(rooms)); });
}

BILLHOOK_VECTORIZED
double least_ratio(const double* ratios, Index count) {
  return lanes::minimum(count, [=](auto at) { return at(ratios); });
}

// One bit for each ratio that is at most `step`. There are no more than fit a word.
BILLHOOK_VECTORIZED
std::uint64_t find_reached(std::span<const double> ratios, double step) {
  using Bits [[gnu::vector_size(sizeof(lanes::Lanes))]] = std::uint64_t;
  Bits found{};
  Bits bits{1, 2, 4, 8};
  lanes::Place<lanes::Lanes> at{0};
  for (; at.offset + lanes::width <= size_of(ratios); at.offset += lanes::width) {
    found |= at(ratios.data()) <= step ? bits : Bits{};
    bits <<= lanes::width;
  }
  std::uint64_t word = found[0] | found[1] | found[2] | found[3];
  for (std::int64_t rest = at.offset; rest < size_of(ratios); ++rest) {
    word |= static_cast<std::uint64_t>(ratios[rest] <= step) << rest;
  }
  return word;
}

// A free variable goes whichever way helps.
double direction_of(const Iterate& iterate, Index variable, double signed_coefficient) {
  const double direction = iterate.direction[variable];
  return direction != 0.0 ? direction : std::copysign(1.0, signed_coefficient);
}

}  // namespace

DualRatioTest::Choice DualRatioTest::choose(SimplexState& state, const PivotRow& row, double excess,
                                            double least_pivot, bool bland) {
  assert(excess != 0.0 && least_pivot > 0.0);
  side_ = std::copysign(1.0, excess);
  const double harris_step = compute_ratios(state, row, least_pivot);
  if (harris_step == infinity) return {{}, {}, true};

  // The slope of the dual objective is the infeasibility that the flips leave.
  double slope = std::abs(excess) - state.primal_tolerance;
  breakpoints_.clear();
  select(state, row, harris_step, slope);
  state.charge(30 + 5 * Work{size_of(breakpoints_)});
  if (bland) return {lowest_index(), {}, false};
  if (slope <= 0.0 || rule_ == RatioTest::harris) {
    return {largest_pivot(0, size_of(breakpoints_)), {}, false};
  }
  return pass_groups(state, row, harris_step, slope);
}

// Gives the longest step that keeps every reduced cost within the tolerance.
double DualRatioTest::compute_ratios(const SimplexState& state, const PivotRow& row,
                                     double least_pivot) {
  if (size_of(ratios_) < row.size()) {
    ratios_.resize(state.problem.variable_count());
    rates_.resize(ratios_.size());
    rooms_.resize(ratios_.size());
  }
  const RatioRule rule{least_pivot, harris_share * state.dual_tolerance};
  const Iterate& iterate = state.iterate;
  if (row.is_dense())
    return compute_dense_ratios(row.dense(), iterate, side_, rule, ratios_.data());

  Index place = 0;
  for (const auto [variable, value] : row.packed()) {
    const double direction = direction_of(iterate, variable, side_ * value);
    rates_[place] = side_ * value * direction;
    rooms_[place++] = iterate.reduced_cost[variable] * direction;
  }
  return compute_packed_ratios(std::span(rates_).first(place), rooms_.data(), rule, ratios_.data());
}

// Adds the breakpoints that `step` reaches.
void DualRatioTest::select(const SimplexState& state, const PivotRow& row, double step,
                           double& slope) {
  for (Index first = 0; first < row.size(); first += Bitmap::word_size) {
    const auto part =
        std::span(ratios_).subspan(first, std::min(Bitmap::word_size, row.size() - first));
    for (std::uint64_t rest = find_reached(part, step); rest != 0; rest &= rest - 1) {
      const Index place = first + std::countr_zero(rest);
      ratios_[place] = infinity;
      const auto [variable, value] = row[place];
      const double direction = direction_of(state.iterate, variable, side_ * value);
      const Breakpoint point{variable, side_ * value * direction,
                             state.iterate.reduced_cost[variable] * direction,
                             state.problem.upper[variable] - state.problem.lower[variable]};
      assert(state.iterate.movable.contains(variable) && point.rate > 0.0);
      slope -= point.rate * point.range;
      breakpoints_.push_back(point);
    }
  }
}

DualRatioTest::Breakpoint DualRatioTest::largest_pivot(Index first, Index last) const {
  Breakpoint best;
  for (Index place = first; place < last; ++place) {
    if (breakpoints_[place].rate > best.rate) best = breakpoints_[place];
  }
  return best;
}

DualRatioTest::Breakpoint DualRatioTest::lowest_index() const {
  Breakpoint best = largest_pivot(0, size_of(breakpoints_));
  const double least_rate = bland_pivot_share * best.rate;
  for (const Breakpoint& point : breakpoints_) {
    if (point.rate >= least_rate && point.variable < best.variable) best = point;
  }
  return best;
}

DualRatioTest::Choice DualRatioTest::pass_groups(SimplexState& state, const PivotRow& row,
                                                 double step, double slope) {
  // Only the breakpoints that the slope can last for are worth sorting.
  const Index first_group_end = size_of(breakpoints_);
  for (double rest = slope; rest > 0.0;) {
    const double nearest = least_ratio(ratios_.data(), row.size());
    if (nearest == infinity) break;
    step = std::max(step_growth * step, nearest + state.dual_tolerance);
    select(state, row, step, rest);
    state.charge(10 + row.size() / 2);
  }
  const Index selected = size_of(breakpoints_);
  std::sort(breakpoints_.begin() + first_group_end, breakpoints_.begin() + selected,
            [](const Breakpoint& left, const Breakpoint& right) {
              return left.room / left.rate < right.room / right.rate;
            });
  state.charge(30 * Work{selected - first_group_end});

  const double allowance = harris_share * state.dual_tolerance;
  group_starts_.assign({0, first_group_end});
  for (Index place = first_group_end; slope > 0.0 && place < selected;) {
    for (double limit = infinity; place < selected; ++place) {
      const Breakpoint& point = breakpoints_[place];
      if (point.room > limit * point.rate) break;
      limit = std::min(limit, (std::max(point.room, 0.0) + allowance) / point.rate);
      slope -= point.rate * point.range;
    }
    group_starts_.push_back(place);
  }

  const double acceptable =
      std::min(1.0, acceptable_pivot_share * largest_pivot(0, group_starts_.back()).rate);
  for (Index group = size_of(group_starts_) - 2;; --group) {
    const Index start = group_starts_[group];
    const Breakpoint best = largest_pivot(start, group_starts_[group + 1]);
    if (best.rate >= acceptable || group == 0) {
      return {best, std::span(breakpoints_).first(start), slope > 0.0};
    }
  }
}

}  // namespace billhook::lp
