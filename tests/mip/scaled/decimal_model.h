#pragma once

#include <fmt/format.h>

#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "lp/exact/rational.h"
#include "lp/support/random.h"
#include "mip/model/problem.h"

namespace billhook::testing {

using lp::Rational;
// A bound or a side; nothing where it is infinite.
using Limit = std::optional<Rational>;

inline Rational power_of_ten(Index exponent) {
  Rational power = 1;
  for (Index step = 0; step < std::abs(exponent); ++step) power *= 10;
  return exponent < 0 ? Rational(1 / power) : power;
}

// A model as a person writes it, in decimals, with a point that satisfies it exactly.
struct DecimalModel {
  struct Column {
    bool is_integer = false;
    Rational cost;
    Limit lower;
    Limit upper;
    Rational planted;
    bool is_semi_continuous = false;
  };
  struct Term {
    Index column = no_index;
    Rational value;
  };
  struct Row {
    std::vector<Term> terms;
    Limit lower;
    Limit upper;
    // With a binary column here, the row holds only while that is 1.
    Index indicator = no_index;
  };
  struct OrderedSet {
    int type = 1;
    std::vector<Index> members;
  };

  std::vector<Column> columns;
  std::vector<Row> rows;
  std::vector<OrderedSet> sets;
  Rational offset;

  Index add(Column column) {
    columns.push_back(std::move(column));
    return size_of(columns) - 1;
  }
  [[nodiscard]] Rational planted_activity(const std::vector<Term>& terms) const {
    Rational activity;
    for (const auto& [column, value] : terms) activity += value * columns[column].planted;
    return activity;
  }
  [[nodiscard]] Rational planted_objective() const {
    Rational objective = offset;
    for (const Column& column : columns) objective += column.cost * column.planted;
    return objective;
  }
};

// Nothing if a number has more than the 15 digits that a double is sure to keep.
inline std::optional<mip::Problem> as_problem(const DecimalModel& model) {
  bool is_faithful = true;
  const auto number = [&](const Limit& value, double otherwise = 0.0) {
    if (!value) return otherwise;
    const double nearest = lp::nearest_double(*value);
    is_faithful = is_faithful && lp::parse_decimal(fmt::format("{:.15g}", nearest)) == *value;
    return nearest;
  };
  mip::Problem problem;
  problem.offset = number(model.offset);
  for (const DecimalModel::Column& column : model.columns) {
    problem.kind.push_back(column.is_integer ? mip::ColumnKind::integer
                                             : mip::ColumnKind::continuous);
    problem.cost.push_back(number(column.cost));
    problem.column_lower.push_back(number(column.lower, -infinity));
    problem.column_upper.push_back(number(column.upper, infinity));
    if (column.is_semi_continuous) problem.make_semi_continuous(problem.column_count() - 1);
  }
  SparseMatrix rows;
  for (const DecimalModel::Row& row : model.rows) {
    for (const auto& [column, value] : row.terms) rows.push(column, number(value));
    rows.finish_line();
    problem.row_lower.push_back(number(row.lower, -infinity));
    problem.row_upper.push_back(number(row.upper, infinity));
    if (row.indicator != no_index) problem.make_indicator(rows.size() - 1, row.indicator, true);
  }
  problem.columns = rows.transposed(problem.column_count());
  for (const auto& [type, members] : model.sets) {
    mip::SpecialOrderedSet& set = problem.logical.sets.emplace_back(mip::SpecialOrderedSet{type});
    for (const Index member : members) {
      set.members.push_back({member, static_cast<double>(set.members.size())});
    }
  }
  return is_faithful ? std::optional(std::move(problem)) : std::nullopt;
}

// Writes the same model in other terms: permuted, negated, shifted by up to 1000 and rescaled.
class Disguise {
 public:
  Disguise(DecimalModel model, Random& random) : model_(std::move(model)), random_(random) {}

  // The optimum stays what it was.
  DecimalModel run() && {
    const double shift_chance = random_.chance(0.7) ? random_.uniform(0.3, 1.0) : 0.0;
    const double scale_chance = random_.chance(0.7) ? random_.uniform(0.2, 0.8) : 0.0;
    const std::vector<bool> is_logical = find_logical_columns();
    for (Index column = 0; column < size_of(model_.columns); ++column) {
      if (is_logical[column]) continue;
      const bool scales = !model_.columns[column].is_integer && random_.chance(scale_chance);
      const Rational factor = (scales ? some_scale() : 1) * (random_.chance(0.3) ? -1 : 1);
      substitute(column, factor, random_.chance(shift_chance) ? random_.between(-1000, 1000) : 0);
    }
    for (DecimalModel::Row& row : model_.rows) {
      const Rational factor =
          (random_.chance(scale_chance) ? some_scale() : 1) * (random_.chance(0.3) ? -1 : 1);
      for (DecimalModel::Term& term : row.terms) term.value *= factor;
      transform(row.lower, row.upper, factor, 0);
    }
    permute();
    return std::move(model_);
  }

 private:
  // Zero, or being binary, means something to these.
  [[nodiscard]] std::vector<bool> find_logical_columns() const {
    std::vector<bool> is_logical;
    is_logical.reserve(model_.columns.size());
    for (const auto& column : model_.columns) is_logical.push_back(column.is_semi_continuous);
    for (const DecimalModel::Row& row : model_.rows) {
      if (row.indicator != no_index) is_logical[row.indicator] = true;
    }
    for (const DecimalModel::OrderedSet& set : model_.sets) {
      for (const Index member : set.members) is_logical[member] = true;
    }
    return is_logical;
  }

  Rational some_scale() {
    if (random_.chance(0.7)) return power_of_ten(random_.between(-3, 3));
    const Rational power = 1 << random_.between(1, 6);
    return random_.chance(0.5) ? power : Rational(1 / power);
  }

  static void transform(Limit& lower, Limit& upper, const Rational& factor, const Rational& shift) {
    for (Limit* limit : {&lower, &upper}) {
      if (*limit) **limit = **limit * factor + shift;
    }
    if (factor < 0) std::swap(lower, upper);
  }

  // The new column is factor·old + shift.
  void substitute(Index index, const Rational& factor, const Rational& shift) {
    DecimalModel::Column& column = model_.columns[index];
    transform(column.lower, column.upper, factor, shift);
    column.planted = column.planted * factor + shift;
    column.cost /= factor;
    model_.offset -= column.cost * shift;
    for (DecimalModel::Row& row : model_.rows) {
      for (DecimalModel::Term& term : row.terms) {
        if (term.column != index) continue;
        term.value /= factor;
        transform(row.lower, row.upper, 1, term.value * shift);
      }
    }
  }

  void permute() {
    random_.shuffle(model_.rows);
    std::vector<Index> place(model_.columns.size());
    std::iota(place.begin(), place.end(), 0);
    random_.shuffle(place);
    const std::vector<DecimalModel::Column> columns = model_.columns;
    for (Index column = 0; column < size_of(place); ++column) {
      model_.columns[place[column]] = columns[column];
    }
    for (DecimalModel::Row& row : model_.rows) {
      for (DecimalModel::Term& term : row.terms) term.column = place[term.column];
      if (row.indicator != no_index) row.indicator = place[row.indicator];
    }
    for (DecimalModel::OrderedSet& set : model_.sets) {
      for (Index& member : set.members) member = place[member];
    }
  }

  DecimalModel model_;
  Random& random_;
};

}  // namespace billhook::testing
