#pragma once

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

#include "lp/support/random.h"
#include "tests/support/problem_builder.h"

namespace billhook::testing {

// Small random problems made of the structures that presolve looks for. Most rows are built around
// a planted point, so that most problems are feasible.
class StructuredProblem {
 public:
  StructuredProblem(std::uint64_t seed, double integer_share)
      : random_(seed), integer_share_(integer_share), binary_share_(random_.uniform(0.2, 1.3)) {
    for (Index count = random_.between(3, 9); count > 0; --count) add_column();
    // A problem draws on few kinds of structure, so that they meet each other often.
    const std::array kinds{random_.below(kind_count), random_.below(kind_count),
                           random_.below(kind_count), 0};
    for (Index count = random_.between(2, 9); count > 0; --count) {
      add_structure(kinds[random_.below(size_of(kinds))]);
    }
  }

  [[nodiscard]] mip::Problem build() const {
    ProblemBuilder builder;
    for (const Column& column : columns_) {
      column.integer ? builder.integer(column.cost, column.lower, column.upper)
                     : builder.continuous(column.cost, column.lower, column.upper);
    }
    for (const Row& row : rows_) {
      std::vector<Entry> entries;
      for (Index column = 0; column < size_of(columns_); ++column) {
        if (row.values[column] != 0.0) entries.push_back({column, row.values[column]});
      }
      builder.row(row.lower, entries, row.upper);
    }
    return builder.build();
  }

 private:
  static constexpr Index kind_count = 13;
  static constexpr Index most_columns = 32;
  using Values = std::array<double, most_columns>;

  struct Column {
    double cost, lower, upper, planted;
    bool integer;
  };
  struct Row {
    Values values;
    double lower, upper;
  };

  void add_structure(Index kind) {
    switch (kind) {
      case 1:
        return add_row(random_values(random_.between(1, 2)), random_.chance(0.7));
      case 2:
        return add_parallel_row();
      case 3:
        return add_similar_column(false);
      case 4:
        return add_similar_column(true);
      case 5:
        return add_singleton_columns();
      case 6:
        return add_conflicts();
      case 7:
        return add_switch();
      case 8:
        return add_parity();
      case 9:
        return add_overlapping_rows();
      case 10:
        return add_covering();
      case 11:
        return add_switched_equation();
      case 12:
        return add_congruence();
      default:
        return add_row(random_values(random_.between(2, 6)), random_.chance(0.25));
    }
  }

  double factor() {
    constexpr std::array sizes{1.0, 1.0, 1.0, 1.0, 2.0, 2.0, 3.0, 5.0, 0.5, 0.3};
    return sizes[random_.below(size_of(sizes))] * (random_.chance(0.4) ? -1.0 : 1.0);
  }

  Index add_column() {
    Column column{1.0 * random_.between(-4, 4), 0.0, 1.0, 0.0, random_.chance(integer_share_)};
    if (!column.integer || !random_.chance(binary_share_)) {
      column.lower = random_.chance(0.6) ? 0.0 : random_.between(-3, 2);
      column.upper = column.lower + random_.between(random_.chance(0.1) ? 0 : 1, 4);
    }
    column.planted =
        column.lower + random_.between(0, static_cast<Index>(column.upper - column.lower));
    if (!column.integer) {
      if (random_.chance(0.2)) column.upper += 0.5;
      if (random_.chance(0.35)) column.upper = infinity;
      if (random_.chance(0.15)) column.lower = -infinity;
    }
    columns_.push_back(column);
    return size_of(columns_) - 1;
  }

  Values random_values(Index length) {
    Values values{};
    for (; length > 0; --length) values[random_.below(size_of(columns_))] = factor();
    return values;
  }

  [[nodiscard]] double planted_activity(const Values& values) const {
    double activity = 0.0;
    for (Index column = 0; column < size_of(columns_); ++column) {
      activity += values[column] * columns_[column].planted;
    }
    return activity;
  }

  void add_row(const Values& values, bool equation) {
    const double activity = planted_activity(values) + (random_.chance(0.03) ? 1.0 : 0.0);
    Row row{values, activity, activity};
    if (!equation) {
      row.lower -= 0.5 * random_.below(4);
      row.upper += 0.5 * random_.below(4);
      if (random_.chance(0.45)) {
        row.lower = -infinity;
      } else if (random_.chance(0.8)) {
        row.upper = infinity;
      }
    }
    rows_.push_back(row);
  }

