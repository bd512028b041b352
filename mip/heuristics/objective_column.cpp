#include "mip/heuristics/objective_column.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace billhook::mip {
namespace {

// Of the objective's size. It is well within the usual gap.
constexpr double chosen_step_share = 2e-5;
// What the root's LP may be off by: as a share of a step, of its bound, and of each reduced cost.
constexpr double step_share_of_lp_error = 1e-3;
constexpr double root_bound_error = 1e-9;
constexpr double reduced_cost_error = 1e-6;
// The priced row counts in these parts of a step. Its numbers stay small enough to be summed
// exactly.
constexpr double price_resolution = 256.0;
constexpr double greatest_price = 1e8;
constexpr double greatest_priced_value = 1e3;

// A power of two, so that dividing by it is exact.
double chosen_step(const SearchSpace& space, double bound, double limit) {
  const double size =
      std::max({space.objective_unit(), std::abs(bound), is_finite(limit) ? std::abs(limit) : 0.0});
  return std::ldexp(1.0, std::ilogb(chosen_step_share * size));
}

}  // namespace

ObjectiveColumn::ObjectiveColumn(const SearchSpace& space, double bound, double limit)
    : space_(space),
      bound_(bound),
      limit_(limit),
      step_(is_exact() ? space.objective_step() : chosen_step(space, bound, limit)) {}

Problem ObjectiveColumn::extended_problem() const {
  Problem problem = space_.problem;
  lp::Row objective{{}, -infinity, 0.0};
  double worst = problem.offset;
  for (Index place = 0; place < column(); ++place) {
    const double cost = problem.cost[place];
    if (cost == 0.0) continue;
    objective.entries.push_back({place, is_exact() ? round_nearest(cost / step_) : cost / step_});
    worst += cost * (cost > 0.0 ? problem.column_upper : problem.column_lower)[place];
  }
  objective.entries.push_back({column(), -1.0});
  // Then a ceiling on z says all that a cutoff would.
  if (is_exact()) std::ranges::fill(problem.cost, 0.0);

  // Rows are cheaper to propagate where all bounds are finite.
  const double most = std::min(limit_, worst + step_ + root_bound_error * std::abs(worst));
  problem.kind.push_back(ColumnKind::integer);
  problem.cost.push_back(0.0);
  problem.column_lower.push_back(floor_for(bound_).value);
  problem.column_upper.push_back(is_finite(most) ? -ceiling_for(most).value : infinity);
  problem.columns.finish_line();
  lp::append_rows(problem, std::array{std::move(objective)});
  return problem;
}

// No column lies below its value at the root, so its weight may be rounded down.
lp::Row ObjectiveColumn::priced_row(const RootReducedCosts& root) const {
  lp::Row row{{{column(), -price_resolution}},
              -infinity,
              round_up(-price_resolution * least_steps(root.bound()))};
  for (const auto& [signed_column, value, rate] : root.costs()) {
    const double weight = round_down(
        std::min(price_resolution * (1.0 - reduced_cost_error) * rate / step_, greatest_price));
    if (weight == 0.0 || std::abs(value) > greatest_priced_value) continue;
    row.entries.push_back({signed_column.column(), signed_column.is_negative() ? -weight : weight});
    row.upper += weight * value;
  }
  return row;
}

double ObjectiveColumn::least_steps(double bound) const {
  const double offset = space_.problem.offset;
  const double error = root_bound_error * (std::abs(bound) + std::abs(offset)) +
                       reduced_cost_error * space_.objective_unit();
  return (bound - error - offset) / step_ - step_share_of_lp_error;
}

Bound ObjectiveColumn::floor_for(double objective) const {
  return Bound::at_least(column(), round_up(least_steps(objective)));
}

Bound ObjectiveColumn::ceiling_for(double objective) const {
  const double steps = (objective - space_.problem.offset) / step_;
  return Bound::at_most(column(), is_exact() ? round_down(steps + step_share_of_lp_error)
                                             : round_up(steps + step_share_of_lp_error));
}

double ObjectiveColumn::objective_from(double least) const {
  return space_.problem.offset + step_ * (is_exact() ? least : least - 1.0);
}

}  // namespace billhook::mip
