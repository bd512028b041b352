#include "mip/cuts/flow_path_source.h"

#include <algorithm>
#include <cmath>

#include "lp/support/rounding.h"

namespace billhook::mip::cuts {

namespace {

constexpr Index longest_flow_path = 24;
constexpr double largest_flow_multiplier = 1e4;
// Of the demand.
constexpr double least_path_violation = 1e-4;

bool is_tight(const Variable& activity) { return activity.bound_distance() <= value_tolerance; }

}  // namespace

void FlowPathSource::separate(const Snapshot& snapshot, Generator& generator) {
  arcs_.clear();
  for (Index variable = 0; variable < snapshot.variable_count(); ++variable) {
    arcs_.push_back(arc_of(variable, snapshot));
  }
  const auto is_gated_flow = [&](const Entry& entry) {
    const std::optional<SignedColumn>& gate = arcs_[entry.index].gate;
    return gate && gate->column() != entry.index;
  };
  std::vector<Index> starts;
  for (Index row = 0; row < snapshot.problem().row_count(); ++row) {
    const SparseLine entries = snapshot.row(row);
    // A variable bound is no balance.
    const bool is_balance = snapshot.activity(row).is_fixed() ||
                            (entries.size() > 2 && is_tight(snapshot.activity(row)));
    if (is_balance && std::ranges::any_of(entries, is_gated_flow)) starts.push_back(row);
  }
  generator.charge(5 * Work{snapshot.variable_count()} + snapshot.problem_rows().nonzeros());
  random_.shuffle(starts);
  for (const Index start : starts) {
    for (const double sign : {1.0, -1.0}) {
      if (generator.exhausted()) return;
      follow_path(start, sign, snapshot, generator);
    }
  }
}

FlowPathSource::Arc FlowPathSource::arc_of(Index variable, const Snapshot& snapshot) {
  Arc arc{.from = snapshot.from_nearer_bound(variable)};
  if (snapshot.variable(variable).integer) {
    arc.gate = arc.from;
    arc.capacity = 1.0;
  }
  if (variable < snapshot.column_count() && !snapshot.variable(variable).is_binary()) {
    for (const SignedColumn from :
         {SignedColumn::negative(variable), SignedColumn::positive(variable)}) {
      const VariableBound& limit = snapshot.variable_bound(from.opposite());
      if (limit.control == no_index) continue;
      const SignedColumn gate = SignedColumn::of_term(limit.control, -limit.slope);
      const double when_shut = std::abs(limit.slope) * snapshot.bound(gate) - limit.constant;
      if (!is_finite(when_shut) || when_shut > snapshot.bound(from)) continue;
      arc = {.from = from, .gate = gate, .capacity = std::abs(limit.slope)};
    }
  }
  arc.flow = snapshot.value(arc.from) - snapshot.bound(arc.from);
  if (arc.gate) arc.opening = snapshot.value(*arc.gate) - snapshot.bound(*arc.gate);
  return arc;
}

void FlowPathSource::follow_path(Index start, double sign, const Snapshot& snapshot,
                                 Generator& generator) {
  generator.clear_rows();
  generator.add_row(start, sign);
  path_.assign(1, start);
  demand_ = best_efficacy_ = 0.0;
  for (Index outflow = read_sum(snapshot, generator);
       outflow != no_index && size_of(path_) < longest_flow_path &&
       size_of(used_) <= generator.longest_cut() && extend(outflow, snapshot, generator);) {
    outflow = read_sum(snapshot, generator);
  }
  for (const Index variable : used_) {
    arcs_[variable].flow_coefficient = arcs_[variable].gate_coefficient = 0.0;
  }
  used_.clear();
  if (best_efficacy_ == 0.0) return;

  CutBuilder& builder = generator.builder();
  builder.start(-best_demand_);
  for (const Arc& arc : best_arcs_) {
    if (arc.gate && arc.enters_by_gate()) {
      builder.add_distance(*arc.gate, -arc.gate_coefficient);
    } else {
      builder.add_distance(arc.from, -arc.flow_coefficient);
    }
  }
  generator.keep_built(Family::flow_path);
}

// Reads the sum of rows as "the inflows are at least the demand", and pairs that with the
// inequality so far. Gives the column of the largest outflow, which that statement leaves out.
Index FlowPathSource::read_sum(const Snapshot& snapshot, Generator& generator) {
  const RowSum& sum = generator.row_sum();
  generator.charge(10 * Work{size_of(sum.indices())});
  inflows_.clear();
  CompensatedSum demand;
  Index outflow = no_index;
  double largest_outflow = value_tolerance;
  for (const Index variable : sum.indices()) {
    const Arc& arc = arcs_[variable];
    const double size = snapshot.variable(variable).size;
    demand.add(-(term_error * sum.magnitude(variable) + sum.dropped(variable)) * size);
    const double coefficient = arc.from.is_negative() ? -sum[variable] : sum[variable];
    if (coefficient == 0.0) continue;
    if (!is_finite(arc.flow)) return no_index;
    demand.add_product(-coefficient, snapshot.bound(arc.from));
    if (snapshot.variable(variable).is_fixed()) continue;
    if (coefficient > 0.0) {
      inflows_.push_back({variable, coefficient});
    } else if (variable < snapshot.column_count() && !snapshot.variable(variable).is_binary() &&
               -coefficient * arc.flow > largest_outflow) {
      largest_outflow = -coefficient * arc.flow;
      outflow = variable;
    }
  }

  const double rise = demand.value() - demand_;
  if (rise <= value_tolerance) return outflow;
  demand_ = demand.value();
  for (const auto& [variable, coefficient] : inflows_) {
    Arc& arc = arcs_[variable];
    if (arc.flow_coefficient == 0.0) used_.push_back(variable);
    arc.flow_coefficient = std::max(arc.flow_coefficient, coefficient);
    arc.gate_coefficient =
        std::clamp(coefficient * arc.capacity, arc.gate_coefficient, arc.gate_coefficient + rise);
  }
  keep_if_deepest();
  return outflow;
}

void FlowPathSource::keep_if_deepest() {
  double violation = demand_;
  double squares = 0.0;
  for (const Index variable : used_) {
    const Arc& arc = arcs_[variable];
    const bool by_gate = arc.enters_by_gate();
    const double coefficient = by_gate ? arc.gate_coefficient : arc.flow_coefficient;
    violation -= coefficient * (by_gate ? arc.opening : arc.flow);
    squares += coefficient * coefficient;
  }
  if (violation < least_path_violation * demand_ || squares == 0.0) return;
  const double efficacy = violation / std::sqrt(squares);
  if (efficacy <= best_efficacy_) return;
  best_efficacy_ = efficacy;
  best_demand_ = demand_;
  best_arcs_.clear();
  for (const Index variable : used_) best_arcs_.push_back(arcs_[variable]);
}

// Cancels the column with a tight row that is not yet on the path: an equation if it has one.
bool FlowPathSource::extend(Index column, const Snapshot& snapshot, Generator& generator) {
  const double coefficient = generator.row_sum()[column];
  Entry best{no_index};
  std::pair<bool, std::size_t> best_rank;
  generator.charge(5 * Work{snapshot.problem().columns.length(column)});
  for (const auto& [row, value] : snapshot.problem().columns[column]) {
    const double multiplier = -coefficient / value;
    const Variable& activity = snapshot.activity(row);
    const std::pair rank(!activity.is_fixed(), snapshot.row(row).size());
    if (std::max(std::abs(multiplier), 1.0 / std::abs(multiplier)) > largest_flow_multiplier ||
        !is_tight(activity) || std::ranges::find(path_, row) != path_.end() ||
        (best.index != no_index && rank >= best_rank)) {
      continue;
    }
    const bool holds_gate = arcs_[column].gate && arcs_[column].gate->column() != column &&
                            std::ranges::find(snapshot.row(row), arcs_[column].gate->column(),
                                              &Entry::index) != snapshot.row(row).end();
    if (holds_gate) continue;
    best = {row, multiplier};
    best_rank = rank;
  }
  if (best.index == no_index) return false;
  generator.add_row(best.index, best.value);
  path_.push_back(best.index);
  return true;
}

}  // namespace billhook::mip::cuts
