#include "mip/heuristics/fix_and_propagate.h"

#include <algorithm>

#include "mip/heuristics/completion.h"

namespace billhook::mip {
namespace {

// An attempt is cheap, but a completion costs an LP.
constexpr Index most_fixing_attempts = 200;
constexpr Index most_failed_completions = 3;
// Dead ends, at which both sides of a choice fail, that one attempt may back out of.
constexpr Index dead_ends_per_attempt = 10;
// How much of a column's blame is left after each attempt.
constexpr double blame_decay = 0.9;
// A bound further out than this is no sensible value.
constexpr double largest_fixing_value = 1e5;
// The guide is an LP solution, and may be this far from a bound that it is at.
constexpr double guide_tolerance = 1e-6;
constexpr Work sorting_work_per_column = 60;
// Where each fixing has long rows read again, columns are fixed in growing batches.
constexpr Work dear_work_per_change = 400;

struct Preference {
  Index column = 0;
  // May be infinite, for "as far as the bounds allow".
  double value = 0.0;
  // Columns are fixed in falling order of blame for dead ends, then of priority.
  double priority = 0.0;
  double blame = 0.0;
};

// How many rows may object when the column falls, and when it rises.
std::pair<Index, Index> count_locks(const Problem& problem, Index column) {
  Index down = 0;
  Index up = 0;
  for (const auto& [row, coefficient] : problem.columns[column]) {
    if (is_finite(problem.row_lower[row])) ++(coefficient > 0.0 ? down : up);
    if (is_finite(problem.row_upper[row])) ++(coefficient > 0.0 ? up : down);
  }
  return {down, up};
}

Preference prefer(const Problem& problem, Index column, std::span<const double> guide,
                  FixingRule rule) {
  const double cost = problem.cost[column];
  const auto [down, up] = count_locks(problem, column);
  const double cheap_side = cost < 0.0 ? infinity : -infinity;
  const double loose_side = up < down ? infinity : -infinity;
  switch (rule) {
    case FixingRule::guide: {
      // Columns that the guide leaves at their lower bound go last: fixing them decides little, and
      // uses up the freedom that the others need.
      const double value = guide[column];
      if (value <= problem.column_lower[column] + guide_tolerance) {
        return {column, round_nearest(value), -1.0};
      }
      const double whole = problem.is_binary(column) ? 1.0 : round_nearest(value);
      return {column, whole, -std::abs(value - whole)};
    }
    case FixingRule::all_open:
      if (problem.is_binary(column)) return {column, 1.0, static_cast<double>(down + up)};
      [[fallthrough]];
    case FixingRule::locks:
      return {column, up == down ? cheap_side : loose_side, static_cast<double>(down + up)};
    case FixingRule::greedy:
      return {column, down > 0 ? infinity : cheap_side, -cost / std::max(down, 1)};
  }
  return {};
}

class FixingSearch {
 public:
  FixingSearch(Domain& domain, std::vector<Preference> order, Work limit, const StopToken& stop)
      : domain_(domain),
        stop_(stop),
        order_(std::move(order)),
        limit_(limit),
        work_(-domain.work()) {}

  [[nodiscard]] Work work() const { return work_ + domain_.work(); }
  [[nodiscard]] bool may_go_on() const {
    return !exhausted_ && work() < limit_ && !stop_.requested();
  }
  void charge(Work work) { work_ += work; }

  void reorder() {
    std::stable_sort(order_.begin(), order_.end(), [](const auto& left, const auto& right) {
      return left.blame != right.blame ? left.blame > right.blame : left.priority > right.priority;
    });
    for (Preference& preference : order_) preference.blame *= blame_decay;
    work_ += sorting_work_per_column * size_of(order_);
  }

  void forget_order(Random& random) {
    for (Preference& preference : order_) preference.priority = random.uniform();
  }

