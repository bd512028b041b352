#include "mip/heuristics/neighborhood.h"

#include <algorithm>

namespace billhook::mip {
namespace {

// Columns this near to their targets tie, and so stay in the order of their distance.
constexpr double agreement_tolerance = 1e-4;
// A failed fixing costs a propagation and gains nothing, so their number is bounded.
constexpr Index most_failed_fixings = 100;

// The integer columns, the farthest from a random one first.
std::vector<Index> order_by_distance(const SearchSpace& space, Random& random) {
  const Problem& problem = space.problem;
  std::vector<bool> column_seen(problem.column_count());
  std::vector<bool> row_seen(problem.row_count());
  std::vector<Index> seeds(space.integers().begin(), space.integers().end());
  random.shuffle(seeds);
  std::vector<Index> order;
  std::vector<Index> batch;
  Index next = 0;
  for (const Index seed : seeds) {
    if (column_seen[seed]) continue;
    column_seen[seed] = true;
    order.push_back(seed);
    for (; next < size_of(order); ++next) {
      batch.clear();
      for (const Entry& in_column : problem.columns[order[next]]) {
        if (row_seen[in_column.index]) continue;
        row_seen[in_column.index] = true;
        for (const Entry& in_row : space.rows[in_column.index]) {
          if (!column_seen[in_row.index]) batch.push_back(in_row.index);
          column_seen[in_row.index] = true;
        }
      }
      random.shuffle(batch);
      order.insert(order.end(), batch.begin(), batch.end());
    }
  }
  std::erase_if(order, [&](Index column) { return !problem.is_integer(column); });
  std::reverse(order.begin(), order.end());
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
  const auto target = [&](Index column) {
    return round_nearest(kind == NeighborhoodKind::rens ? point[column] : incumbent[column]);
  };
  std::vector<Index> order = order_by_distance(space, random);
  if (kind != NeighborhoodKind::region) {
    const auto doubt = [&](Index column) {
      return std::max(std::abs(point[column] - target(column)), agreement_tolerance);
    };
    std::stable_sort(order.begin(), order.end(),
                     [&](Index left, Index right) { return doubt(left) < doubt(right); });
  }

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

}  // namespace billhook::mip
