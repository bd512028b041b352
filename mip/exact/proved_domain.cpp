#include "mip/exact/proved_domain.h"

#include <algorithm>
#include <cassert>

namespace billhook::mip::exact {
namespace {

// Smaller steps of a continuous bound could go on for ever, and each may end up in the proof.
constexpr double least_tightening = 0.2;
constexpr double largest_derived_bound = 1e12;
// Of one propagation, in passes over the matrix.
constexpr Work most_passes = 20;

// The side whose bound limits a term with this coefficient from above.
Index limiting_side(Index column, double coefficient) { return side_of(column, coefficient > 0.0); }

}  // namespace

ProvedDomain::ProvedDomain(const ExactModel& model, StepLog& log)
    : model_(&model),
      log_(&log),
      positions_(2 * model.column_count(), no_index),
      is_queued_(2 * model.rational.row_count, true) {
  for (Index side = 0; side < size_of(is_queued_); ++side) queue_.push_back(side);
  for (Index side = 0; side < size_of(positions_); ++side) bounds_.push_back(model_bound(side));
  for (Index side = 0; side < size_of(positions_); ++side) {
    const bool is_upper = side % 2 == 1;
    const auto& given = model.rational.variables[side / 2].bound_towards(is_upper ? 1 : -1);
    if (!model.is_integer[side / 2] || !given || given->get_den() == 1) continue;
    const Integer whole = lp::ceiling_of(is_upper ? Rational(-*given) : *given);
    push({.side = side, .value = lp::double_below(whole)});
  }
}

void ProvedDomain::push(Change change) {
  change.previous = std::exchange(positions_[change.side], trail_size());
  bounds_[change.side] = change.value;
  trail_.push_back(change);
  const SparseLine column = model_->rounded.columns[change.side / 2];
  for (const auto& [row, value] : column) {
    const Index row_side = side_of(row, (value > 0.0) == (change.side % 2 == 0));
    if (!is_queued_[row_side]) queue_.push_back(row_side);
    is_queued_[row_side] = true;
  }
  work_ += 5 + size_of(column);
}

void ProvedDomain::assume(Inequality split) {
  const Index start = trail_size();
  for (const auto& [column, sign] : split.entries) {
    assert(model_->is_integer[column] && std::abs(sign) == 1.0);
    const Index side = side_of(column, sign < 0.0);
    const bool is_alone = split.entries.size() == 1;
    assert(is_alone || position(side ^ 1) == no_index);
    const double value = is_alone ? split.side : -bounds_[side ^ 1];
    assert(value > bounds_[side] && value <= -bounds_[side ^ 1]);
    push({.side = side, .value = value, .assumption = depth()});
  }
  assumptions_.push_back({std::move(split), start});
}

ProvedDomain::Assumption ProvedDomain::retract() {
  Assumption last = std::move(assumptions_.back());
  assumptions_.pop_back();
  for (; trail_size() > last.trail_start; trail_.pop_back()) {
    const Change& change = trail_.back();
    positions_[change.side] = change.previous;
    bounds_[change.side] =
        change.previous == no_index ? model_bound(change.side) : trail_[change.previous].value;
  }
  return last;
}

std::optional<Entry> ProvedDomain::propagate() {
  const Work end =
      model_->has_moderate_numbers ? work_ + most_passes * (100 + model_->rows.nonzeros()) : 0;
  std::optional<Entry> conflict;
  // NOLINTNEXTLINE(modernize-loop-convert): the queue grows meanwhile.
  for (std::size_t next = 0; next < queue_.size(); ++next) {
    const Index row = queue_[next] / 2;
    const bool is_upper = queue_[next] % 2 == 1;
    is_queued_[queue_[next]] = false;
    if (conflict || work_ >= end || propagate_side(row, is_upper)) continue;
    conflict = {row, is_upper ? -1.0 : 1.0};
  }
  queue_.clear();
  return conflict;
}

bool ProvedDomain::propagate_side(Index row, bool is_upper) {
  const double sign = is_upper ? -1.0 : 1.0;
  const double side =
      sign * (is_upper ? model_->rounded.row_upper : model_->rounded.row_lower)[row];
  if (!is_finite(side)) return true;
  const SparseLine entries = model_->rows[row];
  work_ += 5 + 2 * size_of(entries);

  // By how much the greatest activity exceeds the side, not counting one unbounded term.
  double slack = -side;
  double size = std::abs(side);
  Index unbounded = no_index;
  for (const auto& [column, value] : entries) {
    const double term = -std::abs(value) * bounds_[limiting_side(column, sign * value)];
    if (is_finite(term)) {
      slack += term;
      size += std::abs(term);
    } else if (std::exchange(unbounded, column) != no_index) {
      return true;
    }
  }
  slack += (size_of(entries) + 3) * roundoff * size;
  if (unbounded == no_index && slack < 0.0) return false;

  for (const auto& [column, value] : entries) {
    if (unbounded != no_index && column != unbounded) continue;
    const Index limit = limiting_side(column, sign * value);
    const double start = unbounded == no_index ? -bounds_[limit] : 0.0;
    if (unbounded == no_index && std::abs(value) * (start - bounds_[limit ^ 1]) <= slack) continue;
    const double room = slack / std::abs(value);
    const double error = 2.0 * roundoff * (std::abs(start) + std::abs(room));
    tighten(limit ^ 1, start - room - error, side_of(row, is_upper));
  }
  return true;
}

void ProvedDomain::tighten(Index side, double value, Index row_side) {
  const double old = bounds_[side];
  const double far_end = -bounds_[side ^ 1];
  if (!(std::abs(value) < largest_derived_bound)) return;
  if (model_->is_integer[side / 2]) {
    value = round_up(value);
  } else {
    // Short numbers keep the certificate short, and tiny ones out of the error bounds.
    constexpr double grid = 0x1p20;
    value = round_down(value * grid) / grid;
    const double range = is_finite(far_end) ? far_end - old : 1.0 + std::abs(old);
    if (is_finite(old) && value - old < least_tightening * range) return;
  }
  if (value > old && value <= far_end) push({.side = side, .value = value, .row_side = row_side});
}

StepId ProvedDomain::reserve_step(Index position) {
  Change& change = trail_[position];
  if (change.assumption != no_index) {
    Assumption& assumption = assumptions_[change.assumption];
    if (assumption.step == no_step) {
      assumption.step = log_->add({.rule = Step::Rule::assumption, .stated = assumption.split});
    }
    return assumption.step;
  }
  if (change.step == no_step) {
    change.step = log_->reserve();
    unlogged_.push_back(position);
  }
  return change.step;
}

void ProvedDomain::log_propagation(Index position) {
  const Change change = trail_[position];
  Step step{.rule = Step::Rule::propagation,
            .stated = {{{change.side / 2, change.side % 2 == 0 ? 1.0 : -1.0}}, change.value}};
  if (change.row_side != no_index) {
    const Index row = change.row_side / 2;
    const bool is_upper = change.row_side % 2 == 1;
    step.premises.push_back({model_->step_of_row(row, is_upper)});
    for (const auto& [column, value] : model_->rows[row]) {
      if (column == change.side / 2) continue;
      Index then = positions_[limiting_side(column, is_upper ? -value : value)];
      while (then > position) then = trail_[then].previous;
      if (then != no_index) step.bounds.push_back(reserve_step(then));
    }
    work_ += 2 * model_->rows.length(row);
  }
  log_->write(change.step, step);
}

StepId ProvedDomain::cite(Index position) {
  const StepId step = reserve_step(position);
  while (!unlogged_.empty()) {
    const Index next = unlogged_.back();
    unlogged_.pop_back();
    log_propagation(next);
  }
  return step;
}

void ProvedDomain::cite_through(Index depth) {
  for (Index position = 0; position <= assumptions_[depth].trail_start; ++position) cite(position);
}

}  // namespace billhook::mip::exact
