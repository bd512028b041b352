#include "lp/simplex/crossover.h"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

#include "lp/factor/factorizer.h"

namespace billhook::lp {
namespace {

// A column that offers no larger pivot to the first basis counts as dependent.
constexpr double least_guessed_pivot = 1e-3;
constexpr double guess_pivot_threshold = 0.1;
// A push goes past smaller entries, and the basis magnifies the errors that this leaves.
constexpr double least_push_pivot = 1e-7;
// The share of a tolerance that one push may use up.
constexpr double push_harris_share = 0.5;
// With updated factors; a push needs less accuracy than a simplex pivot.
constexpr double push_pivot_mismatch = 1e-5;
constexpr int most_push_rounds = 3;

// Harris's two passes. `for_each` gives (index, room, rate) for all that a step brings nearer to a
// limit.
template <typename Obstacle, typename ForEach>
Obstacle find_obstacle(double goal, double allowance, ForEach for_each) {
  double longest = goal;
  for_each([&](Index /*index*/, double room, double rate) {
    if (rate > least_push_pivot && room + allowance < longest * rate)
      longest = (room + allowance) / rate;
  });
  Obstacle obstacle{no_index, goal};
  if (longest == goal) return obstacle;
  double best_rate = least_push_pivot;
  for_each([&](Index index, double room, double rate) {
    if (rate <= best_rate || room > longest * rate) return;
    best_rate = rate;
    obstacle = {index, room / rate};
  });
  return obstacle;
}

}  // namespace

Crossover::Crossover(const RunContext& context, NearOptimum point)
    : context_(context),
      state_(context.state),
      problem_(context.state.problem),
      vectors_(context.vectors),
      point_(std::move(point)) {}

void Crossover::run() {
  assert(size_of(point_.values) == problem_.variable_count());
  assert(point_.reduced_costs.size() == point_.values.size() &&
         point_.weights.size() == point_.values.size());
  guess_basis();
  for (int round = 0; round < most_push_rounds; ++round) {
    has_leftovers_ = false;
    if (!push_all() || !has_leftovers_) break;
  }
  for (Index variable = 0; variable < problem_.variable_count(); ++variable) {
    if (state_.iterate.status[variable] != BasisStatus::basic)
      state_.set_status(variable, nearest_status(variable));
  }
  state_.invalidate();
  shift_costs();
}

// The dual method would meet reduced costs of the wrong sign with flips and a phase 1, and so throw
// away a basis that is nearly optimal. With the costs shifted it mends only the values, and leaves
// the rest to the primal method.
void Crossover::shift_costs() {
  state_.refresh_duals();
  state_.iterate.movable.for_each([&](Index variable) {
    if (state_.dual_infeasibility(variable) <= state_.dual_tolerance) return;
    state_.problem.alter_costs();
    state_.problem.cost[variable] -= std::exchange(state_.iterate.reduced_cost[variable], 0.0);
  });
}

// As many independent variables as can be had from those that are off their bounds, and logicals.
void Crossover::guess_basis() {
  std::vector<Index> inner;
  for (Index variable = 0; variable < problem_.variable_count(); ++variable) {
    const double value = point_.values[variable];
    if (value > problem_.lower[variable] && value < problem_.upper[variable])
      inner.push_back(variable);
    state_.iterate.status[variable] = nearest_status(variable);
  }
  // Logicals first, since they keep the factors sparse.
  std::ranges::sort(inner, {}, [&](Index variable) {
    return std::tuple(variable < problem_.column_count(), -point_.weights[variable], variable);
  });
  const Index size = problem_.row_count();
  inner.resize(size, no_index);

  SparseMatrix guess;
  for (const Index variable : inner)
    guess.append(variable == no_index ? SparseLine() : problem_.columns[variable]);
  std::vector<Index> every_position(size);
  std::iota(every_position.begin(), every_position.end(), 0);
  Factorizer factorizer(least_guessed_pivot);
  TriangularFactors factors;
  for (const auto [position, row] :
       factorizer.run(guess, every_position, guess_pivot_threshold, factors)) {
    inner[position] = problem_.logical(row);
  }
  state_.charge(factorizer.work() + 30 * Work{problem_.variable_count()});
  for (const Index variable : inner) state_.iterate.status[variable] = BasisStatus::basic;
  state_.adopt_statuses();
  state_.iterate.basic_value.resize(size);
  renew_factors();
}

// False when a limit was reached.
bool Crossover::push_all() {
  const Iterate& iterate = state_.iterate;
  const auto least_sure_first = [&](std::vector<Index>& items, auto variable_of) {
    std::ranges::sort(
        items, {}, [&](Index item) { return std::pair(point_.weights[variable_of(item)], item); });
  };
  std::vector<Index> positions;
  for (Index position = 0; position < problem_.row_count(); ++position) {
    if (point_.reduced_costs[iterate.basic_variable[position]] != 0.0)
      positions.push_back(position);
  }
  least_sure_first(positions, [&](Index position) { return iterate.basic_variable[position]; });
  for (const Index position : positions) {
    if (context_.reached_limit()) return false;
    push_reduced_cost(position);
  }

  std::vector<Index> variables;
  for (Index variable = 0; variable < problem_.variable_count(); ++variable) {
    const double value = point_.values[variable];
    if (iterate.status[variable] != BasisStatus::basic && value > problem_.lower[variable] &&
        value < problem_.upper[variable]) {
      variables.push_back(variable);
    }
  }
  least_sure_first(variables, std::identity());
  for (const Index variable : variables) {
    if (context_.reached_limit()) return false;
    if (iterate.status[variable] != BasisStatus::basic) push_value(variable);
  }
  return true;
}

// If another reduced cost would take a sign that its variable's value forbids, that one enters.
void Crossover::push_reduced_cost(Index position) {
  std::vector<double>& reduced_costs = point_.reduced_costs;
  const Index leaving = state_.iterate.basic_variable[position];
  if (reduced_costs[leaving] == 0.0) return;
  const double side = std::copysign(1.0, reduced_costs[leaving]);
  state_.factor.solve_leaving(position, vectors_.inverse_row);
  vectors_.row.compute(state_, vectors_.inverse_row);
  falling_.clear();
  for (Index place = 0; place < vectors_.row.size(); ++place) {
    const auto [variable, value] = vectors_.row[place];
    if (value != 0.0 && state_.iterate.movable.contains(variable))
      falling_.push_back({variable, side * value});
  }
  state_.charge(100 + 8 * Work{size_of(falling_)});

  const auto may_go = [&](Index variable, double sign) {
    return point_.values[variable] == (sign > 0.0 ? problem_.lower : problem_.upper)[variable];
  };
  const auto obstacle = find_obstacle<Obstacle>(
      std::abs(reduced_costs[leaving]), push_harris_share * state_.dual_tolerance, [&](auto visit) {
        for (const auto [variable, rate] : falling_) {
          if (!may_go(variable, -rate))
            visit(variable, std::abs(reduced_costs[variable]), std::abs(rate));
        }
      });
  if (obstacle.index != no_index) {
    vectors_.compute_column(state_, obstacle.index);
    if (!exchange(position, obstacle.index)) return;
  }
  if (obstacle.step > 0.0) {
    for (const auto [variable, rate] : falling_) {
      const double moved = reduced_costs[variable] - obstacle.step * rate;
      reduced_costs[variable] = may_go(variable, moved) ? moved : 0.0;
    }
    reduced_costs[leaving] -= side * obstacle.step;
  }
  if (obstacle.index != no_index) reduced_costs[obstacle.index] = 0.0;
}

// If a basic variable reaches its bound first, that one leaves.
void Crossover::push_value(Index variable) {
  std::vector<double>& values = point_.values;
  const std::vector<Index>& basic = state_.iterate.basic_variable;
  state_.set_status(variable, nearest_status(variable));
  const double distance = state_.nonbasic_value(variable) - values[variable];
  const double side = std::copysign(1.0, distance);
  vectors_.compute_column(state_, variable);
  falling_.clear();
  for (const Index position : vectors_.column.nonzeros()) {
    if (vectors_.column[position] != 0.0)
      falling_.push_back({position, side * vectors_.column[position]});
  }
  state_.charge(100 + 8 * Work{size_of(falling_)});

  const auto bound_ahead = [&](Index position, double rate) {
    return (rate > 0.0 ? problem_.lower : problem_.upper)[basic[position]];
  };
  const auto obstacle = find_obstacle<Obstacle>(
      std::abs(distance), push_harris_share * state_.primal_tolerance, [&](auto visit) {
        for (const auto [position, rate] : falling_) {
          visit(position, std::abs(values[basic[position]] - bound_ahead(position, rate)),
                std::abs(rate));
        }
      });
  for (const auto [position, rate] : falling_) {
    const Index moved = basic[position];
    values[moved] =
        position == obstacle.index
            ? bound_ahead(position, rate)
            : std::max(problem_.lower[moved],
                       std::min(values[moved] - obstacle.step * rate, problem_.upper[moved]));
  }
  if (obstacle.index == no_index) {
    values[variable] = state_.nonbasic_value(variable);
    return;
  }
  values[variable] += side * obstacle.step;
  state_.factor.solve_leaving(obstacle.index, vectors_.inverse_row);
  exchange(obstacle.index, variable);
}

// After the solves for both. False if the pivot is not to be trusted.
bool Crossover::exchange(Index position, Index entering) {
  const bool is_sound = vectors_.agree_on_pivot(
      state_, position, entering, state_.is_fresh() ? fresh_pivot_mismatch : push_pivot_mismatch);
  if (is_sound) {
    state_.exchange(position, nearest_status(state_.iterate.basic_variable[position]), entering,
                    0.0, vectors_.column[position]);
    ++state_.pivots.iterations;
  } else {
    has_leftovers_ = true;
  }
  if (is_sound ? state_.needs_refactoring() : !state_.is_fresh()) renew_factors();
  return is_sound;
}

// The point has its own values and reduced costs, so those of the basis are not computed, unless
// the basis has to be repaired.
void Crossover::renew_factors() {
  const std::vector<Index> before = state_.iterate.basic_variable;
  state_.invalidate();
  state_.iterate.duals_are_stale = false;
  state_.refresh_duals();
  if (before != state_.iterate.basic_variable) has_leftovers_ = true;
  context_.report(-infinity);
}

BasisStatus Crossover::nearest_status(Index variable) const {
  const double above = point_.values[variable] - problem_.lower[variable];
  const double below = problem_.upper[variable] - point_.values[variable];
  if (std::min(above, below) == infinity) return BasisStatus::at_zero;
  return above <= below ? BasisStatus::at_lower : BasisStatus::at_upper;
}

}  // namespace billhook::lp
