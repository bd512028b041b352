#include "mip/cuts/flow_cover.h"

namespace billhook::mip::cuts {
namespace {

// An arc wider than this counts as unlimited.
constexpr double widest_arc = 1e9;
constexpr double least_flow_violation = 1e-4;

}  // namespace

bool FlowCover::separate(const Equation& equation, CutBuilder& builder) {
  work_ += 12 * Work{size_of(equation.terms)};
  if (!build_node(equation)) return false;

  // With every arc full or shut the node is a knapsack, whose items are the open inflows and the
  // shut outflows.
  items_.clear();
  CompensatedSum capacity(demand_);
  for (Index place = 0; place < size_of(arcs_); ++place) {
    const Arc& arc = arcs_[place];
    if (arc.capacity > widest_arc) continue;
    const double use = arc.gate ? arc.opening : 0.0;
    items_.push_back({place, arc.capacity, arc.inflow ? use : 1.0 - use});
    if (!arc.inflow) capacity.add(arc.capacity);
  }
  work_ += 15 * Work{size_of(arcs_)};
  const Cover cover = choose_cover(items_, capacity.value());
  if (cover.size == 0 || !lift(cover)) return false;

  double violation = -side_.value();
  for (const Arc& arc : arcs_) {
    violation += arc.flow_coefficient * arc.flow + arc.gate_coefficient * arc.opening;
  }
  if (violation < least_flow_violation * cover.excess) return false;
  write(builder);
  return true;
}

// The arc of a column that some binary pins to one of its bounds.
std::optional<FlowCover::Arc> FlowCover::gated_arc(Index column) const {
  for (const SignedColumn signed_column :
       {SignedColumn::positive(column), SignedColumn::negative(column)}) {
    const VariableBound& limit = snapshot_.variable_bound(signed_column.opposite());
    if (limit.control == no_index || !snapshot_.variable(limit.control).is_binary()) continue;
    const double when_shut = -limit.constant - std::max(limit.slope, 0.0);
    if (when_shut > snapshot_.bound(signed_column)) continue;
    return Arc{.signed_column = signed_column,
               .gate = SignedColumn::of_term(limit.control, -limit.slope),
               .capacity = std::abs(limit.slope)};
  }
  return std::nullopt;
}

// False if a variable is free, or if the node has no gate that is both fractional and on a flow.
bool FlowCover::build_node(const Equation& equation) {
  arcs_.clear();
  CompensatedSum demand(equation.side + equation.error);
  bool promising = false;
  for (const auto& [index, value] : equation.terms) {
    const Variable& variable = snapshot_.variable(index);
    if (!is_finite(variable.bound_distance())) return false;
    Arc arc{.signed_column = snapshot_.from_nearer_bound(index),
            .gate = std::nullopt,
            .capacity = variable.upper - variable.lower};
    if (index < snapshot_.column_count()) {
      if (variable.is_binary()) {
        arc.gate = arc.signed_column = SignedColumn::positive(index);
      } else if (const std::optional<Arc> gated = gated_arc(index)) {
        arc = *gated;
        promising |= distance_to_integer(snapshot_.value(*arc.gate)) > value_tolerance;
      }
    }
    const double coefficient = arc.signed_column.is_negative() ? -value : value;
    const double bound = snapshot_.bound(arc.signed_column);
    if (bound != 0.0) demand.add_product(-coefficient, bound);
    arc.inflow = coefficient > 0.0;
    arc.scale = std::abs(coefficient);
    arc.capacity *= arc.scale;
    arc.flow = arc.scale * (snapshot_.value(arc.signed_column) - bound);
    if (arc.gate) arc.opening = snapshot_.value(*arc.gate) - snapshot_.bound(*arc.gate);
    // An outflow counts in full unless the cover finds something better for it.
    arc.flow_coefficient = arc.inflow ? 0.0 : -1.0;
    arcs_.push_back(arc);
  }
  demand_ = demand.value();
  return promising;
}

// The lifted cover inequality of the knapsack, written in flows. Each arc is free to enter it by
// its flow or by its gate, and takes whichever is the stronger.
bool FlowCover::lift(Cover cover) {
  const double excess = cover.excess;
  side_ = CompensatedSum(-excess);
  lifting_.start(excess);
  for (const Item& item : std::span(items_).first(cover.size)) {
    Arc& arc = arcs_[item.place];
    if (arc.inflow) {
      arc.flow_coefficient = 1.0;
      arc.gate_coefficient = -std::max(arc.capacity - excess, 0.0);
      side_.add(std::min(arc.capacity, excess));
    } else {
      const bool by_gate =
          arc.gate && arc.capacity > excess && excess * arc.opening <= arc.flow + value_tolerance;
      if (!by_gate) continue;
      arc.flow_coefficient = 0.0;
      arc.gate_coefficient = -excess;
    }
    lifting_.add_cover_weight(arc.capacity);
  }
  if (!lifting_.finish()) return false;

  for (const Item& item : std::span(items_).subspan(cover.size)) {
    Arc& arc = arcs_[item.place];
    const auto [lifted, climbing] = lifting_(arc.capacity);
    if (!arc.inflow) {
      arc.flow_coefficient = 0.0;
      arc.gate_coefficient = -lifted;
      side_.add(-lifted);
    } else if (arc.gate && arc.gate->column() == arc.signed_column.column()) {
      arc.gate_coefficient = lifted;
    } else if (climbing && arc.flow + value_tolerance >= (arc.capacity - lifted) * arc.opening) {
      arc.flow_coefficient = 1.0;
      arc.gate_coefficient = lifted - arc.capacity;
    }
  }
  return true;
}

void FlowCover::write(CutBuilder& builder) const {
  CompensatedSum side = side_;
  for (const Arc& arc : arcs_) {
    if (!arc.gate) side.add(-arc.gate_coefficient);
  }
  builder.start(side.value());
  for (const Arc& arc : arcs_) {
    builder.add_distance(arc.signed_column, arc.flow_coefficient * arc.scale);
    if (arc.gate) builder.add_distance(*arc.gate, arc.gate_coefficient);
  }
}

}  // namespace billhook::mip::cuts
