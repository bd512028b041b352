#include "apps/lab/analysis/dependence.h"

#include <algorithm>
#include <bit>
#include <unordered_map>

#include "lp/scaling/scaling.h"
#include "lp/simplex/solver.h"

namespace billhook::lab {
namespace {

// Relative to the terms that form it, a difference this small is none.
constexpr double same_entry_share = 1e-9;
constexpr double same_side_share = 1e-7;

// Multiples of a row get the same hash, since it rounds away the last digits of each ratio.
std::uint64_t hash_of_direction(SparseLine entries) {
  constexpr unsigned dropped_bits = 30;
  constexpr std::uint64_t half = std::uint64_t{1} << (dropped_bits - 1);
  std::uint64_t hash = 0;
  for (const auto& [column, value] : entries) {
    const auto ratio = std::bit_cast<std::uint64_t>(value / entries.front().value);
    hash = Random::mix(Random::mix(hash + column + 1) + ((ratio + half) >> dropped_bits));
  }
  return hash;
}

bool is_multiple(SparseLine entries, SparseLine other, double factor) {
  return std::ranges::equal(entries, other, [factor](const Entry& left, const Entry& right) {
    return left.index == right.index &&
           std::abs(left.value - factor * right.value) <= same_entry_share * std::abs(left.value);
  });
}

DependentRow depend_on(const lp::Problem& problem, Index row, std::vector<Entry> terms) {
  double least = 0.0;
  double most = 0.0;
  double magnitude = 0.0;
  for (const auto& [other, factor] : terms) {
    const double at_lower = factor * problem.row_lower[other];
    const double at_upper = factor * problem.row_upper[other];
    least += std::min(at_lower, at_upper);
    most += std::max(at_lower, at_upper);
    for (const double side : {at_lower, at_upper})
      magnitude += is_finite(side) ? std::abs(side) : 0.0;
  }
  const double excess = std::max(problem.row_lower[row] - most, least - problem.row_upper[row]);
  return {row, std::move(terms), excess > same_side_share * std::max(1.0, magnitude)};
}

// Column by column, so that a chain of factors whose product is merely tiny does not pass.
bool is_sum_of(const SparseMatrix& rows, Index row, const std::vector<Entry>& terms) {
  struct Total {
    double value = 0.0;
    double magnitude = 0.0;
  };
  std::unordered_map<Index, Total> totals;
  for (const auto& [column, value] : rows[row]) totals[column] = {-value, std::abs(value)};
  for (const auto& [other, factor] : terms) {
    for (const auto& [column, value] : rows[other]) {
      Total& total = totals[column];
      total.value += factor * value;
      total.magnitude += std::abs(factor * value);
    }
  }
  return std::ranges::all_of(totals, [](const auto& item) {
    return std::abs(item.second.value) <= same_entry_share * item.second.magnitude;
  });
}

// Some rows, scaled, as equations over free columns, with the sides that a random point gives them.
struct GenericSystem {
  GenericSystem(const SparseMatrix& rows, std::span<const Index> equations, Index column_count) {
    SparseMatrix chosen;
    for (const Index row : equations) chosen.append(rows[row]);
    problem.columns = chosen.transposed(column_count);
    problem.cost.assign(column_count, 0.0);
    problem.column_lower.assign(column_count, -infinity);
    problem.column_upper.assign(column_count, infinity);
    problem.row_lower.assign(equations.size(), 0.0);
    problem.row_upper = problem.row_lower;
    const lp::ScaleFactors factors = lp::compute_scale_factors(problem, lp::Scaling::automatic);
    row_factors = factors.row;
    Random random;
    for (Index column = 0; column < column_count; ++column) {
      const double coordinate = random.uniform(1.0, 2.0);
      for (auto& [row, value] : problem.columns.edit(column)) {
        value *= factors.row[row] * factors.column[column];
        problem.row_lower[row] += value * coordinate;
      }
    }
    problem.row_upper = problem.row_lower;
  }

  lp::Problem problem;
  std::vector<double> row_factors;
};

}  // namespace

std::vector<DependentRow> find_duplicate_rows(const lp::Problem& problem,
                                              const SparseMatrix& rows) {
  std::vector<DependentRow> duplicates;
  std::unordered_multimap<std::uint64_t, Index> originals;
  for (Index row = 0; row < rows.size(); ++row) {
    if (rows.length(row) == 0) continue;
    const auto factor_to = [&](Index other) { return rows[row][0].value / rows[other][0].value; };
    const std::uint64_t hash = hash_of_direction(rows[row]);
    const auto [first, last] = originals.equal_range(hash);
    const auto match = std::find_if(first, last, [&](const auto& known) {
      return is_multiple(rows[row], rows[known.second], factor_to(known.second));
    });
    if (match == last) {
      originals.emplace(hash, row);
    } else {
      duplicates.push_back(depend_on(problem, row, {{match->second, factor_to(match->second)}}));
    }
  }
  return duplicates;
}

// The dual simplex does the elimination. In the generic system a basic logical is off its bound,
// and so is pivoted out for good, unless its tableau row is zero; and that row is a dependence.
std::optional<std::vector<DependentRow>> find_dependent_equations(const lp::Problem& problem,
                                                                  const SparseMatrix& rows,
                                                                  std::span<const Index> equations,
                                                                  const StopToken& stop) {
  const GenericSystem system(rows, equations, problem.column_count());
  lp::Solver solver(system.problem,
                    {.method = lp::Method::dual,
                     .anti_cycling = lp::AntiCycling::none,
                     .scaling = lp::Scaling::none},
                    stop);
  if (solver.solve() != lp::Status::optimal) return std::nullopt;

  std::vector<DependentRow> dependent;
  std::vector<Entry> multipliers;
  for (Index position = 0; position < solver.row_count(); ++position) {
    const Index place = solver.basic_variable(position) - solver.column_count();
    if (place < 0) continue;
    if (stop.requested()) return std::nullopt;
    solver.tableau_multipliers(position, multipliers);
    // The logical's own column is -1, so its row has that multiplier, and the rest sum to the row.
    std::vector<Entry> terms;
    for (const auto& [other, multiplier] : multipliers) {
      if (other == place || std::abs(multiplier) <= same_entry_share) continue;
      terms.push_back(
          {equations[other], multiplier * system.row_factors[other] / system.row_factors[place]});
    }
    if (!is_sum_of(rows, equations[place], terms)) continue;
    std::ranges::sort(terms, {}, &Entry::index);
    dependent.push_back(depend_on(problem, equations[place], std::move(terms)));
  }
  std::ranges::sort(dependent, {}, &DependentRow::row);
  return dependent;
}

}  // namespace billhook::lab