  void add_parallel_row() {
    if (rows_.empty()) return;
    Values values = rows_[random_.below(size_of(rows_))].values;
    const double ratio = factor();
    for (double& value : values) value *= ratio;
    add_row(values, random_.chance(0.1));
  }

  // Gives a new column an entry, and keeps the planted point feasible.
  void enter(Row& row, Index column, double value) {
    row.values[column] = value;
    row.lower += value * columns_[column].planted;
    row.upper += value * columns_[column].planted;
  }

  void add_similar_column(bool perturbed) {
    const Index model = random_.below(size_of(columns_));
    const Index column = add_column();
    const double ratio = perturbed ? std::copysign(1.0, factor()) : factor();
    if (random_.chance(0.6)) columns_[column].cost = ratio * columns_[model].cost;
    for (Row& row : rows_) {
      const bool differs = perturbed && row.lower != row.upper && random_.chance(0.4);
      enter(row, column, ratio * row.values[model] + (differs ? factor() : 0.0));
    }
  }

  void add_singleton_columns() {
    if (rows_.empty()) return;
    Row& row = rows_[random_.below(size_of(rows_))];
    for (Index count = random_.between(1, 2); count > 0; --count)
      enter(row, add_column(), factor());
  }

  // Entries of ±1 on a few binaries, and the number of negative ones.
  std::pair<Values, double> random_literals(Index length) {
    Values values{};
    for (; length > 0; --length) {
      const Index column = random_.below(size_of(columns_));
      if (columns_[column].lower != 0.0 || columns_[column].upper != 1.0) continue;
      values[column] = (column % 4 == 3) != random_.chance(0.05) ? -1.0 : 1.0;
    }
    return {values, 1.0 * static_cast<double>(std::ranges::count(values, -1.0))};
  }

  void add_conflicts() {
    for (Index count = 0; count < 3; ++count) {
      const auto [values, negated] = random_literals(random_.between(2, 4));
      const bool partition = random_.chance(0.15) && planted_activity(values) == 1.0 - negated;
      rows_.push_back({values, partition ? 1.0 - negated : -infinity, 1.0 - negated});
    }
  }

  void add_covering() {
    const auto [values, negated] = random_literals(random_.between(3, 6));
    if (planted_activity(values) >= 1.0 - negated)
      rows_.push_back({values, 1.0 - negated, infinity});
  }

  void add_switch() {
    Values values = random_values(random_.between(1, 2));
    values[random_.below(size_of(columns_))] = random_.between(4, 20) * factor();
    add_row(values, false);
  }

  // A weighted sum of bounded columns, which one more column sends from its least to its most.
  void add_switched_equation() {
    Values values = random_values(random_.between(2, 4));
    double least = 0.0;
    double range = 0.0;
    for (Index column = 0; column < size_of(columns_); ++column) {
      const Column& item = columns_[column];
      double& value = values[column];
      if (!is_finite(item.upper - item.lower)) value = 0.0;
      if (value == 0.0) continue;
      least += value * (value > 0.0 ? item.lower : item.upper);
      range += std::abs(value) * (item.upper - item.lower);
    }
    values[add_column()] = -range;
    rows_.push_back({values, least, least});
  }

  // All terms but one share a divisor.
  void add_congruence() {
    Values values{};
    const double divisor = random_.between(2, 4);
    for (Index count = random_.between(2, 3); count > 0; --count) {
      values[random_.below(size_of(columns_))] = divisor * random_.between(-3, 3);
    }
    values[random_.below(size_of(columns_))] = random_.between(1, 7);
    add_row(values, true);
  }

  void add_parity() {
    Values values = random_literals(random_.between(3, 6)).first;
    values[add_column()] = -2.0;
    add_row(values, true);
  }

  void add_overlapping_rows() {
    Values values = random_values(random_.between(3, 5));
    add_row(values, true);
    const double ratio = factor();
    for (double& value : values) value *= ratio;
    for (Index count = 0; count < 2; ++count) values[random_.below(size_of(columns_))] += factor();
    for (double& value : values) value = std::abs(value) < 1e-9 ? 0.0 : value;
    add_row(values, random_.chance(0.3));
  }

  Random random_;
  double integer_share_;
  double binary_share_;
  std::vector<Column> columns_;
  std::vector<Row> rows_;
};

}  // namespace billhook::testing
