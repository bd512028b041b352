#pragma once

#include <algorithm>
#include <vector>

#include "tests/mip/scaled/decimal_model.h"

namespace billhook::testing {

// Draws small models of the kinds that people write, with coefficients from 1e-4 to 1e7. Each is
// built around its planted point, which often meets its rows with nothing to spare.
class PlantedModels {
 public:
  // With a `growth` of 1, a model has up to a dozen integer columns.
  PlantedModels(Random& random, Index growth) : random_(random), growth_(growth) {}

  DecimalModel draw() && {
    switch (random_.below(8)) {
      case 0:
        plan_lots();
        break;
      case 1:
        route_flow();
        break;
      case 2:
        schedule_jobs();
        break;
      case 3:
        blend();
        break;
      case 4:
        add_wide_rows(growth_ * random_.between(3, 8), 0.4);
        add_logical_constraints();
        break;
      default:
        add_wide_rows(growth_ * random_.between(2, 12), random_.chance(0.4) ? 1.0 : 0.55);
    }
    return std::move(model_);
  }

 private:
  using Terms = std::vector<DecimalModel::Term>;

  // Of up to three digits, between the two powers of ten.
  Rational size(Index least_exponent, Index greatest_exponent) {
    const Index digits = random_.between(1, 3);
    const Index unit = digits == 1 ? 1 : digits == 2 ? 10 : 100;
    return random_.between(unit, 10 * unit - 1) *
           power_of_ten(random_.between(least_exponent, greatest_exponent - 1) - digits + 1);
  }
  Rational wide_size() { return size(-4, 7); }
  Rational signed_wide_size() { return wide_size() * (random_.chance(0.5) ? 1 : -1); }
  Rational share() { return Rational(random_.between(0, 8)) / 8; }

  Index binary(const Rational& cost, bool planted) {
    return model_.add({true, cost, 0, 1, planted ? 1 : 0});
  }
  Index amount(const Rational& cost, const Rational& planted, const Limit& most = {}) {
    return model_.add({false, cost, 0, most, planted});
  }

  // The planted point decides the sides.
  Rational spare(const Terms& terms) {
    if (random_.chance(0.5)) return 0;
    return abs(terms[random_.below(size_of(terms))].value) * size(-1, 1);
  }
  void planted_at_most(const Terms& terms) {
    model_.rows.push_back({terms, {}, model_.planted_activity(terms) + spare(terms)});
  }
  void planted_at_least(const Terms& terms) {
    model_.rows.push_back({terms, model_.planted_activity(terms) - spare(terms), {}});
  }
  void planted_equation(const Terms& terms) {
    const Rational activity = model_.planted_activity(terms);
    model_.rows.push_back({terms, activity, activity});
  }

  // An amount that has a fixed cost, with an M that is tight or far too large.
  Index charged_amount(const Rational& planted, const Rational& enough) {
    const Index column = amount(random_.chance(0.7) ? size(-3, 3) : 0, planted);
    const Index is_open = binary(size(0, 6), planted > 0);
    const Rational big_m = random_.chance(0.5) ? enough : std::max(enough, size(3, 7));
    model_.rows.push_back({{{column, 1}, {is_open, -big_m}}, {}, 0});
    return column;
  }

  void plan_lots() {
    const Index periods = growth_ * random_.between(2, 4);
    std::vector<Terms> loads(periods);
    for (Index item = random_.between(1, 2); item > 0; --item) {
      const Index exponent = random_.between(-2, 4);
      std::vector<Rational> demands(periods);
      Rational rest;
      for (Rational& demand : demands) rest += demand = size(exponent, exponent + 2);
      const Rational load = size(-4, 3);
      Index stock = no_index;
      for (Index period = 0; period < periods; ++period) {
        const Index made = charged_amount(demands[period], rest);
        rest -= demands[period];
        Terms balance = {{made, 1}};
        if (stock != no_index) balance.push_back({stock, 1});
        stock = amount(size(-4, 2), 0);
        balance.push_back({stock, -1});
        planted_equation(balance);
        loads[period].push_back({made, load});
      }
    }
    for (const Terms& load : loads) {
      if (random_.chance(0.5)) planted_at_most(load);
    }
  }

  void route_flow() {
    const Index nodes = growth_ + random_.between(2, 4);
    const Index exponent = random_.between(-2, 4);
    std::vector<Terms> balances(nodes);
    for (Index arc = growth_ * random_.between(4, 8); arc > 0; --arc) {
      const Index tail = random_.below(nodes);
      const Index head = (tail + random_.between(1, nodes - 1)) % nodes;
      const Rational planted = random_.chance(0.6) ? size(exponent, exponent + 2) : 0;
      const Index flow = charged_amount(
          planted, planted + share() * size(exponent, exponent + 3) + (planted == 0 ? 1 : 0));
      balances[tail].push_back({flow, -1});
      balances[head].push_back({flow, random_.chance(0.2) ? size(-1, 0) : 1});
    }
    for (const Terms& balance : balances) {
      if (!balance.empty()) planted_equation(balance);
    }
  }

