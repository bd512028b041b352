#include "mip/presolve/prober.h"

#include <algorithm>

namespace billhook::mip::presolving {
namespace {

// Of a coefficient, or of a continuous column's range.
constexpr double least_relative_gain = 1e-2;
constexpr Index longest_strengthened_row = 200;

}  // namespace

Prober::Prober(const Workspace& workspace, const Snapshot& snapshot, std::span<const Index> local)
    : workspace_(workspace),
      snapshot_(snapshot),
      local_(local),
      domain_(snapshot.problem, workspace.tolerance()),
      first_bounds_(2 * snapshot.columns.size(), -infinity) {
  domain_.set_cutoff(workspace.settings().cutoff);
  settle();
}

Findings Prober::take_findings() {
  findings_.infeasible = domain_.infeasible();
  findings_.work += domain_.work() - std::exchange(reported_work_, domain_.work());
  return std::exchange(findings_, {});
}

void Prober::adopt(std::span<const Bound> bounds) {
  for (const Bound bound : bounds) domain_.tighten(bound);
  if (domain_.mark() > 0) settle();
}

// Makes what has been assumed, and its consequences, part of the root.
void Prober::settle() {
  if (!domain_.propagate()) return;
  for (const TrailEntry& entry : domain_.trail()) findings_.bounds.push_back(entry.bound);
  domain_.commit();
}

// Assumes that the literal holds. If it cannot, settles that and gives false.
bool Prober::assume(View literal) {
  const Bound assumption{literal, domain_.bound(literal) + 1.0};
  domain_.tighten(assumption);
  if (domain_.propagate()) {
    if (domain_.mark() > 1) find_sure_slacks(literal);
    return true;
  }
  domain_.backtrack(0);
  domain_.tighten(assumption.negated());
  settle();
  return false;
}

void Prober::probe(Index binary) {
  if (domain_.infeasible() || domain_.is_fixed(binary) || !assume(View::positive(binary))) return;
  first_views_.clear();
  for (const TrailEntry& entry : domain_.trail()) {
    first_bounds_[entry.bound.view.index()] = entry.bound.value;
    first_views_.push_back(entry.bound.view);
  }
  domain_.backtrack(0);
  if (assume(View::negative(binary))) compare_branches(binary);
  for (const View view : first_views_) first_bounds_[view.index()] = -infinity;
}

double Prober::first_bound(View view) const {
  return std::max(first_bounds_[view.index()], domain_.root_bound(view));
}

// The first branch set the binary to its upper bound; the domain stands at the second.
void Prober::compare_branches(Index binary) {
  std::vector<Bound> common;
  for (const TrailEntry& entry : domain_.trail()) {
    const View view = entry.bound.view;
    const Index column = view.column();
    if (column == binary || entry.bound.value != domain_.bound(view)) continue;
    const Bound either{view, std::min(entry.bound.value, first_bound(view))};
    if (is_real_gain(either)) common.push_back(either);

    const double first = first_bound(View::positive(column));
    if (!domain_.is_fixed(column) || first != -first_bound(View::negative(column))) continue;
    if (std::abs(first - domain_.lower(column)) < least_probed_range) continue;
    findings_.relations.push_back({column, domain_.lower(column), first, binary});
  }
  domain_.backtrack(0);
  adopt(common);
}

bool Prober::is_real_gain(Bound bound) const {
  const double old_value = domain_.root_bound(bound.view);
  if (bound.value <= old_value) return false;
  if (domain_.is_integer(bound.view.column()) || old_value == -infinity) return true;
  const double range = -domain_.root_bound(bound.view.opposite()) - old_value;
  return bound.value - old_value > least_relative_gain * (is_finite(range) ? range : 1.0);
}

void Prober::find_sure_slacks(View literal) {
  for (const Cell& cell : workspace_.column(snapshot_.columns[literal.column()])) {
    if (size_of(workspace_.row(cell.index)) > longest_strengthened_row) continue;
    for (const Side side : Side::both(cell.index)) {
      if (!workspace_.is_sole_side(side)) continue;
      const double slack = least_slack(side);
      if (slack > least_relative_gain * std::max(std::abs(cell.value), 1.0)) {
        findings_.slacks.push_back({side, literal, slack});
      }
    }
  }
}

double Prober::least_slack(Side side) {
  CompensatedSum slack(workspace_.limit(side));
  double size = inexact_size(workspace_.limit(side));
  const Line cells = workspace_.row(side.row());
  findings_.work += 4 + 3 * Work{size_of(cells)};
  for (const Cell& cell : cells) {
    const View falling = View::of_term(local_[cell.index], -side.sign() * cell.value);
    if (domain_.bound(falling) == -infinity) return -infinity;
    const double term = std::abs(cell.value) * domain_.bound(falling);
    slack.add(term);
    size += inexact_size(term);
  }
  // A smaller slack is always safe to take up.
  return slack.value() - term_error * size;
}

}  // namespace billhook::mip::presolving