  // A depth-first search. True when it has fixed every integer.
  bool descend() {
    choices_.clear();
    dead_ends_ = 0;
    Index batch = 1;
    for (Index place = 0; place < size_of(order_);) {
      if (domain_.is_fixed(order_[place].column)) {
        ++place;
        continue;
      }
      if (!may_go_on()) return false;
      const Work earlier_work = domain_.work();
      const Index earlier_mark = domain_.mark();
      if (batch == 1) {
        const Bound choice = choose(order_[place]);
        choices_.push_back({place, earlier_mark, choice.negated()});
        if (!assume(choice)) place = back_out();
        if (place == no_index) return false;
      } else if (!assume_batch(place, batch)) {
        batch = 1;
        continue;
      }
      const Work changes = std::max(domain_.mark() - earlier_mark, 1);
      const bool dear = domain_.work() - earlier_work > dear_work_per_change * changes;
      if (dear) batch = std::min(2 * batch, size_of(order_));
    }
    return true;
  }

 private:
  struct Choice {
    Index place = 0;
    Index mark = 0;
    Bound alternative;
  };

  [[nodiscard]] Bound choose(const Preference& preference) const {
    const Index column = preference.column;
    const double value = std::clamp(preference.value, domain_.lower(column), domain_.upper(column));
    const bool is_too_far = !is_finite(preference.value) && std::abs(value) > largest_fixing_value;
    return domain_.step_towards(column, is_too_far ? 0.0 : value);
  }

  bool assume(Bound bound) {
    work_ += 20;
    domain_.tighten(bound);
    return domain_.propagate();
  }

  // Makes several choices with one propagation, or none if that fails. They have no alternatives.
  bool assume_batch(Index first, Index count) {
    const Index mark = domain_.mark();
    for (const Preference& preference : std::span(order_).subspan(first)) {
      ++work_;
      if (domain_.is_fixed(preference.column)) continue;
      domain_.tighten(choose(preference));
      if (--count == 0) break;
    }
    if (!domain_.propagate()) {
      domain_.backtrack(mark);
      return false;
    }
    skipped_alternatives_ = true;
    return true;
  }

  // Takes the latest alternative that propagates, and gives its place in the order or no_index.
  Index back_out() {
    while (!choices_.empty()) {
      const Choice choice = choices_.back();
      choices_.pop_back();
      domain_.backtrack(choice.mark);
      if (assume(choice.alternative)) return choice.place;
      order_[choice.place].blame += 1.0;
      if (++dead_ends_ > dead_ends_per_attempt) return no_index;
    }
    exhausted_ = !skipped_alternatives_;
    return no_index;
  }

  Domain& domain_;
  const StopToken& stop_;
  std::vector<Preference> order_;
  std::vector<Choice> choices_;
  Index dead_ends_ = 0;
  bool skipped_alternatives_ = false;
  bool exhausted_ = false;
  Work limit_;
  Work work_;
};

}  // namespace

HeuristicOutcome fix_and_propagate(const Problem& problem, const Options& options, Domain& domain,
                                   const lp::Solver* warm_lp, std::span<const double> guide,
                                   FixingRule rule, Work limit, Random& random,
                                   const StopToken& stop) {
  if (domain.infeasible()) return {};
  std::vector<Preference> order;
  for (Index column = 0; column < problem.column_count(); ++column) {
    if (!problem.is_integer(column) || domain.is_fixed(column)) continue;
    order.push_back(prefer(problem, column, guide, rule));
  }
  FixingSearch search(domain, std::move(order), limit, stop);
  search.charge(2 * Work{problem.columns.nonzeros()});

  const Index mark = domain.mark();
  Index failed_completions = 0;
  for (Index attempt = 0; attempt < most_fixing_attempts && search.may_go_on(); ++attempt) {
    search.reorder();
    const bool all_fixed = search.descend();
    std::vector<double> values(all_fixed ? problem.column_count() : 0);
    for (Index column = 0; column < size_of(values); ++column)
      values[column] = domain.lower(column);
    domain.backtrack(mark);
    if (!all_fixed) continue;

    HeuristicOutcome outcome = complete_solution(problem, options, std::move(values), warm_lp,
                                                 limit - search.work(), stop);
    search.charge(outcome.work);
    if (outcome.values) return {std::move(outcome.values), search.work()};
    if (++failed_completions == most_failed_completions) break;
    search.forget_order(random);
  }
  return {std::nullopt, search.work()};
}

}  // namespace billhook::mip
