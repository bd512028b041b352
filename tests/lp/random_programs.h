#pragma once

#include <algorithm>
#include <numeric>
#include <string>
#include <vector>

#include "lp/model/problem.h"
#include "lp/model/settings.h"
#include "lp/support/random.h"

// Random LPs whose answer is known by construction. All numbers are small integers times powers of
// two, so the construction rounds nothing.
namespace billhook::lp {

inline double nonzero_number(Random& random) {
  return random.between(1, 9) * (random.chance(0.5) ? 1.0 : -1.0);
}

// Up to `length` entries with different indices below `size`.
inline std::vector<Entry> random_line(Random& random, Index size, Index length) {
  std::vector<Index> indices(size);
  std::iota(indices.begin(), indices.end(), 0);
  random.shuffle(indices);
  indices.resize(std::min(size, length));
  std::vector<Entry> line;
  line.reserve(indices.size());
  for (const Index index : indices) line.push_back({index, nonzero_number(random)});
  return line;
}

// The sum of two lines whose indices are below `size`.
inline std::vector<Entry> sum_of_lines(SparseLine first, SparseLine second, Index size) {
  std::vector<double> dense(size, 0.0);
  for (const SparseLine line : {first, second}) {
    for (const auto& [index, value] : line) dense[index] += value;
  }
  std::vector<Entry> sum;
  for (Index index = 0; index < size; ++index) {
    if (dense[index] != 0.0) sum.push_back({index, dense[index]});
  }
  return sum;
}

struct PlantedProgram {
  Problem problem;
  std::vector<double> optimum;

  [[nodiscard]] double objective() const { return problem.objective_at(optimum); }
};

// Appends bounds around `value`, and gives a dual that is complementary to them. It is often zero
// at a tight bound, which makes the LP degenerate.
inline double plant_bounds(Random& random, double value, std::vector<double>& lower,
                           std::vector<double>& upper) {
  const auto room = [&] {
    if (random.chance(0.4)) return 0.0;
    return random.chance(0.5) ? infinity : random.between(1, 6);
  };
  lower.push_back(value - room());
  upper.push_back(value + room());
  return random.between(upper.back() == value ? -4 : 0, lower.back() == value ? 4 : 0);
}

// It has free, fixed, boxed and one-sided columns and rows, and rows that are sums of others.
inline PlantedProgram planted_program(Random& random, Index row_count, Index column_count) {
  PlantedProgram planted;
  Problem& problem = planted.problem;
  for (Index column = 0; column < column_count; ++column) {
    planted.optimum.push_back(random.between(-5, 5));
    problem.cost.push_back(
        plant_bounds(random, planted.optimum.back(), problem.column_lower, problem.column_upper));
  }
  SparseMatrix rows;
  for (Index row = 0; row < row_count; ++row) {
    if (row > 1 && random.chance(0.1)) {
      const Index other = random.below(row - 1);
      rows.append(sum_of_lines(rows[row - 1], rows[other], column_count));
    } else {
      rows.append(random_line(random, column_count, random.between(1, 7)));
    }
    const double dual =
        plant_bounds(random, dot(rows[row], planted.optimum), problem.row_lower, problem.row_upper);
    for (const auto& [column, value] : rows[row]) problem.cost[column] += dual * value;
  }
  problem.columns = rows.transposed(column_count);
  problem.offset = random.between(-20, 20);
  return planted;
}

inline PlantedProgram planted_program(Random& random) {
  const Index row_count = random.between(1, 40);
  return planted_program(random, row_count, random.between(1, 50));
}

// Changes the unit of each row and column by up to 2^`exponent`. The optimal objective stays.
inline void scale_badly(Random& random, Problem& problem, Index exponent) {
  const auto draw = [&] { return std::ldexp(1.0, random.between(-exponent, exponent)); };
  std::vector<double> row_factors;
  for (Index row = 0; row < problem.row_count(); ++row) {
    row_factors.push_back(draw());
    problem.row_lower[row] *= row_factors.back();
    problem.row_upper[row] *= row_factors.back();
  }
  for (Index column = 0; column < problem.column_count(); ++column) {
    const double factor = draw();
    for (auto& [row, value] : problem.columns.edit(column)) value *= factor * row_factors[row];
    problem.cost[column] *= factor;
    problem.column_lower[column] /= factor;
    problem.column_upper[column] /= factor;
  }
}

// One more row asks for an objective below the optimum, so the proof needs the optimal duals.
inline Problem infeasible_program(Random& random) {
  const PlantedProgram planted = planted_program(random);
  Problem problem = planted.problem;
  Row demand{.upper = planted.objective() - problem.offset - 1.0};
  for (Index column = 0; column < problem.column_count(); ++column) {
    if (problem.cost[column] != 0.0) demand.entries.push_back({column, problem.cost[column]});
    problem.cost[column] = random.between(-3, 3);
  }
  append_rows(problem, {&demand, 1});
  return problem;
}

// Every bound in the way of a random direction is removed, and the objective falls along it.
inline Problem unbounded_program(Random& random) {
  Problem problem = planted_program(random).problem;
  const std::vector<Entry> ray = random_line(random, problem.column_count(), 5);
  std::vector<double> direction(problem.column_count(), 0.0);
  for (const auto& [column, move] : ray) direction[column] = move;
  const auto open = [](std::span<const double> moves, auto& lower, auto& upper) {
    for (Index index = 0; index < size_of(moves); ++index) {
      if (moves[index] < 0.0) lower[index] = -infinity;
      if (moves[index] > 0.0) upper[index] = infinity;
    }
  };
  open(direction, problem.column_lower, problem.column_upper);
  open(problem.activities_at(direction), problem.row_lower, problem.row_upper);
  problem.cost[ray[0].index] -= std::copysign(std::abs(dot(ray, problem.cost)) + 1.0, ray[0].value);
  return problem;
}

struct Variant {
  std::string name;
  Settings settings;
};

// Each method with each of its rules, on each kind of factorisation.
inline std::vector<Variant> simplex_variants() {
  std::vector<Variant> variants = {
      {"Automatic", {}},
      {"Primal", {.method = Method::primal}},
      {"DualHarris", {.method = Method::dual, .ratio_test = RatioTest::harris}},
      {"DualDevex", {.method = Method::dual, .pricing = Pricing::devex}},
      {"DualDevexHarris",
       {.method = Method::dual, .pricing = Pricing::devex, .ratio_test = RatioTest::harris}}};
  for (Index place = size_of(variants) - 1; place >= 0; --place) {
    Variant sparse = variants[place];
    sparse.name += "Sparse";
    sparse.settings.dense_row_limit = 0;
    variants.push_back(sparse);
  }
  return variants;
}

}  // namespace billhook::lp
