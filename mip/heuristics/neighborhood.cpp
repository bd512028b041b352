#include "mip/heuristics/neighborhood.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <queue>

namespace billhook::mip {
namespace {

// Columns this near to their targets tie, and so stay in the order of their distance.
constexpr double agreement_tolerance = 1e-4;
// A failed fixing costs a propagation and gains nothing, so their number is bounded.
constexpr Index most_failed_fixings = 100;

// All columns, the farthest from `seed` first. A long row or column is only a loose tie, so the way
// through it counts for more.
std::vector<Index> order_by_distance(const SearchSpace& space, Index seed, Random& random) {
  const Problem& problem = space.problem;
  std::vector<bool> column_seen(problem.column_count());
  std::vector<bool> row_seen(problem.row_count());
  using Reach = std::pair<double, Index>;
  std::priority_queue<Reach, std::vector<Reach>, std::greater<>> rows;
  std::vector<Index> order;
  const auto visit = [&](Index column, double distance) {
    if (column_seen[column]) return;
    column_seen[column] = true;
    order.push_back(column);
    distance += 0.5 * std::sqrt(problem.columns.length(column));
    for (const auto& [row, value] : problem.columns[column]) {
      if (row_seen[row]) continue;
      row_seen[row] = true;
      rows.emplace(distance + std::sqrt(space.rows.length(row)) * random.uniform(0.5, 1.5), row);
    }
  };
  std::vector<Index> seeds(space.integers().begin(), space.integers().end());
  random.shuffle(seeds);
  seeds.push_back(seed);
  std::vector<Index> batch;
  for (; !seeds.empty(); seeds.pop_back()) {
    visit(seeds.back(), 0.0);
    while (!rows.empty()) {
      const auto [distance, row] = rows.top();
      rows.pop();
      batch.clear();
      for (const Entry& entry : space.rows[row]) batch.push_back(entry.index);
      random.shuffle(batch);
      for (const Index column : batch) visit(column, distance);
    }
  }
  std::ranges::reverse(order);
  return order;
}

// Half the time a column is drawn by how much more it costs in the incumbent than in the LP.
Index draw_seed(const SearchSpace& space, std::span<const double> point,
                std::span<const double> incumbent, Random& random) {
  Index seed = space.integers()[random.below(size_of(space.integers()))];
  if (point.empty() || incumbent.empty() || random.chance(0.5)) return seed;
  double total = 0.0;
  for (Index column = 0; column < size_of(point); ++column) {
    const double loss = space.problem.cost[column] * (incumbent[column] - point[column]);
    if (loss <= 0.0) continue;
    total += loss;
    if (random.chance(loss / total)) seed = column;
  }
  return seed;
}

// The order in which the integer columns are fixed at `target`.
std::vector<Index> fixing_order(NeighborhoodKind kind, const SearchSpace& space,
                                std::span<const double> point, std::span<const double> target,
                                double share, Random& random, const Domain& domain) {
  const Index seed =
      draw_seed(space, needs_incumbent(kind) ? point : std::span<const double>(), target, random);
  std::vector<Index> order = order_by_distance(space, seed, random);
  std::erase_if(
      order, [&](Index column) { return domain.is_fixed(column) || !domain.is_integer(column); });
  const auto doubt = [&](Index column) {
    return std::max(std::abs(point[column] - round_nearest(target[column])), agreement_tolerance);
  };
  if (needs_point(kind)) std::ranges::stable_sort(order, {}, doubt);
  if (kind == NeighborhoodKind::mutation) random.shuffle(order);
  if (kind == NeighborhoodKind::ruin || kind == NeighborhoodKind::mutation) {
    const auto is_chosen = [&](Index column) {
      return target[column] > domain.lower(column) + 0.5;
    };
    const auto others = std::stable_partition(order.begin(), order.end(), is_chosen);
    const auto kept = static_cast<Index>(share * static_cast<double>(others - order.begin()));
    if (!point.empty()) std::ranges::stable_sort(others, order.end(), {}, doubt);
    order.erase(order.begin() + kept, others);
  }
  return order;
}

Index count_fixed(const SearchSpace& space, const Domain& domain) {
  return static_cast<Index>(std::count_if(space.integers().begin(), space.integers().end(),
                                          [&](Index column) { return domain.is_fixed(column); }));
}

// Leaves the domain as it was if the bounds fail. Gives the integer columns that became fixed.
Index try_bounds(Domain& domain, Index column, double lower, double upper, Index& failures) {
  const Index mark = domain.mark();
  domain.tighten(Bound::at_least(column, std::min(lower, domain.upper(column))));
  domain.tighten(Bound::at_most(column, std::max(upper, domain.lower(column))));
  if (!domain.propagate()) {
    domain.backtrack(mark);
    ++failures;
  }
  Index fixed = 0;
  for (Index position = mark; position < domain.mark(); ++position) {
    const SignedColumn signed_column = domain.trail()[position].bound.signed_column;
    const bool is_last_change = domain.position(signed_column) == position &&
                                domain.position(signed_column.opposite()) < position;
    fixed += is_last_change && domain.is_integer(signed_column.column()) &&
             domain.is_fixed(signed_column.column());
  }
  return fixed;
}

}  // namespace

void fix_neighborhood(NeighborhoodKind kind, const SearchSpace& space,
                      std::span<const double> point, std::span<const double> incumbent,
                      double share, Random& random, Domain& domain) {
  if (space.integers().empty()) return;
  const std::span<const double> centre = needs_incumbent(kind) ? incumbent : point;
  const auto target = [&](Index column) { return round_nearest(centre[column]); };
  const std::vector<Index> order = fixing_order(kind, space, point, centre, share, random, domain);
  const Index open = size_of(space.integers()) - count_fixed(space, domain);
  Index fixed = 0;
  Index failures = 0;
  for (const Index column : order) {
    if (domain.is_fixed(column)) continue;
    if (failures > most_failed_fixings) return;
    if (fixed < share * open) {
      fixed += try_bounds(domain, column, target(column), target(column), failures);
    } else if (kind == NeighborhoodKind::rens &&
               domain.upper(column) - domain.lower(column) > 2.0) {
      try_bounds(domain, column, target(column) - 1.0, target(column) + 1.0, failures);
    }
  }
}

void fix_outside_window(const SearchSpace& space, std::span<const double> point,
                        std::span<const double> incumbent, double share, Random& random,
                        Problem& problem) {
  if (space.integers().empty()) return;
  std::vector<Index> order =
      order_by_distance(space, draw_seed(space, point, incumbent, random), random);
  order.resize(static_cast<std::size_t>(share * static_cast<double>(order.size())));
  for (const Index column : order) {
    problem.column_lower[column] = problem.column_upper[column] = std::min(
        std::max(incumbent[column], problem.column_lower[column]), problem.column_upper[column]);
  }
}

}  // namespace billhook::mip