  // One machine, with the jobs planted in their order.
  void schedule_jobs() {
    const Index jobs = growth_ + random_.between(1, 3);
    const Index exponent = random_.between(-2, 3);
    std::vector<Rational> lengths;
    Rational horizon;
    for (Index job = 0; job < jobs; ++job) {
      model_.add({false, size(-3, 4), horizon * share(), {}, horizon});
      horizon += lengths.emplace_back(size(exponent, exponent + 3));
    }
    const Rational big_m = random_.chance(0.4) ? horizon : std::max(horizon, size(3, 7));
    for (Index second = 0; second < jobs; ++second) {
      if (random_.chance(0.5)) planted_at_most({{second, 1}});
      for (Index first = 0; first < second; ++first) {
        const Index in_order = binary(0, true);
        model_.rows.push_back(
            {{{first, 1}, {second, -1}, {in_order, big_m}}, {}, big_m - lengths[first]});
        model_.rows.push_back(
            {{{second, 1}, {first, -1}, {in_order, -big_m}}, {}, -lengths[second]});
      }
    }
  }

  // Ingredients come in whole lots, and their contents are of very different sizes.
  void blend() {
    Terms total;
    for (Index ingredient = growth_ * random_.between(2, 5); ingredient > 0; --ingredient) {
      const Rational lot = size(-1, 4);
      const Index lots = random_.between(0, 3);
      const Index used = amount(size(-3, 4), lot * lots * share());
      const Index bought = model_.add({true, size(0, 7), 0, lots + random_.between(0, 3), lots});
      model_.rows.push_back({{{used, 1}, {bought, -lot}}, {}, 0});
      total.push_back({used, 1});
    }
    planted_equation(total);
    for (Index quality = random_.between(1, 4); quality > 0; --quality) {
      Terms contents = total;
      const Index exponent = random_.between(-4, 3);
      for (DecimalModel::Term& term : contents) term.value = size(exponent, exponent + 4);
      random_.chance(0.5) ? planted_at_most(contents) : planted_at_least(contents);
    }
  }

  Terms some_wide_terms(Index column_count) {
    std::vector<Index> columns(column_count);
    std::iota(columns.begin(), columns.end(), 0);
    random_.shuffle(columns);
    columns.resize(std::min(column_count, random_.between(1, random_.chance(0.7) ? 3 : 6)));
    Terms terms;
    for (const Index column : columns) terms.push_back({column, signed_wide_size()});
    return terms;
  }

  // A column lacks a bound only where its cost does not draw it, so that there is an optimum.
  void add_wide_column(bool is_integer) {
    const Rational cost = random_.chance(0.6) ? signed_wide_size() : 0;
    const Rational lower = random_.chance(0.5) ? 0 : random_.between(-9, 9);
    const Index steps = random_.chance(0.5) ? 1 : random_.between(2, 9);
    const Rational range = is_integer || random_.chance(0.5) ? steps : size(-1, 4);
    const Rational planted = is_integer ? Rational(random_.between(0, steps)) : range * share();
    DecimalModel::Column column{is_integer, cost, lower, lower + range, lower + planted};
    const double open_chance = is_integer ? 0.08 : 0.3;
    if (cost <= 0 && random_.chance(open_chance)) column.lower.reset();
    if (cost >= 0 && random_.chance(open_chance)) column.upper.reset();
    model_.add(std::move(column));
  }

  void add_wide_rows(Index column_count, double integer_share) {
    for (Index column = 0; column < column_count; ++column) {
      add_wide_column(column == 0 || random_.chance(integer_share));
    }
    for (Index row = random_.between(1, column_count + 1); row > 0; --row) {
      const Terms terms = some_wide_terms(column_count);
      if (random_.chance(0.25)) {
        planted_equation(terms);
      } else {
        random_.chance(0.5) ? planted_at_most(terms) : planted_at_least(terms);
      }
    }
  }

  void add_logical_constraints() {
    const Index column_count = size_of(model_.columns);
    const auto join_row = [&](Index column) {
      Terms terms = some_wide_terms(column_count);
      terms.push_back({column, signed_wide_size()});
      random_.chance(0.3) ? planted_equation(terms) : planted_at_most(terms);
    };
    for (Index count = random_.between(1, 3); count > 0; --count) {
      const Index kind = random_.below(4);
      const bool is_on = random_.chance(0.5);
      if (kind <= 1) {
        const Terms terms = some_wide_terms(column_count);
        const Rational side = model_.planted_activity(terms) + (is_on ? 1 : -1) * spare(terms);
        const Index indicator = binary(-size(-2, 6), is_on);
        model_.rows.push_back(
            {terms, random_.chance(0.2) && !is_on ? Limit(side) : Limit(), side, indicator});
      } else if (kind == 2) {
        const Rational least = size(-1, 3);
        const Rational range = size(-1, 7);
        join_row(model_.add({false, signed_wide_size(), least, least + range,
                             is_on ? Rational(least + range * share()) : 0, true}));
      } else {
        DecimalModel::OrderedSet set{random_.between(1, 2)};
        for (Index place = 0; place < 3; ++place) {
          const Rational most = size(-1, 7);
          set.members.push_back(
              amount(-size(-3, 3), place == 0 ? Rational(most * share()) : 0, most));
          join_row(set.members.back());
        }
        model_.sets.push_back(std::move(set));
      }
    }
  }

  Random& random_;
  Index growth_;
  DecimalModel model_;
};

}  // namespace billhook::testing
